/** What generators need to know about Foundation's classes. */
import { words } from '../../base/text.js';
import type { ObjcType } from '../types.js';

/** Classes that have an `NSMutable…` subclass. */
export const FREEZABLE = words(`NSString NSAttributedString NSData NSArray NSSet NSOrderedSet NSDictionary NSIndexSet
  NSCharacterSet NSURLRequest NSParagraphStyle`);

export const mutableName = (name: string): string => `NSMutable${name.slice(2)}`;

const IMMUTABLE_NAMES = new Map(FREEZABLE.map((name) => [mutableName(name), name]));

/** `NSArray` for `NSMutableArray`; undefined for a class that is no mutable variant. */
export const immutableName = (name: string): string | undefined => IMMUTABLE_NAMES.get(name);

export const isMutable = (type: ObjcType): boolean => type.kind === 'object' && immutableName(type.name) !== undefined;

/** Classes that are a front for private subclasses, so that a subclass of ours would have no storage. */
export const isCluster = (name: string): boolean =>
  /^NS(?:Mutable)?(?:String|AttributedString|Data|Array|Set|OrderedSet|Dictionary|IndexSet|CharacterSet|Number|Date)$/.test(
    name,
  );

/** The collections that can hold weakly. They have no immutable form. */
export const isTable = (type: ObjcType): boolean => type.kind === 'object' && /^NS(?:Hash|Map)Table$/.test(type.name);

export const TYPE_PARAMETERS: Record<string, string[]> = {
  ...Object.fromEntries(
    words('NSArray NSSet NSOrderedSet NSHashTable NSEnumerator').map((name) => [name, ['ObjectType']]),
  ),
  ...Object.fromEntries(words('NSDictionary NSCache NSMapTable').map((name) => [name, ['KeyType', 'ObjectType']])),
  NSMeasurement: ['UnitType'],
  NSFetchedResultsController: ['ResultType'],
};

export interface Collection {
  /** The immutable class. */
  name: string;
  /** Its name in selectors: `array`, `orderedSet`. */
  noun: string;
  empty: string;
}

const COLLECTIONS: Collection[] = [
  { name: 'NSArray', noun: 'array', empty: '@[]' },
  { name: 'NSDictionary', noun: 'dictionary', empty: '@{}' },
  { name: 'NSSet', noun: 'set', empty: '[NSSet set]' },
  { name: 'NSOrderedSet', noun: 'orderedSet', empty: '[NSOrderedSet orderedSet]' },
];

const COLLECTIONS_BY_CLASS = new Map(
  COLLECTIONS.flatMap((each) => [each.name, mutableName(each.name)].map((name) => [name, each] as const)),
);

export function collectionOf(type: ObjcType): Collection | undefined {
  return type.kind === 'object' ? COLLECTIONS_BY_CLASS.get(type.name) : undefined;
}

/** An empty collection, or an empty mutable string or data, of this type. */
export function emptyOf(type: ObjcType): string | undefined {
  if (type.kind !== 'object') return undefined;
  const collection = collectionOf(type);
  if (!isMutable(type)) return collection?.empty;
  const noun =
    collection?.noun ?? { NSMutableString: 'string', NSMutableData: 'data', NSMutableIndexSet: 'indexSet' }[type.name];
  return noun && `[${type.name} ${noun}]`;
}
