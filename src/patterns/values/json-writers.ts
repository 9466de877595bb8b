/** The expressions that turn values into what `NSJSONSerialization` takes. */
import { stringLiteral } from '../../base/text.js';
import { collectionOf, isMutable } from '../../objc/sdk/foundation.js';
import { declarePlain } from '../../objc/spelling.js';
import { type EnumType, type ObjcType, type ObjectType, type ScalarType } from '../../objc/types.js';
import type { Unit } from '../shared/unit.js';
import { bare, frozen, Helpers, shapeOf } from './field.js';
import { isFreeform } from './freeform.js';
import type { Functions } from './functions.js';
import { formatOf, type JsonRules, structKeys, variationOf } from './json-rules.js';

/** JSON has no NaN or infinity, and `NSJSONSerialization` raises on them. */
const finite = (double: string, number: string) => `isfinite(${double}) ? (id)${number} : NSNull.null`;

const truth = (value: string) => `${value} ? @YES : @NO`;

/** A colon would be hard to tell from that of a dictionary's entry. */
const inLiteral = (expression: string) => (expression.includes('?') ? `(${expression})` : expression);

function boxed(held: ScalarType | EnumType, value: string): string {
  if (held.kind === 'enum') {
    return held.hasStrings
      ? `(id)NSStringFrom${held.name}((${held.name})${value}.longLongValue) ?: NSNull.null`
      : value;
  }
  if (held.family === 'bool') return truth(`${value}.boolValue`);
  return held.family === 'floating' ? finite(`${value}.doubleValue`, value) : value;
}

export class JsonWriters {
  readonly helpers = new Helpers<object>();

  /** @param freeform The functions among which the file defines the one that copies JSON. */
  constructor(
    private readonly unit: Unit,
    private readonly functions: Functions,
    private readonly freeform: Functions,
  ) {}

  /** An expression for the JSON form of `value`, which is not nil. */
  of(type: ObjcType, value: string, rules: JsonRules): string {
    switch (type.kind) {
      case 'scalar':
        if (type.family === 'bool') return truth(value);
        return type.family === 'floating' ? finite(value, `@(${value})`) : `@(${value})`;
      case 'enum':
        return type.hasStrings ? `NSStringFrom${type.name}(${value})` : `@(${value})`;
      case 'struct': {
        const entries = structKeys(type, rules).map(
          (leaf) => `${leaf.key} : ${inLiteral(this.of(leaf.type, value + leaf.path, rules))}`,
        );
        return `@{${entries.join(', ')}}`;
      }
      case 'object':
        if (isFreeform(type)) return `${this.freeform.need('FreeformCopy')}(${value})`;
        if (type.boxed) return boxed(type.boxed, value);
        return collectionOf(type) ? this.collection(type, value, rules) : this.object(type, value, rules);
      default:
        return value;
    }
  }

  private object(type: ObjectType, value: string, rules: JsonRules): string {
    switch ((frozen(type) as ObjectType).name) {
      case 'NSString':
        return value;
      case 'NSNumber':
      case 'NSDecimalNumber':
        return finite(`${value}.doubleValue`, value);
      case 'NSDate':
        return this.date(value, rules);
      case 'NSURL':
        return `(id)${value}.absoluteString`;
      case 'NSUUID':
        return `${value}.UUIDString`;
      case 'NSData':
        return `[${value} base64EncodedStringWithOptions:0]`;
      default:
        return `${value}.JSONObject`;
    }
  }

  private date(value: string, { date }: JsonRules): string {
    const seconds = `[${value} timeIntervalSince1970]`;
    if (date === 'iso8601') return `${this.functions.need('JSONFromDate')}(${value})`;
    // A date counts from 2001, so the seconds since 1970 come back with noise below the microsecond.
    if (date === 'seconds') return `@(round(${seconds} * 1e6) / 1e6)`;
    if (date === 'milliseconds') return `@(llround(${seconds} * 1000))`;
    return `[${this.functions.need('FixedDateFormatter')}(${stringLiteral(formatOf(date))}) stringFromDate:${value}]`;
  }

  private collection(type: ObjectType, value: string, rules: JsonRules): string {
    const element = type.args.at(-1) ?? type;
    const isDictionary = type.args.length > 1;
    const isJsonClass = isDictionary || collectionOf(type)?.noun === 'array';
    if (isFreeform(element) && isJsonClass) return this.of(element, value, rules);
    const written = this.of(element, 'element', rules);
    if (written === 'element' && isJsonClass) return isMutable(type) ? `[${value} copy]` : value;
    const helper = this.helpers.need(`${this.unit.name}JSONFrom${shapeOf(type)}${variationOf(type, rules)}`, () => ({
      parameter: declarePlain(bare(type), 'values'),
      element: declarePlain(element, 'element'),
      written,
      isDictionary,
    }));
    return `${helper}(${value})`;
  }
}
