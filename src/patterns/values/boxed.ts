/** Numbers and enums that stand in an `NSNumber`. */
import type { EnumType, ObjcType, ScalarType } from '../../objc/types.js';
import type { Slot } from '../shared/properties.js';
import type { Unit } from '../shared/unit.js';

function heldBy(type: ObjcType): ScalarType | EnumType | undefined {
  if (type.kind !== 'object') return undefined;
  const element = type.args.at(-1);
  return element ? heldBy(element) : type.boxed;
}

/** A header shows only `NSNumber`, so a property's documentation says what is inside, and an enum's cases are imported. */
export function describeNumbers(unit: Unit, slots: readonly Slot[]): void {
  for (const slot of slots) {
    const held = heldBy(slot.type);
    if (!held) continue;
    unit.header.mention(held);
    const sentence = `${slot.type.kind === 'object' && slot.type.boxed ? 'Boxed' : 'Holds boxed'} \`${held.name}\`.`;
    slot.doc = slot.doc ? `${slot.doc}\n\n${sentence}` : sentence;
  }
}
