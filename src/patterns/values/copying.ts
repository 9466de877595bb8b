/** Copies that share nothing mutable with the original. */
import { conforms } from '../../objc/catalog.js';
import { collectionOf, isMutable, isTable, mutableName } from '../../objc/sdk/foundation.js';
import { looksLikeSdk } from '../../objc/sdk/frameworks.js';
import { spell } from '../../objc/spelling.js';
import { type ObjcType, objectType } from '../../objc/types.js';
import type { Unit } from '../shared/unit.js';
import { bare, Helpers, shapeOf } from './field.js';
import { isPlainJson } from './freeform.js';
import type { Functions } from './functions.js';

/** Whether it is one of Apple's values that can be changed, though its name does not say so. */
const isChangeable = (type: ObjcType) => isTable(type) || (type.kind === 'object' && !!type.info?.copied);

/** Whether a class of Apple's that can be changed occurs in the type. */
export const holdsMutable = (type: ObjcType): boolean =>
  isMutable(type) ||
  isChangeable(type) ||
  (type.kind === 'object' && !!collectionOf(type) && type.args.some(holdsMutable));

export interface CollectionCopy {
  type: string;
  mutableType: string;
  empty: string;
  keyType: string | null;
  elementType: string;
  elementCopy: string;
  isMutable: boolean;
}

export class Copying {
  private readonly collections = new Helpers<CollectionCopy>();
  private ifPossible: string | null = null;

  /** @param freeform Where the file defines the function that copies JSON. */
  constructor(
    private readonly unit: Unit,
    private readonly freeform?: Functions,
  ) {}

  /** An expression for an independent copy of `value`; the value itself where it cannot change. */
  of(type: ObjcType, value: string): string {
    if (this.freeform && isPlainJson(type)) return `${this.freeform.need('FreeformCopy')}(${value})`;
    if (type.kind !== 'object' || type.name === 'id') return value;
    const { catalog, name } = this.unit;
    const call = (helper: string) =>
      type.nullable ? `${value} ? ${helper}((${spell(type)})${value}) : nil` : `${helper}(${value})`;
    const collection = collectionOf(type);
    const element = collection && type.args.at(-1);
    const elementCopy = element && this.of(element, 'element');
    if (collection && element && elementCopy !== 'element') {
      const mutable = mutableName(collection.name);
      const helper = this.collections.need(`${name}Copy${shapeOf(type)}`, () => ({
        type: spell(bare(type)),
        mutableType: spell(objectType(mutable, { args: type.args })),
        empty: `[${mutable} ${collection.noun}]`,
        keyType: type.args.length > 1 ? spell(type.args[0] as ObjcType) : null,
        elementType: spell(element),
        elementCopy: elementCopy as string,
        isMutable: isMutable(type),
      }));
      return call(helper);
    }
    if (isMutable(type)) return `[${value} mutableCopy]`;
    const isApples = type.info ? type.info.isApple : looksLikeSdk(type.name);
    if (isApples && !isChangeable(type)) return value;
    const isCopyable = type.name === name || conforms(catalog, type.name, 'NSCopying');
    if (isCopyable === false) return value;
    this.unit.source.use(type);
    return isCopyable ? `[${value} copy]` : call((this.ifPossible ??= this.unit.symbol('CopyIfPossible')));
  }

  view() {
    return { collections: this.collections.all, ifPossible: this.ifPossible };
  }
}
