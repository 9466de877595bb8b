/** Which of a class's members a run takes, with a note for each that it leaves out. */
import { InputError, quote, suggest } from '../../base/errors.js';
import { fieldOf, obstacleFor, type Purpose, type WrittenField } from './fields.js';
import type { Revision } from './revision.js';

export interface Selection {
  /** Undefined for all. */
  only?: readonly string[];
  skip: readonly string[];
}

export function selectFields(
  { subject, written, name: className, notes }: Revision,
  { only, skip }: Selection,
): WrittenField[] {
  const names = written.members.map(({ name }) => name);
  const nameOf = (given: string) => {
    const member =
      written.members.find(({ name }) => name === given) ??
      written.members.find(({ ivar, getter }) => ivar === given || getter === given);
    if (member) return member.name;
    throw new InputError(`${className} has no property or ivar ${quote(given)}. ${suggest(given, names)}`, given);
  };
  const [wanted, unwanted] = [only?.map(nameOf), skip.map(nameOf)];
  return written.members.flatMap((member) => {
    if (unwanted.includes(member.name) || (wanted && !wanted.includes(member.name))) return [];
    // An outlet or a delegate that is asked for by name is an object like any other.
    const field = fieldOf(subject, wanted ? { ...member, isOutlet: false, isDelegate: false } : member);
    if (typeof field !== 'string') return field;
    if (wanted) throw new InputError(`${member.name} cannot be taken: ${field}. Drop it from --only.`, member.name);
    const isHidden = names.indexOf(member.name) !== written.members.indexOf(member);
    notes.add(`${isHidden ? 'The ivar ' : ''}${member.name} is left out: ${field}.`);
    return [];
  });
}

const NOUNS: Record<Purpose, string> = {
  coding: 'the archive',
  copying: 'the copy',
  equality: 'the equality',
  description: 'the description',
  init: 'the initializer',
  json: 'the JSON',
};

/** Those of the fields that the methods of one purpose can take. */
export function fieldsFor(revision: Revision, purpose: Purpose, fields: readonly WrittenField[]): WrittenField[] {
  return revision.refreshed(fields).filter((field) => {
    const obstacle = obstacleFor(revision.subject, purpose, field);
    if (obstacle) revision.notes.add(`${field.name} is left out of ${NOUNS[purpose]}: ${obstacle}.`);
    return !obstacle;
  });
}
