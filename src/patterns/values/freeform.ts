/** Values that hold any JSON. */
import { refuse } from '../../base/errors.js';
import { collectionOf } from '../../objc/sdk/foundation.js';
import { spell } from '../../objc/spelling.js';
import { type ObjcType, objectType, type ObjectType } from '../../objc/types.js';
import type { Slot } from '../shared/properties.js';
import type { Unit } from '../shared/unit.js';
import { Functions } from './functions.js';
import type { Conversion } from './options.js';

/** An `id` that holds JSON. */
type Freeform = ObjectType & { isFreeform: true };

export const isFreeform = (type: ObjcType): boolean => 'isFreeform' in type;

export const holdsFreeform = (type: ObjcType): boolean =>
  isFreeform(type) || (type.kind === 'object' && type.args.some(holdsFreeform));

/** Whether the type is JSON throughout: freeform, or immutable arrays and dictionaries of it. */
export function isPlainJson(type: ObjcType): boolean {
  if (type.kind !== 'object' || isFreeform(type)) return isFreeform(type);
  const [first, second] = type.args;
  if (type.name === 'NSArray') return !!first && isPlainJson(first);
  return type.name === 'NSDictionary' && spell(first ?? type) === 'NSString *' && !!second && isPlainJson(second);
}

/** The classes of JSON's values. */
export const JSON_CLASSES = ['NSDictionary', 'NSArray', 'NSString', 'NSNumber', 'NSNull'];

function marked(type: ObjcType): ObjcType {
  if (type.kind !== 'object') return type;
  if (type.name === 'id' && type.protocols.length === 0) return { ...type, isFreeform: true } as Freeform;
  const collection = collectionOf(type);
  if (!collection) return type;
  const keys = collection.noun === 'dictionary' ? [type.args[0] ?? objectType('NSString')] : [];
  return { ...type, args: [...keys, marked(type.args.at(-1) ?? objectType('id'))] };
}

/** The type with its `id` marked as JSON. A collection with no element type holds JSON too. */
export function asFreeform(type: ObjcType, source: string): ObjcType {
  const result = marked(type);
  if (holdsFreeform(result)) return result;
  return refuse(source, `'freeform' applies to id, or to a collection of id, and not to ${spell(type)}. Remove it.`);
}

/** The type as coding and JSON see it. */
export const convertedType = (slot: Slot): ObjcType =>
  slot.attributes.has('freeform') ? asFreeform(slot.type, slot.source) : slot.type;

/** Has the freeform slots copied at every depth. Gives the function that the file defines for that, if any. */
export function prepareFreeform(unit: Unit, slots: readonly Slot[], conversion: Conversion) {
  const functions = new Functions(unit, conversion);
  for (const slot of slots.filter(({ attributes }) => attributes.has('freeform'))) {
    if (slot.isClass || slot.attributes.has('transient'))
      refuse(slot.source, "'freeform' applies to a value that is stored and converted. Remove it.");
    if (isPlainJson(convertedType(slot)) && slot.ownership === 'copy') slot.copier = functions.need('FreeformCopy');
  }
  return functions;
}
