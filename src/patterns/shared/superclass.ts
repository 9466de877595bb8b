/** What a new class inherits, and how its superclass is initialized. */
import { type ClassInfo, findClass, lineage, type ProtocolInfo } from '../../objc/catalog.js';
import { about, InputError, quote } from '../../base/errors.js';
import { containersOf, initializersOf, type Member, methodFrom, referenceTo, RESTORING } from '../../objc/members.js';
import { isInitializer, type Method, readMethod } from '../../objc/method.js';
import { checkName } from '../../objc/names.js';
import { classReference } from '../../objc/resolve.js';
import { isCluster } from '../../objc/sdk/foundation.js';
import type { MethodSyntax } from '../../syntax/declarations.js';
import { objectType } from '../../objc/types.js';
import type { Unit } from './unit.js';

export interface Superclass {
  name: string;
  info?: ClassInfo;
  ancestors: readonly (ClassInfo | ProtocolInfo)[];
  /** The designated initializer that the new one calls. */
  primary: Method;
  /** Its other designated initializers. */
  others: Method[];
  /** Inherited ways in that end in a designated initializer. */
  conveniences: () => Method[];
  unavailable: ReadonlySet<string>;
  /** Whether `--super-init` gave the designated initializers, so that nothing is known of its `-init`. */
  isStated: boolean;
}

const initializers = new WeakMap<object, Method>();

/** Reads an initializer. It is failable only if it says so, even in a header with no nullability. */
function initializerFrom(member: Member<MethodSyntax>, unit: Pick<Unit, 'catalog'>): Method {
  let method = initializers.get(member);
  if (!method) {
    const returns = objectType('instancetype', { nullable: member.syntax.returns.nullable === true });
    initializers.set(
      member,
      (method = { ...methodFrom(member, unit.catalog), returns, resultSpelling: undefined, macros: [] }),
    );
  }
  return method;
}

function readSuperInit(unit: Unit, text: string): Method {
  const method = readMethod(text, unit.catalog);
  if (!isInitializer(method)) {
    throw new InputError(
      `${quote(text)} is not an initializer. Write it like '- (instancetype)initWithURL:(NSURL *)url'.`,
      text,
    );
  }
  return {
    ...method,
    macros: [],
    returns: objectType('instancetype', { nullable: 'nullable' in method.returns && method.returns.nullable }),
  };
}

/** The designated initializer that makes a new instance of an existing class, if it has one that can be called. */
export function primaryInitializer(unit: Pick<Unit, 'catalog'>, className: string): Method | undefined {
  const member = initializersOf(unit.catalog, className).designated.find(
    ({ syntax }) => !RESTORING.includes(syntax.selector),
  );
  return member && initializerFrom(member, unit);
}

export function resolveSuperclass(unit: Unit, name: string, superInits: readonly string[] = []): Superclass {
  const { catalog } = unit;
  const info = findClass(catalog, checkName(name, 'class name'));
  const fail = (reason: string): never => {
    throw new InputError(reason, name);
  };
  if (name === unit.name || lineage(catalog, name).some(({ superclass }) => superclass === unit.name)) {
    fail(`${unit.name} would be its own superclass. Choose another --super.`);
  }
  if (!info && catalog.type(name)) fail(`${name} is not a class. Choose another --super.`);
  if (info?.final) fail(`${name} cannot be subclassed. Choose another --super.`);
  if (isCluster(name)) {
    fail(
      `${name} is a class cluster, and a subclass gets none of its storage. Use the collection or wrapper generator.`,
    );
  }
  const reference = about(name, () => classReference(name, catalog));
  unit.header.require(reference);
  if (!info && superInits.length === 0) {
    unit.notes.push(
      `${reference.assumed} -init is taken as its designated initializer. Say otherwise with --super-init.`,
    );
  }

  const known = initializersOf(catalog, name);
  const designated =
    superInits.length > 0
      ? superInits.map((text) => readSuperInit(unit, text))
      : known.designated.map((each) => initializerFrom(each, unit));
  const primary = designated.find(({ selector }) => !RESTORING.includes(selector));
  const called = known.designated.find(({ syntax }) => syntax.selector === primary?.selector);
  if (called) unit.header.require(referenceTo(called));
  if (called && known.isGuessed && superInits.length === 0) {
    unit.notes.push(
      `${name} marks no initializer as designated, so -${called.syntax.selector} is called. Say otherwise with --super-init.`,
    );
  }
  return {
    name,
    info,
    ancestors: containersOf(catalog, name),
    primary: primary ?? fail(`${name} has no initializer that a subclass can call. Declare one with --super-init.`),
    others: designated.filter((method) => method !== primary),
    conveniences: () => known.convenience.map((each) => initializerFrom(each, unit)),
    unavailable: known.unavailable,
    isStated: superInits.length > 0,
  };
}
