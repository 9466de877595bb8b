/** The names that a class had when older archives were written. */
import { InputError, quote } from '../../base/errors.js';
import { stringLiteral, unique } from '../../base/text.js';
import { listedNames, type Unit } from '../shared/unit.js';

/** Reads `--was`, oldest first. A Swift class has its module in front. */
export function formerNames(unit: Unit, was: readonly string[]): string[] {
  const names = unique(listedNames(was));
  for (const name of names) {
    if (!/^[A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*$/.test(name))
      throw new InputError(`--was takes the name that the class had, not ${quote(name)}.`, name);
    if (name !== unit.name && unit.catalog.type(name)?.kind === 'class')
      unit.notes.push(`${name} still exists. Its archives now open as ${unit.name}, and no longer as ${name}.`);
  }
  // A class may be given its old name back.
  return names.filter((name) => name !== unit.name);
}

/** What `+load` does, or null if the class needs none. */
export function loadView(unit: Unit, archivedAs: readonly string[], registersJsonName = false) {
  if (archivedAs.length === 0 && !registersJsonName) return null;
  unit.reserve('+load');
  return { formerNames: archivedAs.map(stringLiteral), registersJsonName };
}
