/** The imports that a file lacks for the classes that new code names. */
import { findClass } from '../../objc/catalog.js';
import { assumedHeader, EITHER_KIT, looksLikeSdk } from '../../objc/sdk/frameworks.js';
import type { WrittenFile } from '../../objc/written/model.js';
import { editAt, importsHeader } from '../../syntax/insert.js';
import { amongImports } from '../../syntax/insertion/places.js';
import { isContainer } from '../../syntax/source.js';
import { isDefinedAbove, isForward } from './fields.js';
import type { FileEdit, Subject } from './subject.js';

/** Whether a file imports a header of the project, itself or through others. */
export function reaches({ catalog }: Subject, { path, source }: WrittenFile, header: string): boolean {
  const own = source.declarations.flatMap((each) =>
    each.kind === 'import' && !each.branch ? `"${/[^/"<]+(?=[">]$)/.exec(each.path)?.[0]}"` : [],
  );
  const headers = new Set([`"${path.replace(/.*\//, '')}"`, ...own]);
  for (const each of headers) for (const next of catalog.importsOf?.(each) ?? []) headers.add(next);
  return headers.has(header) || importsHeader(source, header);
}

/** One of Apple's classes is in sight already, unless it is declared forward. */
export function headersFor(subject: Subject, classes: Iterable<string>): string[] {
  return [...classes].flatMap((name) => {
    const header = findClass(subject.catalog, name)?.header;
    if (name === subject.written.name || isDefinedAbove(subject, name)) return [];
    if (header?.startsWith('"')) return header;
    const framework = isForward(subject, name) && looksLikeSdk(name) ? (header ?? assumedHeader(name)) : undefined;
    return framework === undefined || framework === EITHER_KIT ? [] : framework;
  });
}

export function importEdits(subject: Subject, file: WrittenFile, headers: readonly string[]): FileEdit[] {
  const { source, path } = file;
  const container = source.declarations.filter(isContainer).find(({ name }) => name === subject.written.name);
  const missing = [...new Set(headers)].filter((header) => !reaches(subject, file, header));
  if (!container || missing.length === 0) return [];
  const text = missing.map((header) => subject.render('partials/import', { header })).join('');
  return [{ ...editAt(source, amongImports(source, container), text, false), path }];
}
