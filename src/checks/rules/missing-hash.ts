import * as code from '../examples.js';
import type { Rule } from '../rule.js';
import { placeOf } from '../subject.js';

export const missingHash: Rule = {
  name: 'missing-hash',
  summary: 'A class has `isEqual:` and no `hash`.',
  details: ``,
  examples: { faulty: [], sound: [] },
  *check(subject) {
    const { family, written } = subject;
    if (!subject.defines('-isEqual:') || family.method('-hash') || family.accessed('hash') || !family.isPlain) return;
    // A superclass with the same fault is the place to mend it.
    if (family.method('-isEqual:', written)) return;
    const { equality } = subject;
    if (!equality || (equality.uses.length === 0 && !equality.hidesMembers)) return;
    if (
      written.implementation?.declaration.members.some(
        ({ kind, identity }) => kind === 'opaque' || (kind === 'macro' && /hash/i.test(identity)),
      )
    )
      return;
    yield {
      ...placeOf(equality.method),
      message: `${written.name} has isEqual: but no hash, so sets and dictionaries take equal objects for different ones`,
      about: 'hash',
    };
  },
};
