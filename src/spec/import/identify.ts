/** Settles what an import is called, and whether it has been made before. */
import { InputError } from '../../base/errors.js';
import { hintOfSchema } from '../../importers/schema/index.js';
import { isOpenApi, kindOf, type Source, type SourceKind, stemOf } from '../../importers/source.js';
import { typeNameFor } from '../../importers/type-names.js';
import { capitalize, checkWord, guessPrefix, withPrefix } from '../../objc/names.js';
import { load } from '../../render/package.js';
import { type CurrentSpec, type Earlier, nameOf, textOf } from './current.js';
import { SourceFiles } from './sources.js';

/** `Größe` gives `Grosse`, and `имя` gives `imia`. */
export const inLatinLetters = (text: string): string =>
  /[^\0-\x7f]/.test(text) ? load<(text: string) => string>('unidecode')(text).replaceAll('[?]', ' ').trim() : text;

export interface Input {
  paths: string[];
  kind: SourceKind;
  sources: Source[];
  files: SourceFiles;
}

export function readInput(given: readonly string[], chosen?: SourceKind): Input {
  const paths = [...new Set(given)];
  const files = new SourceFiles();
  const sources = paths.map((path) => files.read(path));
  const [schema, sample] = (['schema', 'sample'] as const).map((kind) => sources.find((each) => kindOf(each) === kind));
  if (!chosen && schema && sample)
    throw new InputError(
      `${schema.file} is a schema and ${sample.file} a sample. Import them separately, or say which they are with --as.`,
    );
  return { paths, kind: chosen ?? (schema ? 'schema' : 'sample'), sources, files };
}

export interface Identity {
  /** With its prefix. */
  name: string;
  /** What the name is made from, which also names the elements of a list. */
  hint: string;
  prefix: string;
  /** Whether the user chose the name. */
  isChosen: boolean;
  earlier?: Earlier;
  /** Whether only the likeness of a file's name or title ties it to the earlier one. */
  isGuess: boolean;
}

/** `user-1.json` and `user-v2.json` are samples of a user. */
const hintOf = ({ kind, sources: [first] }: Input) =>
  kind === 'schema' && first
    ? hintOfSchema(first)
    : stemOf(first?.file ?? '').replace(/(?<=[a-z])(?:[-_ .]v?)?\d{1,2}$/i, '');

export function identify(spec: CurrentSpec, input: Input, given: { name?: string; prefix?: string }): Identity {
  const chosen = textOf(given.name) && capitalize(checkWord(given.name ?? '', 'name'));
  if (given.prefix) checkWord(given.prefix, 'prefix');
  const nameUnder = (prefix: string) =>
    chosen ? withPrefix(chosen, prefix) : typeNameFor(inLatinLetters(hintOf(input)), prefix);
  const prefix = given.prefix ?? textOf(spec.inherited('model').prefix) ?? guessPrefix(chosen ?? '');

  const candidates = spec.earlierImports().filter(({ record }) => (given.prefix ?? record.prefix) === record.prefix);
  // Schemas after the first may be ones that several imports share.
  const sources = input.paths.slice(0, input.kind === 'schema' ? 1 : undefined).map((path) => spec.fromRoot(path));
  const hasSource = ({ record }: Earlier) => record.sources.some((source) => sources.includes(source));
  const hasName = (each: Earlier) => [nameOf(each), stemOf(each.record.path)].includes(nameUnder(each.record.prefix));
  const matches = [(each: Earlier) => hasName(each) && hasSource(each), ...(chosen ? [] : [hasSource]), hasName]
    .map((test) => candidates.filter(test))
    .find(({ length }) => length > 0);
  if (matches && matches.length > 1)
    throw new InputError(`This was imported before as ${matches.map(nameOf).join(' and as ')}. Say which with --name.`);

  const [earlier] = matches ?? [];
  const settled = earlier?.record.prefix ?? prefix;
  const name = earlier ? nameOf(earlier) : nameUnder(prefix);
  const hint = name.startsWith(settled) ? name.slice(settled.length) : name;
  return {
    name,
    hint,
    prefix: settled,
    isChosen: !!chosen,
    earlier,
    isGuess: !!earlier && !chosen && !hasSource(earlier),
  };
}

/** Whether one type stands for the whole input, so that there is something to name. */
export const hasRoot = ({ kind, sources }: Input): boolean =>
  kind === 'sample' || !isOpenApi(sources[0]?.value ?? null);
