/** A superclass's equality, copy and coding know nothing of what a subclass stores. */
import { InputError } from '../../base/errors.js';
import { conforms } from '../../objc/catalog.js';
import { membersOf } from '../../objc/members.js';
import { isSdkClass } from './existing.js';
import type { Slot } from './properties.js';
import type { Superclass } from './superclass.js';
import type { Unit } from './unit.js';

const comparesByValue = (parent: Superclass) =>
  parent.ancestors.some(
    (info) =>
      !isSdkClass(info.name, info) && [...membersOf(info).selectors].some((key) => key.startsWith('-isEqualTo')),
  );

/** For a class that writes none of the three itself. Refuses where values would be lost, and notes where they may be. */
export function checkInheritedValue(unit: Unit, parent: Superclass, slots: readonly Slot[]): void {
  const stored = slots.filter((slot) => !slot.isClass);
  if (stored.length === 0 || !conforms(unit.catalog, parent.name, 'NSCopying')) return;
  const names = stored.map(({ name }) => `'${name}'`).join(', ');
  if (!comparesByValue(parent)) {
    if (!unit.has('-copyWithZone:'))
      unit.notes.push(`${parent.name} can be copied, and a copy may leave out ${names}. Override -copyWithZone:.`);
    return;
  }
  const loss = `${parent.name} is a model, whose equality, copy and coding leave out ${names}.`;
  if (stored.some((slot) => slot.isParameter)) {
    throw new InputError(
      `${loss} Use the model generator with --super ${parent.name}, or mark (noinit) what is no part of its value.`,
      parent.name,
    );
  }
  unit.notes.push(`${loss} Use the model generator if they belong to its value.`);
}
