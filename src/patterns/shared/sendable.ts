/** Swift takes `NS_SWIFT_SENDABLE` on trust, so it is written only where it is known to be true. */
import { refuse, InputError } from '../../base/errors.js';
import { words } from '../../base/text.js';
import { lineage } from '../../objc/catalog.js';
import { collectionOf } from '../../objc/sdk/foundation.js';
import { spell } from '../../objc/spelling.js';
import type { ObjcType, ObjectType } from '../../objc/types.js';
import type { Slot } from './properties.js';
import type { Unit } from './unit.js';

/** Apple's classes whose instances never change, or guard themselves. */
const SAFE_CLASSES = `NSNumber NSDecimalNumber NSDate NSDateInterval NSURL NSUUID NSNull NSError NSLocale NSTimeZone
  NSIndexPath NSURLResponse NSHTTPURLResponse NSRegularExpression NSBundle NSLock NSRecursiveLock NSCondition
  NSNotificationCenter NSOperationQueue NSProgress NSURLSession UIColor UIImage UIFont NSColor CLLocation`;

/** Classes that can change, or have a subclass that can. Swift imports them as values, so a copy is safe. */
const SAFE_COPIES = 'NSString NSData NSIndexSet NSCharacterSet NSURLRequest NSDateComponents NSCalendar';

const isMarked = (unit: Unit, name: string) =>
  name === unit.name || lineage(unit.catalog, name).some(({ sendable }) => sendable);

function isSafeObject(unit: Unit, type: ObjectType, isCopy: boolean): boolean {
  if (collectionOf(type)) {
    const isFrozen = isCopy && !type.name.includes('Mutable');
    return isFrozen && type.args.length > 0 && type.args.every((element) => isSendable(unit, element));
  }
  if (words(SAFE_COPIES).includes(type.name)) return isCopy;
  if (words(SAFE_CLASSES).includes(type.name) || isMarked(unit, type.name)) return true;
  return type.protocols.some(({ name }) => unit.catalog.protocol(name)?.sendable);
}

/** @param isCopy False where the holder keeps the very object that it was given. */
export function isSendable(unit: Unit, type: ObjcType, isCopy = true): boolean {
  switch (type.kind) {
    case 'void':
    case 'scalar':
    case 'enum':
      return true;
    case 'struct':
      return type.fields !== undefined;
    case 'handle':
      return ['Class', 'SEL', 'CGColorRef', 'CGImageRef'].includes(type.name);
    case 'pointer':
      return false;
    case 'block':
      return !!type.macros?.includes('NS_SWIFT_SENDABLE');
    case 'object':
      return isSafeObject(unit, type, isCopy);
  }
}

function adviceFor(unit: Unit, type: ObjcType): string {
  if (type.kind === 'block') return 'Write NS_SWIFT_SENDABLE before its ^';
  if (isSendable(unit, type)) return 'Make it (copy)';
  const isOwnClass = type.kind === 'object' && type.header?.startsWith('"');
  return isOwnClass ? `Make ${type.name} Sendable first` : 'Use a type that cannot change';
}

function checkSlot(unit: Unit, slot: Slot): void {
  if ((slot.isWritable || slot.isLazy) && !slot.isAtomic) {
    refuse(
      slot.source,
      '--sendable would be false, as two threads could set this at once. Make it readonly or atomic.',
    );
  }
  // A snapshot is handed out as an immutable copy, so only what it holds matters.
  const { type } = slot;
  const exposed =
    slot.isSnapshot && type.kind === 'object' ? { ...type, name: type.name.replace('Mutable', '') } : type;
  if (isSendable(unit, exposed, slot.isSnapshot || slot.ownership === 'copy')) return;
  const reason = `--sendable would be false, as this ${spell(type).replace(/ \*$/, '')} is not known to be safe to share.`;
  refuse(slot.source, `${reason} ${adviceFor(unit, type)}, or drop --sendable.`);
}

/** With `--sendable`, refuses state that threads could race on. The main actor guards all state by itself. */
export function checkSendable(unit: Unit, slots: readonly Slot[], superclass = 'NSObject'): void {
  if (!unit.promisesSendable) return;
  if (superclass !== 'NSObject' && !isMarked(unit, superclass)) {
    throw new InputError(
      `--sendable would be false, as ${superclass} is not known to be Sendable. Choose another --super, or drop --sendable.`,
      superclass,
    );
  }
  for (const slot of slots) if (!slot.isClass) checkSlot(unit, slot);
}
