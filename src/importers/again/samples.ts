/** What earlier samples showed, and new ones cannot disprove. */
import type { Entry } from '../entries.js';
import type { Member } from '../members.js';

const FORMATTED = ['NSURL', 'NSUUID', 'NSDate'];

/** For each type, those whose values it holds too. A sample of the narrower kind is no news. */
const NARROWER: Record<string, string[]> = {
  NSString: FORMATTED,
  int64_t: ['NSInteger'],
  double: ['NSInteger'],
  NSDecimalNumber: ['NSInteger', 'int64_t', 'uint64_t', 'double'],
};

/** `NSArray<NSURL>` gives `NSArray<` and `NSURL`. */
function split(type: string): [containers: string, element: string] {
  const [, containers = '', element = ''] = /^(.*?)(\w+)>*$/.exec(type) ?? [];
  return [containers, element];
}

function holds(before: Member, now: Member): boolean {
  const [[oldContainers, oldElement], [containers, element]] = [split(before.type), split(now.type)];
  if (now.isUnseen) return oldContainers.startsWith(containers);
  return (
    oldContainers === containers && Object.hasOwn(NARROWER, oldElement) && !!NARROWER[oldElement]?.includes(element)
  );
}

/**
 * A key that was optional stays so, whether the new samples all have it or none does. A null or an empty array says
 * nothing about a type, and a whole number does not make a price an integer.
 */
export function withEarlierSamples(entry: Entry, before: Entry | undefined): Entry {
  if (!before) return entry;
  if (entry.generator === 'collection' && entry.isUnseen) return before;
  const earlier = new Map(before.members.map((member) => [member.key, member]));
  const members = entry.members.map((now) => {
    const old = earlier.get(now.key);
    earlier.delete(now.key);
    return old ? { ...(holds(old, now) ? old : now), isOptional: old.isOptional || now.isOptional } : now;
  });
  return { ...entry, members: [...members, ...[...earlier.values()].filter(({ isOptional }) => isOptional)] };
}
