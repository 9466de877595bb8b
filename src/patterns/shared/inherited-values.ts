/** A superclass's equality, copy and coding know nothing of what a subclass stores. */
import { conforms } from '../../objc/catalog.js';
import { membersOf } from '../../objc/members.js';
import { isSdkClass } from './existing.js';
import type { Slot } from './properties.js';
import type { Superclass } from './superclass.js';
import type { Unit } from './unit.js';

const isCopyable = (unit: Unit, parent: Superclass) => conforms(unit.catalog, parent.name, 'NSCopying') === true;

/** Whether it is a class of the project that is copied, and compared by value. */
export function isModel(unit: Unit, parent: Superclass): boolean {
  if (!isCopyable(unit, parent)) return false;
  const own = parent.ancestors.filter((info) => !isSdkClass(info.name, info));
  return own.some((info) => [...membersOf(info).selectors].some((key) => key.startsWith('-isEqualTo')));
}

/** Says what may be lost, for a class that writes none of the three itself. */
export function noteInheritedValue(unit: Unit, parent: Superclass, slots: readonly Slot[]): void {
  const stored = slots.filter((slot) => !slot.isClass);
  if (stored.length === 0 || !isCopyable(unit, parent)) return;
  const names = stored.map(({ name }) => `'${name}'`).join(', ');
  if (isModel(unit, parent)) {
    unit.notes.push(
      `${parent.name} is a model, whose equality, copy and coding leave out ${names}. To include them, use the model generator.`,
    );
  } else if (!unit.has('-copyWithZone:')) {
    unit.notes.push(`${parent.name} can be copied, and a copy may leave out ${names}. Override -copyWithZone:.`);
  }
}

/** Says what an archive loses below a class of the project that has plain NSCoding, which a model does not call. */
export function noteInsecureCoding(unit: Unit, parent: Superclass, slots: readonly Slot[], isValue: boolean): void {
  const adopter = parent.ancestors.find(
    (info) => info.kind === 'class' && !isSdkClass(info.name, info) && info.protocols.includes('NSCoding'),
  );
  if (!adopter || conforms(unit.catalog, parent.name, 'NSSecureCoding')) return;
  const names = slots.filter((slot) => !slot.isClass).map(({ name }) => `'${name}'`);
  if (isValue) {
    unit.notes.push(
      `${adopter.name} has NSCoding without NSSecureCoding, so the coding, equality and copy of ${unit.name} ignore what it stores.`,
    );
  } else if (names.length > 0 && !isModel(unit, parent) && !unit.has('-encodeWithCoder:')) {
    unit.notes.push(
      `${adopter.name} can be archived, and an archive leaves out ${names.join(', ')}. Override -encodeWithCoder: and -initWithCoder:.`,
    );
  }
}
