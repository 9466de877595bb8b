/** Run-time checks that an object is of a declared type, at any depth. */
import { collectionOf } from '../../objc/sdk/foundation.js';
import type { ObjcType } from '../../objc/types.js';
import type { Unit } from '../shared/unit.js';
import { Helpers, shapeOf } from './field.js';

export class TypeChecks {
  readonly helpers = new Helpers<{ class: string; elementFails: string; keyFails: string | null }>();

  constructor(private readonly unit: Unit) {}

  /** An expression that is true if `value`, an `id`, is not of the type. Nil is not. */
  fails(type: ObjcType, value: string): string {
    if (type.kind !== 'object') return `!${value}`;
    this.unit.source.use(type);
    const first = collectionOf(type) && type.args[0];
    if (first) {
      const second = type.args[1];
      const name = this.helpers.need(`${this.unit.name}Is${shapeOf(type)}`, () => ({
        class: type.name,
        keyFails: second ? this.fails(first, 'key') : null,
        elementFails: second ? this.fails(second, '[object objectForKey:key]') : this.fails(first, 'element'),
      }));
      return `!${name}(${value})`;
    }
    const isOtherClass = `![${value} isKindOfClass:${type.name}.class]`;
    if (type.name !== 'id' && type.protocols.length === 0) return isOtherClass;
    const tests = type.protocols.map(({ name }) => `![${value} conformsToProtocol:@protocol(${name})]`);
    if (type.name !== 'id') tests.unshift(isOtherClass);
    return tests.length > 1 ? `(${tests.join(' || ')})` : (tests[0] ?? `!${value}`);
  }
}
