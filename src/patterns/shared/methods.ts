/** Methods with bodies for the user to fill in: those asked for, and those that adopted protocols require. */
import type { ClassInfo, ProtocolInfo } from '../../objc/catalog.js';
import { about, InputError, quote } from '../../base/errors.js';
import { membersOf, methodFrom, propertyFrom, protocolInfos } from '../../objc/members.js';
import {
  declarationOf,
  docOf,
  isInitializer,
  keyOf,
  messageOf,
  type Method,
  readMethod,
  signatureOf,
} from '../../objc/method.js';
import type { Property } from '../../objc/property.js';
import { protocolReference } from '../../objc/resolve.js';
import { emptyOf } from '../../objc/sdk/foundation.js';
import { unique, uniqueBy } from '../../base/text.js';
import { isReference, type ObjcType, zeroOf } from '../../objc/types.js';
import { EDIT_ACTION, withInheritedNullability } from './nullability.js';
import { checkOverride, narrowsResult } from './overrides.js';
import { type SuperCall, superCallOf } from './super-calls.js';
import type { Superclass } from './superclass.js';
import { listedNames, type Unit } from './unit.js';

/** A value to return until the method is written; undefined where the type has no harmless one. */
export function placeholderOf(type: ObjcType): string | undefined {
  if (!isReference(type) || type.nullable) return zeroOf(type);
  return emptyOf(type) ?? (type.kind === 'object' && type.name === 'NSString' && !type.alias ? '@""' : undefined);
}

export type MethodView = ReturnType<typeof methodView>;

export function methodView(method: Method, superCall?: SuperCall, isPublic = true) {
  return {
    selector: method.selector,
    isClass: method.isClass,
    signature: signatureOf(method),
    declaration: declarationOf(method),
    doc: docOf(method),
    /** A message that passes the parameters on. */
    message: messageOf(method),
    returnsValue: method.returns.kind !== 'void',
    placeholder: placeholderOf(method.returns) || null,
    /** Whether the body calls super, and whether it does so after its own work. */
    overrides: superCall === 'first' || superCall === 'last',
    callsSuperLast: superCall === 'last',
    /** Whether the header declares it. */
    isPublic,
  };
}

/** Reads `--method` values. Initializers are refused, because one with an empty body would break the chain. */
export function readMethods(unit: Unit, texts: readonly string[]): { method: Method; source: string }[] {
  return texts.map((source) => {
    const method = readMethod(source, unit.catalog);
    if (isInitializer(method)) {
      throw new InputError(
        `${quote(source)} is an initializer. Those come from the properties and --convenience.`,
        source,
      );
    }
    return { method, source };
  });
}

/**
 * The header leaves out what callers can see already, and actions, which Interface Builder finds in the implementation.
 * @param adopted The protocols that the class itself adopts.
 */
export function declareMethods(
  unit: Unit,
  texts: readonly string[],
  parent?: Superclass,
  adopted: readonly string[] = [],
) {
  if (texts.length === 0) return [];
  const ancestors = parent?.ancestors ?? [];
  const protocols = protocolInfos(unit.catalog, adopted);
  return readMethods(unit, texts).map(({ method, source }) => {
    checkOverride(unit, method, source, [...ancestors, ...protocols]);
    const superCall = parent && superCallOf(unit, method, parent);
    const isDeclared = !!superCall || protocols.some((info) => membersOf(info).selectors.has(keyOf(method)));
    const isPublic = method.resultSpelling !== 'IBAction' && (!isDeclared || narrowsResult(unit, method, ancestors));
    const restated =
      isDeclared || EDIT_ACTION.test(method.selector)
        ? withInheritedNullability(method, [...ancestors, ...protocols], unit.catalog)
        : method;
    return methodView(unit.declare(restated, source), superCall, isPublic);
  });
}

/** Imports the protocols of `--adopt`, and returns their names. */
export function adoptProtocols(unit: Unit, values: readonly string[]): string[] {
  return unique(listedNames(values)).map((name) => {
    if (name === unit.file && !unit.catalog.protocol(name)) {
      throw new InputError(`${name} cannot adopt itself. Name another protocol.`, name);
    }
    const protocol = about(name, () => protocolReference(name, unit.catalog));
    unit.header.require(protocol);
    if (protocol.assumed) unit.notes.push(`${protocol.assumed} Its required members were not added.`);
    return name;
  });
}

/** The required members of the protocols, less those that the ancestors provide. */
export function requiredMembers(
  unit: Unit,
  protocols: readonly string[],
  ancestors: readonly (ClassInfo | ProtocolInfo)[],
) {
  if (protocols.length === 0) return { properties: [], methods: [] };
  const isInherited = (key: string) => ancestors.some((info) => membersOf(info).selectors.has(key));
  const all = protocolInfos(unit.catalog, protocols).map(membersOf);
  const properties = all
    .flatMap((members) => members.properties)
    .filter((each) => !each.optional && !isInherited(`-${each.syntax.name}`));
  const methods = all
    .flatMap((members) => members.methods)
    .filter((each) => !each.optional && !isInherited(keyOf(each.syntax)));
  return {
    properties: uniqueBy(properties, ({ syntax }) => syntax.name).map((member) =>
      asRequired(asDeclared(propertyFrom(member, unit.catalog))),
    ),
    methods: uniqueBy(methods, ({ syntax }) => keyOf(syntax)).map((member) => ({
      method: methodFrom(member, unit.catalog),
      protocol: member.owner,
    })),
  };
}

/** clang warns if a class says `copy` of a property where its protocol does not. */
const asRequired = (property: Property): Property =>
  property.ownership === 'copy' && !property.attributes.has('copy') ? { ...property, ownership: 'strong' } : property;

/** An existing declaration means what clang takes it to mean: atomic, readwrite and strong unless it says otherwise. */
export function asDeclared(property: Property): Property {
  const attributes = new Set(property.attributes).add('declared');
  if (!attributes.has('nonatomic')) attributes.add('atomic');
  if (!attributes.has('readonly')) attributes.add('readwrite');
  const isInferred =
    (property.ownership === 'copy' || property.ownership === 'weak') && !attributes.has(property.ownership);
  const staysInferred = attributes.has('readonly') && property.ownership === 'copy';
  return {
    ...property,
    attributes,
    macros: [],
    ownership: isInferred && !staysInferred ? 'strong' : property.ownership,
  };
}

/** Adds required properties to the user's. One that the user also gave takes on what the protocol fixes. */
export function withRequiredProperties(own: readonly Property[], required: readonly Property[]): readonly Property[] {
  if (required.length === 0) return own;
  const merged = own.map((property) => {
    const match = required.find(({ name }) => name === property.name);
    if (!match) return property;
    const attributes = new Set(property.attributes);
    for (const name of ['atomic', 'nonatomic', 'readwrite', 'declared']) {
      if (match.attributes.has(name)) attributes.add(name);
      else if (name !== 'readwrite') attributes.delete(name);
    }
    if (match.attributes.has('readwrite')) for (const name of ['readonly', 'privateset']) attributes.delete(name);
    return { ...property, attributes, ownership: match.ownership, getter: match.getter, setter: match.setter };
  });
  return [...merged, ...required.filter(({ name }) => !own.some((property) => property.name === name))];
}

/** Stubs for the required methods that nothing else in the unit defines, by protocol. */
export function requiredStubs(unit: Unit, required: ReturnType<typeof requiredMembers>['methods']) {
  const groups = new Map<string, MethodView[]>();
  for (const { method, protocol } of required) {
    if (unit.has(keyOf(method))) continue;
    if (isInitializer(method)) {
      const advice =
        method.selector === 'initWithCoder:'
          ? 'Use the model generator.'
          : 'Give properties that yield that initializer.';
      throw new InputError(
        `${protocol} requires -${method.selector}, which ${unit.name} would not have. ${advice}`,
        protocol,
      );
    }
    unit.claim(keyOf(method));
    unit.source.mentionMethod(method);
    groups.set(protocol, [...(groups.get(protocol) ?? []), methodView(method)]);
  }
  return [...groups].map(([protocol, methods]) => ({ protocol, methods }));
}
