/** A superclass's equality, copy and coding know nothing of what a subclass stores. */
import { conforms } from '../../objc/catalog.js';
import { membersOf } from '../../objc/members.js';
import { isSdkClass } from './existing.js';
import type { Slot } from './properties.js';
import type { Superclass } from './superclass.js';
import type { Unit } from './unit.js';

const ownClasses = ({ ancestors }: Superclass) =>
  ancestors.filter((info) => info.kind === 'class' && !isSdkClass(info.name, info));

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

/** The project's superclass that has NSCoding without NSSecureCoding. */
function plainCoderAbove(unit: Unit, parent: Superclass): string | undefined {
  if (conforms(unit.catalog, parent.name, 'NSSecureCoding')) return undefined;
  return ownClasses(parent).find(({ protocols }) => protocols.includes('NSCoding'))?.name;
}

/** Says which properties of the project's superclasses a model knows nothing of, because they are no models. */
export function noteIgnoredState(unit: Unit, parent: Superclass): void {
  const adopter = plainCoderAbove(unit, parent);
  if (adopter) {
    const loss = `the coding, equality and copy of ${unit.name} ignore what it stores`;
    return void unit.notes.push(`${adopter} has NSCoding without NSSecureCoding, so ${loss}.`);
  }
  const names = ownClasses(parent)
    .flatMap((info) => membersOf(info).properties)
    .filter(({ syntax }) => !syntax.attributes.some(({ name }) => name === 'class' || name === 'weak'))
    .map(({ syntax }) => `'${syntax.name}'`);
  if (names.length === 0) return;
  unit.notes.push(
    `${parent.name} is no model, so the coding, equality and copy of ${unit.name} leave out ${names.join(', ')}. Make it one, or add those by hand.`,
  );
}

/** Says what an archive loses below a class of the project that has plain NSCoding. */
export function noteInheritedCoding(unit: Unit, parent: Superclass, slots: readonly Slot[]): void {
  const adopter = plainCoderAbove(unit, parent);
  const names = slots.filter((slot) => !slot.isClass).map(({ name }) => `'${name}'`);
  if (!adopter || names.length === 0 || isModel(unit, parent) || unit.has('-encodeWithCoder:')) return;
  unit.notes.push(
    `${adopter} can be archived, and an archive leaves out ${names.join(', ')}. Override -encodeWithCoder: and -initWithCoder:.`,
  );
}
