/** What an import changes in a spec, given what it wrote last time. A first import wrote nothing. */
import type { Entry } from '../entries.js';
import { type EntryChange, EntryMerge } from './entry.js';
import type { CurrentEntry } from './renames.js';

export interface Merge {
  added: Entry[];
  /** By the name of the entry. */
  changed: Map<string, EntryChange[]>;
  /** What the next import is to take as written by this one. */
  remembered: Entry[];
  notes: string[];
}

const wordsIn = (texts: readonly unknown[]): string[] =>
  texts.flatMap((text) => (typeof text === 'string' && text.match(/\w+/g)) || []);

const typesIn = ({ members, options }: Entry) =>
  wordsIn([...members.map(({ type }) => type), options.of, options.super]);

/** The entries to add: the new ones, unless only what the user removed has a use for them. */
function additions(
  fresh: readonly Entry[],
  isNew: (name: string) => boolean,
  needs: string[],
  isMissing: (name: string) => boolean,
) {
  const byName = new Map(fresh.map((entry) => [entry.name, entry]));
  const members = new Set(fresh.flatMap((entry) => (isNew(entry.name) ? [] : typesIn(entry))));
  for (const name of members)
    if (isNew(name)) for (const type of byName.has(name) ? typesIn(byName.get(name) as Entry) : []) members.add(type);
  const wanted = new Set([
    ...fresh.map(({ name }) => name).filter((name) => isNew(name) && !members.has(name)),
    ...needs,
  ]);
  for (const name of wanted) {
    const entry = byName.get(name);
    if (entry && isMissing(name)) for (const type of typesIn(entry)) wanted.add(type);
  }
  return fresh.filter(({ name }) => wanted.has(name) && isMissing(name));
}

/**
 * @param current The spec's entry of a name.
 * @param isDeclared Whether a header of the user's own declares a type, in place of an entry that they removed.
 */
export function mergeImport(
  earlier: readonly Entry[],
  fresh: readonly Entry[],
  current: (name: string) => CurrentEntry | undefined,
  isDeclared: (name: string) => boolean,
): Merge {
  if (earlier.length === 0) return { added: [...fresh], changed: new Map(), remembered: [...fresh], notes: [] };
  const before = new Map(earlier.map((entry) => [entry.name, entry]));
  const changed = new Map<string, EntryChange[]>();
  const [notes, needs]: [string[], string[]] = [[], []];
  for (const now of fresh) {
    const [old, mine] = [before.get(now.name), current(now.name)];
    if (!old || !mine) continue;
    if (mine.generator !== now.generator) {
      notes.push(`${now.name}: You made it a ${mine.generator}, so it is left as it is.`);
      continue;
    }
    const merge = new EntryMerge(old, mine, now);
    if (merge.changes.length > 0) changed.set(now.name, merge.changes);
    notes.push(...merge.notes);
    needs.push(...wordsIn(merge.needs));
  }

  const isNew = (name: string) => !before.has(name);
  const added = additions(fresh, isNew, needs, (name) => !current(name) && (isNew(name) || !isDeclared(name)));
  for (const { name } of added)
    notes.push(`${name}: ${isNew(name) ? 'Added' : 'Added again, because a change needs it'}.`);

  const names = new Set(fresh.map(({ name }) => name));
  const left = earlier.filter(({ name }) => !names.has(name));
  const used = new Set(fresh.flatMap(typesIn));
  for (const name of used)
    for (const type of before.has(name) && !names.has(name) ? typesIn(before.get(name) as Entry) : []) used.add(type);
  for (const { name } of left)
    if (current(name) && !used.has(name))
      notes.push(`${name}: No longer in the input. Its entry stays until you remove it.`);
  const remembered = [
    ...fresh.filter((entry) => !isNew(entry.name) || added.includes(entry)),
    ...left.filter(({ name }) => current(name) || used.has(name)),
  ];
  return { added, changed, remembered, notes };
}
