/** Secure coding: which values can be archived, under which keys, and how each is read back. */
import { type Catalog, conforms } from '../../objc/catalog.js';
import { refuse } from '../../base/errors.js';
import { capitalize, type Scope } from '../../objc/names.js';
import { collectionOf, FREEZABLE, isMutable } from '../../objc/sdk/foundation.js';
import { spell } from '../../objc/spelling.js';
import { stringLiteral, unique } from '../../base/text.js';
import {
  type EnumType,
  isNullable,
  leavesOf,
  type ObjcType,
  perType,
  type ScalarType,
  type StructType,
} from '../../objc/types.js';
import { stored } from '../shared/properties.js';
import type { Unit } from '../shared/unit.js';
import { TypeChecks } from './checks.js';
import { structFormat } from './equality.js';
import { type Field, frozen, Helpers, ivarOf, shapeOf, valueOf } from './field.js';

/** Why a type cannot be archived securely; undefined if it can. */
export function archiveObstacle(type: ObjcType, catalog: Catalog): string | undefined {
  if (type.kind === 'scalar' || type.kind === 'enum') return undefined;
  if (type.kind === 'struct') return leavesOf(type) ? undefined : `the fields of ${type.name} are not known`;
  if (type.kind !== 'object') return `${type.kind === 'block' ? 'a block' : spell(type)} cannot be archived`;
  if (type.name === 'id' || type.name === 'NSObject') return `${spell(type)} names no class to allow when decoding`;
  if (collectionOf(type) && type.args.length === 0)
    return `${type.name} needs the types of its elements in angle brackets`;
  if (!FREEZABLE.includes(type.name) && conforms(catalog, type.name, 'NSSecureCoding') === false)
    return `${type.name} does not adopt NSSecureCoding`;
  return type.args.map((arg) => archiveObstacle(arg, catalog)).find(Boolean);
}

export const classesIn = perType((type): string[] =>
  type.kind === 'object' ? unique([(frozen(type) as typeof type).name, ...type.args.flatMap(classesIn)]) : [],
);

/** The coder's methods for a number, and the type that they take. */
function numberCoding(type: ScalarType | EnumType): [method: string, wire: string] {
  if (type.kind === 'enum') return ['Int64', 'int64_t'];
  if (type.family === 'bool') return ['Bool', type.name];
  if (type.family === 'floating') return [type.bits === 32 ? 'Float' : 'Double', type.name];
  if (type.name === 'NSInteger') return ['Integer', type.name];
  return type.name === 'int' ? ['Int', 'int'] : ['Int64', 'int64_t'];
}

const numberView = perType((type: ScalarType | EnumType) => {
  const [method, wire] = numberCoding(type);
  return {
    method,
    encodeCast: wire === type.name ? '' : `(${wire})`,
    decodeCast: wire === type.name ? '' : `(${type.name})`,
  };
});

const leafType = (type: ObjcType) =>
  type.kind === 'scalar' && type.family === 'floating'
    ? { name: 'double', print: '%.17g', scan: '%lf' }
    : type.kind === 'scalar' && type.family === 'unsigned'
      ? { name: 'unsigned long long', print: '%llu', scan: '%llu' }
      : { name: 'long long', print: '%lld', scan: '%lld' };

function structHelper(unit: Unit, type: StructType) {
  const leaves = (leavesOf(type) ?? []).map(({ path, type: leaf }, index) => ({
    path,
    member: path.slice(1),
    type: leaf.name,
    wideType: leafType(leaf).name,
    variable: `field${index + 1}`,
  }));
  return {
    type: type.name,
    printer: `${unit.name}StringFrom${shapeOf(type)}`,
    printFormat: structFormat(type, (leaf) => leafType(leaf).print),
    scanFormat: structFormat(type, (leaf) => leafType(leaf).scan),
    leaves,
    count: leaves.length,
  };
}

const isReservedKey = (key: string) => key === '' || key.startsWith('$');

const classList = perType((type) =>
  classesIn(type)
    .map((name) => `${name}.class`)
    .join(', '),
);

/** Collects the coding of one class. */
export class Coding {
  private readonly checks: TypeChecks;
  private readonly structs = new Helpers<ReturnType<typeof structHelper>>();
  private readonly keys: { constant: string; literal: string }[] = [];
  private canFail = false;
  private hasFormerKeys = false;

  constructor(
    private readonly unit: Unit,
    private readonly scope: Scope,
  ) {
    this.checks = new TypeChecks(unit);
  }

  /** Declares the constant for a key that the pattern itself writes and checks. */
  ownKey(name: string, key: string): string {
    this.canFail = true;
    return this.key(name, key);
  }

  key(name: string, key: string, source?: string): string {
    this.unit.claimName('archive key', key, source);
    const constant = this.unit.symbol(`${capitalize(name)}Key`, source);
    this.keys.push({ constant, literal: stringLiteral(key) });
    return constant;
  }

  field(field: Field) {
    const { unit } = this;
    const { type } = field;
    const obstacle = archiveObstacle(type, unit.catalog);
    if (obstacle) refuse(field.source, `${obstacle}. Change the type, or mark it (transient).`);
    if (isReservedKey(field.key) || field.formerKeys.some(isReservedKey))
      refuse(field.source, 'an archive key cannot be empty or start with $. Choose another.');
    const constant = this.key(field.storage, field.key, field.source);
    for (const key of field.formerKeys) unit.claimName('archive key', key, field.source);
    this.hasFormerKeys ||= field.formerKeys.length > 0;
    this.canFail ||= type.kind === 'object' || type.kind === 'struct';
    return {
      ivar: ivarOf(field),
      value: valueOf(field),
      constant,
      formerKeys: field.formerKeys.map(stringLiteral).join(', '),
      /** The key to read: the constant, or a variable that holds whichever key the archive has. */
      key: field.formerKeys.length > 0 ? this.scope.take(`${field.storage}Key`) : constant,
      default: field.start === undefined || field.isLazy ? null : stored(field, field.start),
      mayBeMissing: field.start !== undefined,
      number: type.kind === 'scalar' || type.kind === 'enum' ? numberView(type) : null,
      struct: type.kind === 'struct' ? this.struct(type) : null,
      object: type.kind === 'object' ? this.object(field) : null,
    };
  }

  private struct(type: StructType) {
    const decode = this.structs.need(`${this.unit.name}Decode${shapeOf(type)}`, () => structHelper(this.unit, type));
    return { decode, printer: `${this.unit.name}StringFrom${shapeOf(type)}` };
  }

  private object(field: Field) {
    const variable = this.scope.take(field.storage);
    // A weak value has to stay the very object that its owner decodes.
    const isWeak = field.ownership === 'weak';
    const fails = this.checks.fails(isWeak ? field.type : frozen(field.type), variable);
    return {
      variable,
      classes: classList(field.type),
      classesVariable: classesIn(field.type).length > 1 ? this.scope.take(`${field.storage}Classes`) : null,
      fails: isNullable(field.type) ? `${variable} && ${fails}` : fails,
      stored: isMutable(field.type) && !isWeak ? `[${variable} mutableCopy]` : stored(field, variable),
      isWeak,
    };
  }

  /** Call this after the last field. */
  view() {
    return {
      keys: this.keys,
      error: this.canFail ? this.unit.symbol('DecodingError') : null,
      firstKey: this.hasFormerKeys ? this.unit.symbol('FirstKeyPresent') : null,
      checks: this.checks.helpers.all,
      structs: this.structs.all,
    };
  }
}
