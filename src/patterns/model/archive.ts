/** How a model is archived. */
import { InputError, quote, refuse } from '../../base/errors.js';
import { findProperty } from '../../objc/members.js';
import { declarationOf, methodOf, outsideFamilies, signatureOf } from '../../objc/method.js';
import { ERROR_POINTER, isNullable, isReference, objectType } from '../../objc/types.js';
import type { Slot } from '../shared/properties.js';
import type { Superclass } from '../shared/superclass.js';
import type { Unit } from '../shared/unit.js';
import type { Coding } from '../values/coding.js';

/** Refuses a property that coding or JSON could not give its value back. */
export function checkRestorable(slot: Slot, parent: Superclass): void {
  if (slot.isLazy && (!isReference(slot.type) || isNullable(slot.type))) {
    refuse(slot.source, 'only a nonnull object can be both lazy and archived. Mark it (transient).');
  }
  if (slot.ownership === 'unsafe_unretained')
    refuse(slot.source, 'nothing would keep the decoded object alive. Make it strong, weak or (transient).');
  if (slot.key !== slot.name && findProperty(parent.ancestors, slot.key))
    refuse(slot.source, `${parent.name} uses the key '${slot.key}'. Choose another.`);
}

/** @param names The class's name and its former ones, if it is a subclass: each class of a hierarchy has its own key. */
export function versionView(unit: Unit, coding: Coding, text: string | undefined, names: readonly string[]) {
  if (text === undefined) return null;
  if (!/^[1-9]\d{0,8}$/.test(text))
    throw new InputError(`--archive-version takes a whole number from 1 up, not ${quote(text)}.`, text);
  const [key = 'archiveVersion', ...former] = names.map((name) => `${name}.archiveVersion`);
  return {
    number: Number(text),
    key: coding.key('ArchiveVersion', key),
    constant: unit.symbol('ArchiveVersion'),
    formerKeys: coding.formerKeys(former),
  };
}

export function fileReader(unit: Unit) {
  const parameters = [
    { label: `${unit.noun}WithContentsOfURL`, type: objectType('NSURL'), name: 'url' },
    { label: 'error', type: ERROR_POINTER, name: 'error' },
  ];
  const method = unit.declare(
    outsideFamilies(methodOf('+', objectType('instancetype', { nullable: true }), '', parameters)),
  );
  unit.reserve('-writeToURL:error:');
  return { declaration: declarationOf(method), signature: signatureOf(method), label: parameters[0]?.label };
}
