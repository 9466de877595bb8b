/** Values for generated test cases, made to fit their types. */
import { conforms } from '../../objc/catalog.js';
import { initializersOf, membersOf, methodFrom } from '../../objc/members.js';
import { messageOf, type Method } from '../../objc/method.js';
import type { Scope } from '../../objc/names.js';
import { collectionOf, emptyOf, immutableName, isMutable } from '../../objc/sdk/foundation.js';
import { declare, declarePlain, spell } from '../../objc/spelling.js';
import { type BlockType, isNullable, leavesOf, type ObjcType, type ObjectType, zeroOf } from '../../objc/types.js';
import { primaryInitializer } from './superclass.js';
import type { Unit } from './unit.js';

export interface Sample {
  code: string;
  /** Whether it equals itself after a copy, an archive or JSON. */
  isValue: boolean;
}

const value = (code: string): Sample => ({ code, isValue: true });
const standIn = (code: string): Sample => ({ code, isValue: false });

const FOUNDATION: Record<string, (n: number) => string> = {
  NSString: (n) => `@"sample ${n}"`,
  NSNumber: (n) => `@${n}`,
  NSDecimalNumber: (n) => `[NSDecimalNumber decimalNumberWithString:@"${n}.5"]`,
  NSDate: (n) => `[NSDate dateWithTimeIntervalSince1970:${n * 86400}]`,
  NSURL: (n) => `(NSURL *)[NSURL URLWithString:@"https://example.com/${n}"]`,
  NSData: (n) => `[NSData dataWithBytes:"sample ${n}" length:8]`,
  NSUUID: (n) => `(NSUUID *)[[NSUUID alloc] initWithUUIDString:@"00000000-0000-4000-8000-00000000000${n}"]`,
  NSError: (n) => `[NSError errorWithDomain:@"sample" code:${n} userInfo:nil]`,
  NSIndexSet: (n) => `[NSIndexSet indexSetWithIndex:${n}]`,
  NSNull: () => '[NSNull null]',
  id: (n) => `@"sample ${n}"`,
};

/** Makes samples, and imports what they need into the test case. */
export class Samples {
  /** @param path The classes that are being made, which a sample must not need in turn. */
  constructor(
    private readonly unit: Unit,
    private readonly path = [unit.name],
  ) {}

  /** Samples with different `n` differ, where the type allows. */
  of(type: ObjcType, n = 1): Sample {
    this.unit.test.use(type);
    switch (type.kind) {
      case 'void':
        return value('');
      case 'scalar':
        if (type.family === 'bool') return value(n % 2 ? 'YES' : 'NO');
        return value(type.family === 'floating' ? `${n}.5${type.bits === 32 ? 'f' : ''}` : String(n));
      case 'enum': {
        const cases = type.cases.filter((name) => !type.datedCases?.includes(name));
        return value(cases[n % cases.length] ?? `(${type.name})${n % 2}`);
      }
      case 'struct': {
        const fields = leavesOf(type)?.map((leaf, index) => `${leaf.path} = ${this.of(leaf.type, n + index).code}`);
        return fields ? value(`(${type.name}){${fields.join(', ')}}`) : standIn(zeroOf(type));
      }
      case 'handle':
        if (type.name === 'SEL') return standIn(`@selector(${n % 2 ? 'description' : 'hash'})`);
        return standIn(
          type.name === 'Class' ? `(${spell(type)})${n % 2 ? 'NSString' : 'NSNumber'}.class` : this.pointer(type),
        );
      case 'pointer':
        return standIn(this.pointer(type));
      case 'block':
        return standIn(this.block(type));
      case 'object':
        return this.object(type, n);
    }
  }

  /** A message with a sample for each parameter. */
  message(method: Method, n = 1): Sample {
    const all = method.parameters.map(({ type }) => this.of(type, n));
    return {
      code: messageOf(method, (_, index) => all[index]?.code ?? ''),
      isValue: all.every(({ isValue }) => isValue),
    };
  }

  private pointer(type: ObjcType): string {
    return isNullable(type) ? 'NULL' : `(${spell(type)})[NSMutableData dataWithLength:256].mutableBytes`;
  }

  private block(type: BlockType): string {
    const names = type.parameters.map((each, index) => declare(each.type, `argument${index + 1}`));
    if (type.returns.kind === 'void') return `^${names.length ? `(${names.join(', ')})` : ''}{}`;
    const returns = type.returns.kind === 'block' ? '' : `${spell(type.returns)}`;
    return `^${returns}(${names.join(', ') || 'void'}) { return ${this.of(type.returns).code}; }`;
  }

  private object(type: ObjectType, n: number): Sample {
    const mutable = (code: string) => (isMutable(type) ? `[${code} mutableCopy]` : code);
    if (type.boxed) return value(`@(${this.of(type.boxed, n).code})`);
    if (type.cases?.length) return value(type.cases[n % type.cases.length] as string);
    if (type.alias?.name.startsWith('dispatch_'))
      return standIn(type.nullable ? 'nil' : `(${spell(type)})[NSObject new]`);
    const fitsString = type.protocols.every(({ name }) => /^NS(?:Object|Copying|Coding|SecureCoding)$/.test(name));
    const simple = fitsString && FOUNDATION[immutableName(type.name) ?? type.name];
    // Not every Foundation compares errors by value.
    if (simple) return { code: mutable(simple(n)), isValue: type.name !== 'NSError' };
    const collection = collectionOf(type);
    if (collection) {
      const [first, second] = type.args.map((arg) =>
        arg.kind === 'object' && this.path.includes(arg.name) ? standIn('') : this.of(arg, n),
      );
      if (!first?.isValue || second?.isValue === false) return value(emptyOf(type) as string);
      if (second) return value(mutable(`@{${first.code} : ${second.code}}`));
      const array = `@[ ${first.code} ]`;
      const literal = collection.noun === 'array' ? array : `[${collection.name} ${collection.noun}WithArray:${array}]`;
      return value(mutable(literal));
    }
    const made =
      type.info &&
      type.protocols.length === 0 &&
      !this.path.includes(type.name) &&
      this.path.length < 5 &&
      this.instance(type, n);
    if (made && (made.isValue || !type.nullable)) return made;
    if (type.nullable) return value('nil');
    // An initializer that is unavailable raises.
    const maker = type.info && initializersOf(this.unit.catalog, type.name).unavailable.has('-init') ? 'alloc' : 'new';
    return standIn(`(${spell(type)})[${type.name === 'id' ? 'NSObject' : `${type.name}.class`} ${maker}]`);
  }

  private instance(type: ObjectType, n: number): Sample | undefined {
    const { catalog } = this.unit;
    const members = type.info && membersOf(type.info);
    const factories = members?.methods.filter(
      ({ syntax: { isClass, returns, macros } }) =>
        isClass && returns.form === 'named' && returns.name === 'instancetype' && !macros.includes('NS_UNAVAILABLE'),
    );
    const initializer = primaryInitializer(this.unit, type.name);
    const factory = factories?.[(n - 1) % factories.length];
    const method = initializer ?? (factory && methodFrom(factory, catalog));
    if (!method) {
      const shared = members?.properties.find(
        ({ syntax }) => syntax.type.form === 'named' && syntax.type.name === type.name,
      );
      return shared && standIn(`${type.name}.${shared.syntax.name}`);
    }
    this.path.push(type.name);
    const { code, isValue } = this.message(method, n);
    this.path.pop();
    const send = `[${initializer ? `[${type.name} alloc]` : type.name} ${code}]`;
    const isEquatable = [...(members?.selectors ?? [])].some((key) => key.startsWith('-isEqualTo'));
    return {
      code: isNullable(method.returns) ? `(${type.name} *)${send}` : send,
      isValue: isValue && isEquatable && conforms(catalog, type.name, 'NSSecureCoding') === true,
    };
  }
}

/** A local variable that holds a sample, and how to assert that something equals it. */
export function sampleVariable(type: ObjcType, sample: Sample, wanted: string, scope: Scope) {
  const name = scope.take(wanted);
  const leaves = type.kind === 'struct' ? (leavesOf(type) ?? []).map(({ path }) => path) : [''];
  return {
    variable: name,
    declarator: declarePlain(type.kind === 'block' ? { ...type, noescape: false } : type, name),
    value: sample.code,
    /** The access paths to compare: one empty one, or a struct's fields. */
    paths: leaves,
    assertion: type.kind === 'object' || type.kind === 'block' ? 'XCTAssertEqualObjects' : 'XCTAssertEqual',
  };
}
