/** An entry of a spec as plain data, whichever of YAML's forms it is written in. */

/** What is read is never a boolean: `true` is the text `true`. A list of one may be written without its brackets. */
export type EntryValue = string | boolean | readonly string[];

/** The generator's key comes first in an entry that is to be written. */
export type Entry = Readonly<Record<string, EntryValue | undefined>>;

export function listOf(value: EntryValue | undefined): string[] {
  if (value === undefined) return [];
  return typeof value === 'object' ? value.map(String) : [String(value)];
}

export function isSameValue(a: EntryValue | undefined, b: EntryValue | undefined): boolean {
  const [first, second] = [listOf(a), listOf(b)];
  return first.length === second.length && first.every((item, index) => item === second[index]);
}

export function isSameEntry(a: Entry | undefined, b: Entry | undefined): boolean {
  return a && b ? Object.keys({ ...a, ...b }).every((key) => isSameValue(a[key], b[key])) : a === b;
}

/** The entries after some have been replaced or, where the map has undefined, removed. */
export function withChanges<T>(entries: readonly T[], changed: ReadonlyMap<number, T | undefined>): T[] {
  return entries
    .map((old, index) => (changed.has(index) ? changed.get(index) : old))
    .filter((each) => each !== undefined);
}
