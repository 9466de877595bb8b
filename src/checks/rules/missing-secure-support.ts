import { methodOf } from '../../objc/written/model.js';
import * as code from '../examples.js';
import type { Rule } from '../rule.js';
import { placeOf } from '../subject.js';

const SUPPORT = '+supportsSecureCoding';

export const missingSecureSupport: Rule = {
  name: 'missing-secure-support',
  summary: 'A class overrides `initWithCoder:` under secure coding and lacks its own `+supportsSecureCoding`.',
  details: ``,
  examples: { faulty: [], sound: [] },
  *check(subject) {
    const { written } = subject;
    const decoder = methodOf(written, '-initWithCoder:');
    if (!decoder || subject.defines(SUPPORT) || !subject.claimsSecureCoding) return;
    const { decoder: trace } = subject;
    // A macro among the methods may be the one that defines it, and a decoder that only refuses needs none.
    const hasMacro = written.implementation?.declaration.members.some(
      ({ kind, identity }) => kind === 'opaque' || (kind === 'macro' && /secur|cod/i.test(identity)),
    );
    if (hasMacro || !trace || (trace.calls.length === 0 && !trace.hidesKeys && !trace.toSuper.has('initWithCoder:')))
      return;
    const isSafe =
      trace.calls.every(({ node, isInherited }) => isInherited || !/ObjectForKey:/.test(node.selector)) &&
      !trace.hidesKeys;
    yield {
      ...placeOf(decoder),
      message: `${written.name} has its own initWithCoder: but no ${SUPPORT}, so a secure coder refuses it`,
      about: SUPPORT,
      fix: isSafe ? { method: SUPPORT } : undefined,
    };
  },
};
