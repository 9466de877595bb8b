/** Puts what an import came to into the text of the spec. */
import type { EntryChange } from '../../importers/again/entry.js';
import type { Merge } from '../../importers/again/index.js';
import { type Entry, keyStyleOf, listKeyOf } from '../../importers/entries.js';
import { printMember } from '../../importers/members.js';
import type { OptionValue } from '../../patterns/pattern.js';
import { findOption, optionsOf, optionValue } from '../../patterns/request.js';
import { shown } from '../../workspace/disk/errors.js';
import type { EntryValue } from '../edit-entry.js';
import { listOf, SpecText, type Entry as WrittenEntry } from '../edit.js';
import { Problems, readSpec, type SpecEntry, withInherited } from '../read.js';
import { type CurrentSpec, textOf } from './current.js';

type Draft = Record<string, EntryValue | undefined>;

/** An entry as the spec has it: with the options that keep the spec's own from changing its meaning. */
function newEntry(spec: CurrentSpec, entry: Entry, prefix: string, keys: string): WrittenEntry {
  const { generator, name, options, members } = entry;
  const inherited = spec.inherited(generator);
  const written: Draft = { [generator]: name, ...options };
  if ((textOf(inherited.prefix) ?? prefix) !== prefix) written.prefix = prefix;
  if (generator === 'model' && keys !== (inherited['json-keys'] ?? 'camelCase')) written['json-keys'] = keys;
  const conventions = { isCase: generator !== 'model', keys, dates: textOf(inherited['json-dates']) };
  if (members.length > 0) written[listKeyOf(generator)] = members.map((member) => printMember(member, conventions));
  return written;
}

function changedEntry(old: WrittenEntry, listKey: string, changes: readonly EntryChange[]): WrittenEntry {
  const entry: Draft = { ...old };
  const items: (string | undefined)[] = listOf(old[listKey]);
  for (const change of changes) {
    if (change.kind === 'option') entry[change.key] = change.value;
    else if (change.kind === 'add') items.push(change.text);
    else items[change.at] = change.kind === 'replace' ? change.text : undefined;
  }
  return { ...entry, [listKey]: items.filter((item) => item !== undefined) };
}

/** What reading a spec of only these entries gives. Its text is read when a message needs a line's number. */
function entriesOfNewSpec({ project, path }: CurrentSpec, added: readonly WrittenEntry[], text: string): SpecEntry[] {
  let read: SpecEntry[] | undefined;
  const reread = () => (read ??= readSpec(project, path, text, new Problems()).entries);
  return added.map((written, index) => {
    const [generator = ''] = Object.keys(written);
    const { [generator]: name, properties, ...rest } = written;
    const pattern = project.pattern(generator);
    const options: Record<string, OptionValue> = {};
    for (const key in rest) options[key] = optionValue(key, findOption(optionsOf(pattern), key), rest[key]);
    const draft = { name: textOf(name), properties: listOf(properties), options };
    const where = (subject?: string) => reread()[index]?.where(subject) ?? shown(path);
    return withInherited(project, {}, { spec: path, pattern, draft, index, where });
  });
}

/** The spec's new text. A spec that had none comes with its entries, which spares reading all that was just printed. */
export async function editedSpec(
  spec: CurrentSpec,
  merge: Merge,
  prefix: string,
): Promise<{ text: string; entries?: SpecEntry[] }> {
  const before = new SpecText(spec.text, spec.path);
  const updated = new Map<number, WrittenEntry>();
  for (const [name, changes] of merge.changed) {
    const entry = spec.specEntry(name);
    const old = entry && before.entries[entry.index];
    if (old)
      updated.set(
        entry.index,
        changedEntry(old, 'property' in old ? 'property' : listKeyOf(entry.pattern.name), changes),
      );
  }
  const keys = keyStyleOf(merge.remembered, textOf(spec.inherited('model')['json-keys']));
  const added = merge.added.map((entry) => newEntry(spec, entry, prefix, keys));
  const text = await before.with({ updated, added });
  return { text, entries: spec.text === '' ? entriesOfNewSpec(spec, added, text) : undefined };
}
