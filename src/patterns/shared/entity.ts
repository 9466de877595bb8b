/** A class for an entity of Core Data, which stores the properties and supplies their accessors. */
import { InputError, refuse } from '../../base/errors.js';
import { stringLiteral } from '../../base/text.js';
import type { Property } from '../../objc/property.js';
import { isMutable } from '../../objc/sdk/foundation.js';
import { spell } from '../../objc/spelling.js';
import type { OptionSpecs, Request } from '../pattern.js';
import type { Slot } from './properties.js';
import type { Superclass } from './superclass.js';
import type { Unit } from './unit.js';

export const ENTITY_OPTIONS = {
  entity: {
    type: 'boolean',
    help: 'Make the properties the @dynamic attributes of a Core Data entity',
    prompt: 'Are the properties attributes of a Core Data entity?',
    when: (given) => given.super !== undefined && given.super !== 'NSObject',
  },
  'entity-name': { type: 'string', placeholder: 'NAME', help: 'As --entity, where the entity has another name' },
} as const satisfies OptionSpecs;

export interface EntityValues {
  entity?: boolean;
  'entity-name'?: string;
}

export const isEntity = (options: EntityValues): boolean => !!options.entity || options['entity-name'] !== undefined;

export const isManaged = (parent: Superclass): boolean =>
  parent.ancestors.some(({ name }) => name === 'NSManagedObject');

/** An entity needs no `--super`. */
export function withEntitySuperclass<Values extends EntityValues & { super: string }>(request: Request<Values>) {
  const { options } = request;
  const isImplied = isEntity(options) && options.super === 'NSObject';
  return isImplied ? { ...request, options: { ...options, super: 'NSManagedObject' } } : request;
}

const NEEDS_OWN_ACCESSORS = ['lazy', 'validate', 'atomic', 'null_resettable', 'direct', 'getter', 'setter', 'readonly'];

function checkAttribute({ source, attributes, type, ownership, initial }: Property): void {
  const custom = NEEDS_OWN_ACCESSORS.find((name) => attributes.has(name));
  if (custom && (custom !== 'readonly' || initial !== undefined))
    refuse(source, `Core Data supplies the accessors, so '${custom}' would not hold. Remove it.`);
  if (ownership === 'weak' || ownership === 'unsafe_unretained')
    refuse(source, 'Core Data owns the values of an entity. Make it (strong).');
  if (isMutable(type)) refuse(source, 'Core Data would not see changes made inside it. Use the immutable class.');
  if (type.kind !== 'object' && type.kind !== 'scalar' && type.kind !== 'enum')
    refuse(source, `Core Data cannot store a ${spell(type)}. Use a number or an object.`);
}

export function checkEntity(parent: Superclass, properties: readonly Property[], options: object): void {
  if (!isManaged(parent)) {
    throw new InputError(
      `--entity needs a class below NSManagedObject, and ${parent.name} is not known to be one. Choose another --super.`,
      parent.name,
    );
  }
  for (const [name, value] of Object.entries(options)) {
    const isGiven = Array.isArray(value) ? value.length > 0 : value === true;
    if (isGiven && ['factory', 'failable', 'convenience', 'super-init'].includes(name))
      throw new InputError(
        `An entity is made with -initWithContext:, and has no initializer of its own. Drop --${name}.`,
      );
  }
  for (const property of properties) if (!property.attributes.has('class')) checkAttribute(property);
}

export function entityView(unit: Unit, slots: readonly Slot[], options: EntityValues) {
  const name = options['entity-name'];
  const attributes = slots.filter((slot) => !slot.isClass);
  const defaults = attributes.flatMap(({ name, initial }) => (initial === undefined ? [] : { name, value: initial }));
  unit.reserve('+fetchRequest', ...(defaults.length > 0 ? ['-awakeFromInsert'] : []));
  unit.header.add('<CoreData/CoreData.h>');
  return {
    /** As a literal; null where Core Data is to find the entity by its class. */
    name: name === undefined ? null : stringLiteral(name),
    attributes: attributes.map((slot) => slot.name),
    defaults,
  };
}
