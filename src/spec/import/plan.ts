/** Plans an import: the changes to the spec, its record, and the code that the spec then gives. */
import { dirname, join, relative } from 'node:path';
import { InputError } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { mergeImport } from '../../importers/again/index.js';
import { withEarlierSamples } from '../../importers/again/samples.js';
import { entriesOf, type Entry, type EntryOptions } from '../../importers/entries.js';
import { readSamples } from '../../importers/samples/index.js';
import { readSchemas } from '../../importers/schema/index.js';
import { firstFree, TypeNames } from '../../importers/type-names.js';
import type { Options } from '../../patterns/pattern.js';
import { optionsOf } from '../../patterns/request.js';
import { lineEndOf } from '../../syntax/lines.js';
import type { Workspace } from '../../workspace/disk/workspace.js';
import { ProjectHeaders } from '../../workspace/headers/index.js';
import { type ApplyRun, planApply } from '../apply.js';
import { type CurrentSpec, textOf } from './current.js';
import type { Identity, Input } from './identify.js';
import { type ImportRecord, printRecord, RECORD_BYTES, recordsFolder, stored } from './record.js';
import { editedSpec } from './write.js';

export interface ImportRun extends ApplyRun {
  cwd: string;
  /** For every entry whose generator has them. `out` is absolute. */
  options: Options;
}

/** The options that the entries get. As with a generator, files go to the current folder unless something says otherwise. */
function commonOptions(spec: CurrentSpec, { earlier }: Identity, run: ImportRun): EntryOptions {
  const folder = dirname(spec.path);
  const inherited = textOf(spec.inherited('model').out);
  const { out = earlier || inherited ? undefined : run.cwd, ...rest } = run.options;
  const options = { ...earlier?.record.options, ...(rest as EntryOptions) };
  if (out === (inherited ?? folder)) delete options.out;
  else if (typeof out === 'string') options.out = relative(folder, out) || '.';
  return options;
}

function freshEntries(spec: CurrentSpec, input: Input, identity: Identity, isDeclared: (name: string) => boolean) {
  const { name, hint, prefix, earlier } = identity;
  const reading =
    input.kind === 'sample' ? readSamples(input.sources, hint) : readSchemas(input.sources, input.files.load);
  const known = earlier?.entries ?? [];
  const before = new Map(known.map((entry) => [entry.name, entry]));
  const isTaken = (each: string) => spec.isTaken(each) || isDeclared(each);
  const { root } = reading;
  const namesRoot = root && (identity.isChosen || before.has(name));
  if (namesRoot && isTaken(name) && before.get(name)?.generator !== root.kind) {
    const cause = before.has(name)
      ? `was imported as a ${before.get(name)?.generator}, and would now be a ${root.kind}`
      : 'exists, and was not imported';
    throw new InputError(`${name} ${cause}. Choose another --name, or remove it first.`);
  }
  const types = new TypeNames(reading, { prefix, rootName: namesRoot ? name : undefined, known, isTaken });
  const { entries, notes } = entriesOf(reading, types);
  return {
    entries: input.kind === 'sample' ? entries.map((each) => withEarlierSamples(each, before.get(each.name))) : entries,
    notes: [...reading.notes, ...notes],
  };
}

function withOptions(spec: CurrentSpec, entry: Entry, common: EntryOptions): Entry {
  const known = optionsOf(spec.project.pattern(entry.generator));
  const fitting = Object.entries(common).filter(([key]) => Object.hasOwn(known, key));
  return fitting.length === 0 ? entry : { ...entry, options: { ...entry.options, ...Object.fromEntries(fitting) } };
}

/** A record of the same name is replaced only if it is for this spec, and nothing of its import is left. */
function recordPath(spec: CurrentSpec, { name, earlier }: Identity): string {
  if (earlier) return earlier.record.path;
  const isLive = (record: ImportRecord) => record.spec !== spec.fromRoot(spec.path) || live.includes(record);
  const live = spec.earlierImports().map(({ record }) => record);
  const taken = new Set(spec.records.filter(isLive).map(({ path }) => path.toLowerCase()));
  const pathOf = (stem: string) => join(recordsFolder(spec.project.root), `${stem}.json`);
  return pathOf(firstFree([name], (stem) => !taken.has(pathOf(stem).toLowerCase())));
}

function renameNotes({ earlier }: Identity): string[] {
  return (earlier?.entries ?? []).flatMap(({ name }, index) => {
    const former = earlier?.record.entries[index]?.name;
    return former === name ? [] : `${name}: Taken for the imported ${former} under a new name.`;
  });
}

export async function planImport(
  spec: CurrentSpec,
  input: Input,
  identity: Identity,
  run: ImportRun,
): Promise<Workspace> {
  const { project } = spec;
  const headers = new ProjectHeaders(project.settings);
  const isDeclared = (name: string) => headers.type(name) !== undefined;
  const options = commonOptions(spec, identity, run);
  const fresh = freshEntries(spec, input, identity, isDeclared);
  const entries = fresh.entries.map((entry) => withOptions(spec, entry, options));
  const merge = mergeImport(identity.earlier?.entries ?? [], entries, (name) => spec.entry(name), isDeclared);
  const text = await editedSpec(spec, merge, identity.prefix);

  const workspace = await planApply(project, new Map([[spec.path, text]]), run);
  workspace.notes.unshift(...fresh.notes, ...renameNotes(identity), ...merge.notes);
  const withLineEnds = (current = '') => (text === spec.text ? current : text.replaceAll('\n', lineEndOf(current)));
  await workspace.edit(spec.path, withLineEnds, LIMITS.specBytes);
  // The edits were made to the text that was read first, so that is what the write must find unchanged.
  const change = workspace.changes.find(({ path }) => path === spec.path);
  if (change?.after !== undefined) workspace.set({ ...change, before: spec.bytes });

  const path = recordPath(spec, identity);
  const sources = [
    ...new Set([...(identity.earlier?.record.sources ?? []), ...input.paths.map((each) => spec.fromRoot(each))]),
  ];
  const record = {
    path,
    spec: spec.fromRoot(spec.path),
    sources,
    prefix: identity.prefix,
    options,
    entries: merge.remembered.map(stored),
  };
  const [before, after] = [workspace.open(path, RECORD_BYTES), printRecord(record)];
  if (before?.toString().replaceAll('\r', '') !== after)
    workspace.set({ path, outcome: before ? 'update' : 'create', before, after, isRecord: true });
  return workspace;
}
