/** How a property holds its value: as it says, or as Cocoa's conventions have it. */
import { InputError } from '../base/errors.js';
import { type Catalog, conforms } from './catalog.js';
import { isCounted } from './sdk/counted.js';
import { FREEZABLE, isMutable } from './sdk/foundation.js';
import { type BlockType, isRetainable, type ObjcType, type ObjectType } from './types.js';

export type Ownership = 'assign' | 'strong' | 'copy' | 'weak' | 'unsafe_unretained';

/** The names of properties that are weak unless they say otherwise. */
export const DELEGATE = /(?:^d|D)(?:elegate|ataSource)$/;

interface Holder {
  name: string;
  type: ObjcType;
  /** The attribute that was written, if any. */
  stated: string | undefined;
  isFreeform: boolean;
  /** Whether a header declares it already. It has then been through the compiler, and keeps the ownership that it has. */
  exists: boolean;
}

function checkUnowned(type: ObjcType, stated: string | undefined): void {
  const isClass = type.kind === 'handle' && type.name === 'Class';
  if (!stated || stated === 'assign' || stated === 'unsafe_unretained' || (isClass && stated !== 'copy')) return;
  throw new InputError(`'${stated}' applies to objects only. Remove it.`);
}

function checkCopyable(type: ObjectType, catalog: Catalog): void {
  if (isMutable(type)) throw new InputError(`'copy' would turn this ${type.name} into an immutable one. Use 'strong'.`);
  if (type.info && conforms(catalog, type.name, 'NSCopying') === false)
    throw new InputError(`${type.name} does not adopt NSCopying, so it cannot be copied. Use 'strong'.`);
}

function inferred({ name, isFreeform }: Holder, type: ObjectType | BlockType): Ownership {
  if (type.kind === 'block' || FREEZABLE.includes(type.name) || type.info?.copied) return 'copy';
  if (isFreeform && type.name === 'id') return 'copy';
  if (type.info?.protocols.includes('NSMutableCopying') && !type.name.includes('Mutable')) return 'copy';
  return DELEGATE.test(name) ? 'weak' : 'strong';
}

function ownershipOf(holder: Holder, catalog: Catalog): Ownership {
  const { type, stated, exists } = holder;
  if (exists && stated === 'copy') return stated;
  if (isCounted(type) && (stated === 'strong' || stated === 'retain' || (!stated && !exists))) return 'strong';
  if (!isRetainable(type)) {
    checkUnowned(type, stated);
    return 'assign';
  }
  if (stated === undefined) return inferred(holder, type);
  if (stated === 'copy' && type.kind === 'object') checkCopyable(type, catalog);
  if (stated === 'retain') return 'strong';
  return stated === 'assign' ? 'unsafe_unretained' : (stated as Ownership);
}

/** `isOwnedHandle` says that the property retains a Core Foundation type. */
export function decideOwnership(holder: Holder, catalog: Catalog): { ownership: Ownership; isOwnedHandle: boolean } {
  const ownership = ownershipOf(holder, catalog);
  return { ownership, isOwnedHandle: ownership === 'strong' && isCounted(holder.type) };
}
