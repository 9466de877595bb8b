/** Conversion to and from what `NSJSONSerialization` reads and writes. */
import { refuse } from '../../base/errors.js';
import type { Scope } from '../../objc/names.js';
import { collectionOf, isMutable, mutableName } from '../../objc/sdk/foundation.js';
import { looksLikeSdk } from '../../objc/sdk/frameworks.js';
import { declare, declarePlain, spell } from '../../objc/spelling.js';
import { stringLiteral, unique } from '../../base/text.js';
import {
  isNullable,
  leavesOf,
  type ObjcType,
  objectType,
  type ObjectType,
  type ScalarType,
  type StructType,
  withNullable,
} from '../../objc/types.js';
import { boxing } from '../shared/boxing.js';
import { stored } from '../shared/properties.js';
import type { Unit } from '../shared/unit.js';
import { type Field, frozen, Helpers, ivarOf, shapeOf, valueOf } from './field.js';

type Owner = { source: string };
const NUMBER = objectType('NSNumber');

/** Foundation's classes with a JSON form: the template that reads each, and the expression that writes it. */
const LEAVES: Record<string, [template: string, write: (value: string, name: string) => string]> = {
  NSString: ['string', (value) => value],
  NSNumber: ['any-number', (value) => value],
  NSDecimalNumber: ['decimal', (value) => value],
  NSDate: ['date', (value, name) => `${name}JSONFromDate(${value})`],
  NSURL: ['url', (value) => `(id)${value}.absoluteString`],
  NSUUID: ['uuid', (value) => `${value}.UUIDString`],
  NSData: ['data', (value) => `[${value} base64EncodedStringWithOptions:0]`],
};

const INT64: ScalarType = { kind: 'scalar', name: 'int64_t', family: 'signed', bits: 64, unbox: 'longLongValue' };

/** A struct's fields under their own names (`x`, `width`), or their whole paths where those repeat. */
function structKeys(type: StructType) {
  const leaves = leavesOf(type) ?? [];
  const names = leaves.map(({ path }) => path.replace(/.*\./, ''));
  const areDistinct = unique(names).length === names.length;
  return leaves.map((leaf, index) => ({
    ...leaf,
    key: stringLiteral(areDistinct ? (names[index] as string) : leaf.path.slice(1)),
  }));
}

/** Collects the JSON conversion of one class. */
export class Json {
  private readonly readers = new Helpers<{ template: string; returns: string }>();
  private readonly writers = new Helpers<object>();
  private hasOptional = false;

  constructor(
    private readonly unit: Unit,
    private readonly scope: Scope,
  ) {}

  /** The function that reads a value of the type, boxed if it is no object. It gives nil on failure. */
  reader(type: ObjcType, owner: Owner): string {
    const need = (shape: string, template: string, returns: ObjcType, view: () => object = () => ({})) =>
      this.readers.need(`${this.unit.name}${shape}FromJSON`, () => ({
        template,
        returns: declare(withNullable(returns, true), ''),
        ...view(),
      }));
    if (type.kind === 'enum') {
      return type.hasStrings
        ? need(shapeOf(type), 'enum', NUMBER, () => ({ enum: type.name }))
        : this.reader(INT64, owner);
    }
    if (type.kind === 'scalar') {
      if (type.family === 'bool') return need('Bool', 'bool', NUMBER);
      if (type.family === 'floating') return need('Double', 'number', NUMBER);
      const limit = `${type.family === 'unsigned' ? 'U' : ''}INT${type.bits}`;
      const shape = `${type.family === 'unsigned' ? 'U' : ''}Int${type.bits}`;
      return need(shape, 'integer', NUMBER, () => ({
        isSigned: type.family === 'signed',
        minimum: type.bits < 64 && type.family === 'signed' ? `${limit}_MIN` : null,
        maximum: type.bits < 64 ? `${limit}_MAX` : null,
      }));
    }
    if (type.kind === 'struct' && leavesOf(type)) {
      return need(shapeOf(type), 'struct', objectType('NSArray', { args: [NUMBER] }), () => ({
        leaves: structKeys(type).map(({ key, type: leaf }, index) => ({
          key,
          reader: this.reader(leaf, owner),
          variable: `field${index + 1}`,
        })),
      }));
    }
    if (type.kind !== 'object' || type.name === 'id')
      return refuse(owner.source, `${spell(type)} has no JSON form. Mark it (transient).`);
    this.unit.source.use(type);
    const plain = objectType(type.name, { args: type.args });
    if (type.cases && type.alias) return need(shapeOf(type), 'string-enum', type, () => ({ enum: type.alias?.name }));
    if (collectionOf(type))
      return need(shapeOf(type), type.args.length > 1 ? 'dictionary' : 'array', plain, () =>
        this.collection(type, owner),
      );
    if (isMutable(type))
      return need(shapeOf(type), 'mutable', plain, () => ({ reader: this.reader(frozen(type), owner) }));
    const leaf = Object.hasOwn(LEAVES, type.name) ? LEAVES[type.name] : undefined;
    if (leaf) return need(shapeOf(type), leaf[0], plain);
    if (looksLikeSdk(type.name) && !type.info?.json)
      refuse(owner.source, `${type.name} has no JSON form. Mark it (transient).`);
    if (type.info && !type.info.json && type.name !== this.unit.name) {
      refuse(
        owner.source,
        `${type.name} has no initWithJSON:error:. Generate it with --json, or mark this (transient).`,
      );
    }
    return need(shapeOf(type), 'model', plain, () => ({ class: type.name }));
  }

  private collection(type: ObjectType, owner: Owner) {
    const { name, noun } = collectionOf(type) as NonNullable<ReturnType<typeof collectionOf>>;
    const [key] = type.args;
    const element =
      type.args.at(-1) ?? refuse(owner.source, `${type.name} needs the types of its elements in angle brackets.`);
    if (type.args.length > 1 && !(key?.kind === 'object' && key.name === 'NSString'))
      refuse(owner.source, 'JSON keys are strings. Use NSString keys.');
    return {
      reader: this.reader(element, owner),
      element: declarePlain(element, 'element'),
      result: declarePlain(objectType(mutableName(name), { args: type.args }), 'result'),
      empty: `[${mutableName(name)} ${noun}]`,
      isMutable: isMutable(type),
    };
  }

  /** An expression for the JSON form of `value`, which is not nil. */
  write(type: ObjcType, value: string): string {
    if (type.kind === 'scalar') return type.family === 'bool' ? `(${value} ? @YES : @NO)` : `@(${value})`;
    if (type.kind === 'enum') return type.hasStrings ? `NSStringFrom${type.name}(${value})` : `@(${value})`;
    if (type.kind === 'struct') {
      return `@{${structKeys(type)
        .map((leaf) => `${leaf.key} : ${this.write(leaf.type, value + leaf.path)}`)
        .join(', ')}}`;
    }
    if (type.kind !== 'object') return value;
    const element = collectionOf(type) && type.args.at(-1);
    if (!element) return LEAVES[(frozen(type) as ObjectType).name]?.[1](value, this.unit.name) ?? `${value}.JSONObject`;
    const written = this.write(element, 'element');
    const isDictionary = type.args.length > 1;
    if (written === 'element' && (isDictionary || collectionOf(type)?.noun === 'array'))
      return isMutable(type) ? `[${value} copy]` : value;
    const helper = this.writers.need(`${this.unit.name}JSONFrom${shapeOf(type)}`, () => ({
      parameter: declarePlain(objectType(type.name, { args: type.args }), 'values'),
      element: declarePlain(element, 'element'),
      written,
      isDictionary,
    }));
    return `${helper}(${value})`;
  }

  /** @param group Sets apart fields that never share one JSON object. */
  field(field: Field, group = '') {
    const { type } = field;
    this.unit.claimName('JSON key', `${group}${field.jsonKey}`, field.source);
    const variable = this.scope.take(field.storage);
    const isOptional = isNullable(type) || field.start !== undefined;
    this.hasOptional ||= isOptional;
    const assign = (path: string, value: string) => ({ target: ivarOf(field) + path, value });
    const unboxed = (leaf: ObjcType, value: string) => boxing(leaf)?.unbox(value) ?? stored(field, value);
    const boxedType =
      type.kind === 'object' ? type : type.kind === 'struct' ? objectType('NSArray', { args: [NUMBER] }) : NUMBER;
    return {
      key: stringLiteral(field.jsonKey),
      reader: this.reader(type, field),
      variable,
      declarator: declarePlain(boxedType, variable),
      assignments:
        type.kind === 'struct'
          ? structKeys(type).map((leaf, index) => assign(leaf.path, unboxed(leaf.type, `${variable}[${index}]`)))
          : [assign('', unboxed(type, variable))],
      isOptional,
      isNullable: isNullable(type),
      ivar: ivarOf(field),
      value: valueOf(field),
      default: field.start === undefined || field.isLazy || field.start === 'nil' ? null : stored(field, field.start),
      written: this.write(
        type,
        isNullable(type) && (collectionOf(type) || /Date$/.test(shapeOf(type)))
          ? `(${spell(type)})${valueOf(field)}`
          : valueOf(field),
      ),
    };
  }

  /** Call this after the last field. */
  view() {
    const readers = this.readers.all;
    const uses = (...templates: string[]) => readers.some(({ template }) => templates.includes(template));
    return {
      fail: this.unit.symbol('JSONFailure'),
      isPresent: this.hasOptional ? this.unit.symbol('JSONIsPresent') : null,
      dates: uses('date'),
      readers: readers.map((reader) => ({ ...reader, template: `json/read-${reader.template}` })),
      writers: this.writers.all,
    };
  }
}

/** The capitalized words in declarations that are converted: the types that they might name. */
export const namedTypes = (declarations: readonly string[]): string[] =>
  declarations
    .filter((text) => !/\b(?:transient|weak)\b/.test(text))
    .flatMap((text) => text.replace(/=[^)]*$/, '').match(/\b[A-Z]\w*/g) ?? []);
