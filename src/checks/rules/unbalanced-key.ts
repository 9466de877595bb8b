import * as code from '../examples.js';
import { declarationOf } from '../facts/comments.js';
import { byKey, type KeyedCall, membersOf, showKey } from '../facts/keys.js';
import { mixUpsOf } from '../facts/mix-ups.js';
import { withKeyOf } from '../repairs.js';
import type { Rule } from '../rule.js';
import type { Trace } from '../trace/trace.js';

/** The calls of one side whose keys the other side lacks. */
function unmatched(own: Map<string, KeyedCall[]>, other: Map<string, KeyedCall[]>): KeyedCall[] {
  return [...own].flatMap(([key, calls]) =>
    other.has(key) ? [] : (calls.find((call) => membersOf(call).length > 0) ?? calls.slice(0, 1)),
  );
}

const hasComputedKeys = ({ hidesKeys, calls }: Trace) => hidesKeys || calls.some(({ isKeyed, key }) => isKeyed && !key);

export const unbalancedKey: Rule = {
  name: 'unbalanced-key',
  summary: 'A key is encoded and never decoded, or the reverse.',
  details: ``,
  examples: { faulty: [], sound: [] },
  *check(subject) {
    const { coder } = subject;
    if (!coder) return;
    const { encoder, decoder } = coder;
    const [encoded, decoded] = [byKey(encoder, 'encode'), byKey(decoder, 'decode')];
    const [unread, unwritten] = [unmatched(encoded, decoded), unmatched(decoded, encoded)];
    const matched = [...encoded].flatMap(([key, calls]) =>
      decoded.has(key) ? [...calls, ...(decoded.get(key) ?? [])] : [],
    );
    // Other rules speak of these: a mix-up, and a line on the wrong side.
    const mixedUp = mixUpsOf(coder).flatMap(({ member, other }) => [member, other]);
    const misplaced = [byKey(decoder, 'encode'), byKey(encoder, 'decode')];

    for (const call of [...unread, ...unwritten]) {
      const isEncode = call.kind === 'encode';
      const [opposite, strays] = isEncode ? [decoder, unwritten] : [encoder, unread];
      const members = membersOf(call);
      const [member] = members;
      if (!member || call.isInherited || hasComputedKeys(opposite)) continue;
      if (opposite.calls.length === 0 && opposite.method.owner !== subject.written) continue;
      if (members.some((each) => mixedUp.includes(each)) || misplaced.some((keys) => keys.has(call.key.text))) continue;
      // A second key for a member that is archived anyway is there for older or newer versions.
      const isKept = (each: typeof member) => matched.some((other) => membersOf(other).includes(each));
      if (isEncode ? members.every(isKept) : members.some(isKept)) continue;
      // A constant whose value is out of sight may be any key.
      if (strays.some(({ key }) => key.isKnown !== call.key.isKnown)) continue;
      const twin = strays.find((other) => membersOf(other).includes(member));
      if (twin && isEncode) continue;
      const name = subject.nameOf(member);
      const oneSided = isEncode
        ? `is encoded under ${showKey(call)}, which is never decoded`
        : `is decoded from ${showKey(call)}, which is never encoded`;
      yield {
        ...call.place,
        message: twin
          ? `${name} is encoded under ${showKey(twin)} but decoded from ${showKey(call)}`
          : `${name} ${oneSided}`,
        about: call.key.text,
        declared: declarationOf(member),
        fix: twin ? withKeyOf(call, twin) : { member, into: 'coding' },
      };
    }
  },
};
