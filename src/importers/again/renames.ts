/** Finds the entries that an earlier import wrote, also those that the user has renamed since. */
import type { Entry } from '../entries.js';
import type { Conventions, Member } from '../members.js';

/** An entry as it stands in the spec. */
export interface CurrentEntry {
  generator: string;
  /** With its prefix. */
  name: string;
  options: Readonly<Record<string, unknown>>;
  conventions: Conventions;
  /** In the order of its list. */
  members: readonly Member[];
}

/** Gives each type that a text names its name of today. */
const renamedIn = (text: string, renames: ReadonlyMap<string, string>) =>
  text.replace(/\w+/g, (word) => renames.get(word) ?? word);

function likeness(before: Entry, now: CurrentEntry, renames: ReadonlyMap<string, string>): number {
  if (before.generator !== now.generator) return 0;
  if ([now.options.was].flat().includes(before.name)) return Infinity;
  if (before.generator === 'collection')
    return Number(renamedIn(String(before.options.of), renames) === now.options.of);
  const keys = new Set(before.members.map(({ key }) => key));
  const shared = now.members.filter(({ key }) => keys.has(key)).length;
  return shared / Math.max(keys.size, now.members.length, 1);
}

/**
 * The earlier entries under the names that they have now.
 * @param strangers The entries of the spec that no import wrote.
 */
export function withRenames(
  earlier: readonly Entry[],
  isInSpec: (name: string) => boolean,
  strangers: readonly CurrentEntry[],
): Entry[] {
  const renames = new Map<string, string>();
  const unclaimed = new Set(strangers);
  const missing = earlier.filter(({ name }) => !isInSpec(name));
  // A collection is known by its elements, so those come first.
  for (const before of missing.sort(
    (a, b) => Number(a.generator === 'collection') - Number(b.generator === 'collection'),
  )) {
    const [best] = [...unclaimed]
      .map((now) => ({ now, score: likeness(before, now, renames) }))
      .filter(({ score }) => score >= 0.5)
      .sort((a, b) => b.score - a.score);
    if (best && unclaimed.delete(best.now)) renames.set(before.name, best.now.name);
  }
  if (renames.size === 0) return [...earlier];
  return earlier.map((entry) => {
    const options = { ...entry.options };
    for (const key of ['of', 'super'])
      if (typeof options[key] === 'string') options[key] = renamedIn(options[key], renames);
    const members = entry.members.map((member) => ({ ...member, type: renamedIn(member.type, renames) }));
    return { ...entry, name: renames.get(entry.name) ?? entry.name, options, members };
  });
}
