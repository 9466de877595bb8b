/** Run-time checks that an object is of a declared type, at any depth. */
import { collectionOf } from '../../objc/sdk/foundation.js';
import type { ObjcType, ObjectType } from '../../objc/types.js';
import type { Unit } from '../shared/unit.js';
import { Helpers, shapeOf } from './field.js';
import { isFreeform } from './freeform.js';
import type { Functions } from './functions.js';

export const holdsWholeNumber = ({ boxed }: ObjectType): boolean =>
  !!boxed && (boxed.kind === 'enum' || boxed.family !== 'floating');

/** A test that an `NSNumber` changes if it is stored as the whole number that the type holds. */
export const isOtherNumber = ({ boxed }: ObjectType, value: string): string =>
  `![${value} isEqualToNumber:@([(NSNumber *)${value} ${boxed?.kind === 'scalar' ? boxed.unbox : 'longLongValue'}])]`;

/** Whether its class is all that there is to check. */
const isPlainClass = (type: ObjcType): boolean =>
  type.kind === 'object' &&
  type.name !== 'id' &&
  !holdsWholeNumber(type) &&
  !type.args.length &&
  !type.protocols.length;

export class TypeChecks {
  readonly helpers = new Helpers<{ class: string; elementFails: string; keyFails: string | null }>();

  /** @param freeform Where the file defines the function that copies JSON. */
  constructor(
    private readonly unit: Unit,
    private readonly functions?: Functions,
    private readonly freeform = functions,
  ) {}

  /** An expression that is true if `value`, an `id`, is not of the type. Nil is not. */
  fails(type: ObjcType, value: string): string {
    if (type.kind !== 'object') return `!${value}`;
    if (isFreeform(type) && this.freeform)
      return `(!${value} || ![NSJSONSerialization isValidJSONObject:@[ ${this.freeform.need('FreeformCopy')}(${value}) ]])`;
    this.unit.source.use(type);
    const first = collectionOf(type) && type.args[0];
    if (first) {
      const second = type.args[1];
      if (this.functions?.areShared && !second && first.kind === 'object' && isPlainClass(first))
        return `!${this.functions.need('IsCollection')}(${value}, ${type.name}.class, ${first.name}.class)`;
      const name = this.helpers.need(`${this.unit.name}Is${shapeOf(type)}`, () => ({
        class: type.name,
        keyFails: second ? this.fails(first, 'key') : null,
        elementFails: second ? this.fails(second, '[object objectForKey:key]') : this.fails(first, 'element'),
      }));
      return `!${name}(${value})`;
    }
    const isOtherClass = `![${value} isKindOfClass:${type.name}.class]`;
    if (isPlainClass(type)) return isOtherClass;
    const tests = type.protocols.map(({ name }) => `![${value} conformsToProtocol:@protocol(${name})]`);
    if (type.name !== 'id') tests.unshift(isOtherClass);
    if (holdsWholeNumber(type)) tests.push(isOtherNumber(type, value));
    return tests.length > 1 ? `(${tests.join(' || ')})` : (tests[0] ?? `!${value}`);
  }
}
