/** Keeps the compiler quiet, and the user told, where generated code uses what some systems lack or nothing declares. */
import { unique } from '../../base/text.js';
import { readSource } from '../../syntax/read.js';
import type { Declaration } from '../../syntax/source.js';
import type { Imports } from '../imports.js';
import { isLater } from './platforms.js';

/** What a type asks of the system because of the types that it uses. */
export interface Demands {
  /** The macro that says from which system on it can be used. */
  available?: string;
  usesDeprecated: boolean;
}

export function demandsOf(name: string, files: readonly Imports[]): { demands?: Demands; notes: string[] } {
  const marked = files.flatMap((file) => [...file.marked.values()]);
  if (marked.length === 0) return { notes: [] };
  const notes = unique(marked.flatMap(({ assumed }) => assumed ?? []));
  const deprecated = unique(marked.flatMap((each) => (each.availability?.deprecated ? each.name : [])));
  if (deprecated.length > 0)
    notes.push(`Apple has deprecated ${deprecated.join(', ')}. The warning is turned off in the files of ${name}.`);

  const [newest] = marked
    .flatMap(({ name, availability: { platform, introduced } = {} }) =>
      introduced ? { name, platform, introduced } : [],
    )
    .sort((a, b) => Number(isLater(b.introduced, a.introduced)) - Number(isLater(a.introduced, b.introduced)));
  const available = newest && `API_AVAILABLE(${newest.platform}(${newest.introduced}))`;
  if (newest) notes.push(`${name} is marked ${available}, because older systems lack ${newest.name}.`);
  const usesDeprecated = deprecated.length > 0;
  return { demands: available || usesDeprecated ? { available, usesDeprecated } : undefined, notes };
}

/** An implementation and a class extension have the availability of their class. */
function takesAvailability(declaration: Declaration): boolean {
  if (declaration.kind === 'interface') return declaration.category !== '';
  return declaration.kind === 'protocol' || declaration.kind === 'c' || declaration.kind === 'enum';
}

/** Marks a rendered file, whichever template made it. */
export function withDemands(text: string, { available, usesDeprecated }: Demands): string {
  let result = text;
  for (const { code } of available ? readSource(text).declarations.filter(takesAvailability).reverse() : []) {
    result = `${result.slice(0, code.start)}${available}\n${result.slice(code.start)}`;
  }
  if (!usesDeprecated) return result;
  const pragma = '#pragma clang diagnostic';
  return result.replace(
    /^NS_ASSUME_NONNULL_BEGIN$[^]*^NS_ASSUME_NONNULL_END$|^@interface\b[^]*^@end$/m,
    (region) => `${pragma} push\n${pragma} ignored "-Wdeprecated-declarations"\n\n${region}\n\n${pragma} pop`,
  );
}
