/** How a model copies itself. */
import { InputError } from '../../base/errors.js';
import { findProperty, membersOf } from '../../objc/members.js';
import { messageOf } from '../../objc/method.js';
import { uncapitalize } from '../../objc/names.js';
import type { Initializers } from '../shared/initializers.js';
import type { Slot } from '../shared/properties.js';
import type { Superclass } from '../shared/superclass.js';
import type { Unit } from '../shared/unit.js';
import { Copying, holdsMutable } from '../values/copying.js';
import { valueOf } from '../values/field.js';
import { convertedType } from '../values/freeform.js';
import type { Functions } from '../values/functions.js';

/** Whether a model's header shows that its instances can change, so that its `copy` makes a new one. */
const isVisiblyMutable = (parent: Superclass) =>
  parent.ancestors
    .flatMap((info) => (info.kind === 'class' ? membersOf(info).properties : []))
    .some(({ syntax, text }) => {
      const has = (name: string) => syntax.attributes.some((attribute) => attribute.name === name);
      return !has('class') && (!has('readonly') || text.includes('NSMutable'));
    });

export function copyView(
  unit: Unit,
  parent: Superclass,
  slots: readonly Slot[],
  initializers: Initializers,
  inherits: boolean,
  freeform?: Functions,
) {
  const stored = slots.filter((slot) => !slot.isClass);
  const isMutable = stored.some((slot) => slot.isWritable || holdsMutable(slot.type));
  const throughSuper = inherits && (!isMutable || isVisiblyMutable(parent));
  const copying = new Copying(unit, freeform);
  const isDeep = isMutable || (inherits && isVisiblyMutable(parent));
  const copied = (slot: Slot) => {
    const value = valueOf(slot);
    return isDeep && slot.ownership !== 'weak' && slot.ownership !== 'unsafe_unretained'
      ? copying.of(convertedType(slot), value)
      : value;
  };
  const inherited = (name: string, label: string) => {
    // The parameter of a property named `id` or `_rev` has another name.
    const spoken = uncapitalize(label.replace(/^initWith/, ''));
    const property = [name, spoken, `_${spoken}`].find((each) => findProperty(parent.ancestors, each));
    if (property) return `self.${property}`;
    throw new InputError(
      `A copy cannot be made, because ${parent.name} has no property '${name}' to pass on. Make both models immutable, or both --mutable.`,
      parent.name,
    );
  };
  const parameters = stored.filter((slot) => slot.isParameter);
  const { designated, passed } = initializers;
  const message = () =>
    messageOf(designated, ({ name, label }, index) => {
      const slot = parameters[index - passed.length];
      if (index < passed.length) return inherited(name, label);
      return slot ? copied(slot) : 'NULL';
    });
  const assigned = stored.filter((slot) => throughSuper || (isMutable && !slot.isParameter));
  return {
    /** Neither of the next two holds for an immutable model, which is its own copy. */
    throughSuper,
    message: isMutable && !throughSuper ? message() : null,
    assignments: assigned.map((slot) => ({
      ivar: `_${slot.name}`,
      value: copied(slot),
      flag: slot.isLazy && (!('nullable' in slot.type) || slot.type.nullable),
    })),
    ...copying.view(),
  };
}
