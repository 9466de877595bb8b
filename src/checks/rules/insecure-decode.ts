import * as code from '../examples.js';
import { membersOf } from '../facts/keys.js';
import type { Rule } from '../rule.js';

export const insecureDecode: Rule = {
  name: 'insecure-decode',
  summary: 'A class that claims secure coding decodes an object without naming its class.',
  details: ``,
  examples: { faulty: [], sound: [] },
  *check(subject) {
    if (!subject.defines('-initWithCoder:') || !subject.claimsSecureCoding) return;
    // A subclass that does not repeat the claim is `missing-secure-support`'s.
    if (!subject.defines('+supportsSecureCoding') && subject.family.method('+supportsSecureCoding')) return;
    const calls = subject.decoder?.calls ?? [];
    for (const call of calls) {
      if (call.isInherited || !/^decode(?:TopLevel)?ObjectForKey:/.test(call.node.selector)) continue;
      // The same key with classes means that this line is for a coder that is not secure.
      if (calls.some(({ key, node }) => key?.text === call.key?.text && node.selector.includes('OfClass'))) continue;
      const [member] = membersOf(call);
      const name = member ? subject.nameOf(member) : `"${call.key?.text ?? 'A value'}" of ${subject.written.name}`;
      yield {
        ...call.place,
        message: `${name} is decoded without a class, though secure coding is claimed`,
        about: call.key?.text ?? name,
      };
    }
  },
};
