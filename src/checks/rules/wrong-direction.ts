import * as code from '../examples.js';
import { membersOf } from '../facts/keys.js';
import type { Rule } from '../rule.js';

import type { Step, Trace } from '../trace/trace.js';

const isWithin = ({ file, node }: Step, { method }: Trace) =>
  file === method.file && method.declaration.start <= node.start && node.end <= method.declaration.end;

export const wrongDirection: Rule = {
  name: 'wrong-direction',
  summary: 'The decoder encodes, or the encoder decodes.',
  details: ``,
  examples: { faulty: [], sound: [] },
  *check(subject) {
    for (const [identity, wrong] of [
      ['-initWithCoder:', 'encode'],
      ['-encodeWithCoder:', 'decode'],
    ] as const) {
      const trace = subject.defines(identity) && subject.trace(identity, 'coder');
      if (!trace) continue;
      for (const call of trace.calls) {
        // A helper that serves both sides chooses between them with a condition.
        if (call.kind !== wrong || call.isInherited || (call.isConditional && !isWithin(call, trace))) continue;
        const [member] = membersOf(call);
        const about = member ? subject.nameOf(member) : (call.key?.text ?? subject.written.name);
        yield { ...call.place, message: `${about} is ${wrong}d in ${identity.slice(1)}`, about };
      }
    }
  },
};
