/** `add`: an entry with further members. */
import { InputError, refuse } from '../../base/errors.js';
import type { Pattern } from '../../patterns/pattern.js';
import { type Entry, listOf } from '../edit-entry.js';
import type { SpecJob } from '../jobs.js';

/** By the key that they go under; `properties` for the arguments. */
export type Additions = Readonly<Record<string, readonly string[]>>;

/** The key of a generator for these additions. A protocol's methods are required unless they are said to be optional. */
export function keyFor(pattern: Pattern, wanted: string): string | undefined {
  if (wanted === 'properties') return pattern.propertyExample ? wanted : undefined;
  const keys = wanted === 'method' ? ['method', 'required'] : [wanted];
  return keys.find((key) => pattern.options[key]?.type === 'list');
}

export function withAdditions(
  { pattern, identity, entry: { draft } }: SpecJob,
  entry: Entry,
  additions: Additions,
): Entry {
  const changed = { ...entry };
  for (const [wanted, items] of Object.entries(additions).filter(([, list]) => list.length > 0)) {
    const key = keyFor(pattern, wanted);
    if (key === undefined) {
      const advice = keyFor(pattern, 'case') ? 'Add a case with --case.' : 'See its --help.';
      const what = wanted === 'properties' ? 'properties' : `--${wanted}`;
      refuse(items[0] ?? '', `${identity} is made by ${pattern.name}, which takes no ${what}. ${advice}`);
    }
    const written = key === 'properties' && entry.property !== undefined ? 'property' : key;
    // A list in the entry replaces the one in the settings, so it starts from that.
    const present = listOf(changed[written] ?? draft.options[key]);
    changed[written] = [...present, ...new Set(items.filter((item) => !present.includes(item)))];
  }
  if (Object.values(additions).flat().length > 0) return changed;
  throw new InputError(`Nothing to add to ${identity}. Give a property, or --method, --case or --adopt.`);
}
