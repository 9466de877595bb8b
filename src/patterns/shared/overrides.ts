/** What may override an inherited member: a method that takes and gives what that one does, and nothing else. */
import { type Catalog, type ClassInfo, lineage, type ProtocolInfo } from '../../objc/catalog.js';
import { InputError, quote, refuse } from '../../base/errors.js';
import { membersOf, methodFrom, propertyFrom } from '../../objc/members.js';
import { accessorKeys } from '../../objc/members-lazy.js';
import { isInitializer, keyOf, type Method, methodOf, resolveMethod, signatureOf } from '../../objc/method.js';
import { rootMethod } from '../../objc/sdk/root-methods.js';
import { spell } from '../../objc/spelling.js';
import { type ObjcType, type ObjectType, VOID } from '../../objc/types.js';
import { alternativeTo } from '../../objc/names.js';
import type { Unit } from './unit.js';

type Ancestors = readonly (ClassInfo | ProtocolInfo)[];

/** All but NSObject, for whose methods the table of `rootMethod` speaks. */
export const belowRoot = (ancestors: Ancestors): Ancestors => ancestors.filter(({ name }) => name !== 'NSObject');

/** Something new that must override nothing: a property, or methods that the generator names. */
export type Newcomer = { selectors: readonly string[]; source: string } & ({ name: string } | { instead: string });

/** Refuses the first one that has a selector of one of these classes or protocols. */
export function checkNotInherited(newcomers: readonly Newcomer[], ancestors: Ancestors): void {
  const inherited = ancestors.map((info) => membersOf(info).selectors);
  const isTaken = (key: string) => inherited.some((selectors) => selectors.has(key));
  const newcomer = newcomers.find(({ selectors }) => selectors.some(isTaken));
  const clash = newcomer?.selectors.find(isTaken);
  if (!newcomer || clash === undefined) return;
  const owner = ancestors.find((info) => membersOf(info).selectors.has(clash))?.name;
  const instead = 'instead' in newcomer ? newcomer.instead : alternativeTo(newcomer.name);
  const method = `${clash.charAt(0)}[${owner} ${clash.slice(1)}]`;
  throw new InputError(`${quote(newcomer.source)} would override ${method}. Try '${instead}'.`, newcomer.source);
}

/** @param key The selector of a getter or setter, with its sign. */
export function accessorOf(key: string, type: ObjcType): Method {
  const [sign, selector] = [key.startsWith('+') ? '+' : '-', key.slice(1)] as const;
  if (!selector.endsWith(':')) return methodOf(sign, type, selector);
  return methodOf(sign, VOID, '', [{ label: selector.slice(0, -1), type, name: 'value' }]);
}

function declaredIn(catalog: Catalog, key: string, ancestors: Ancestors): Method | undefined {
  for (const { methods, properties } of ancestors.map(membersOf)) {
    const method = methods.find(({ syntax }) => keyOf(syntax) === key);
    if (method) return methodFrom(method, catalog);
    const property = properties.find(({ syntax }) => accessorKeys(syntax).includes(key));
    if (property) return accessorOf(key, propertyFrom(property, catalog).type);
  }
  return undefined;
}

function inheritedMethod(catalog: Catalog, key: string, ancestors: Ancestors): Method | undefined {
  const root = rootMethod(key);
  if (!root) return declaredIn(catalog, key, ancestors);
  const nearer = declaredIn(catalog, key, belowRoot(ancestors));
  if (nearer || root.role === 'free') return nearer;
  return resolveMethod(root.syntax, catalog);
}

const isClassType = (type: ObjcType) => type.kind === 'handle' && type.name === 'Class';

const isNumeric = ({ kind }: ObjcType) => kind === 'scalar' || kind === 'enum';

const isUnknown = (type: ObjcType) =>
  (type.kind === 'handle' && type.name !== 'SEL' && type.name !== 'Class') ||
  (type.kind === 'enum' && type.cases.length === 0);

function areRelated(unit: Unit, ...types: [ObjectType, ObjectType]): boolean {
  const names = types.map(({ name }) => (name === 'instancetype' ? unit.name : name));
  const chains = names.map((name) => lineage(unit.catalog, name));
  const isPartial = chains.some((chain) => chain.at(-1)?.name !== 'NSObject');
  return isPartial || chains.some((chain, index) => chain.some(({ name }) => name === names[1 - index]));
}

const holdsClass = (any: ObjcType, other: ObjcType) => any.kind === 'object' && any.name === 'id' && isClassType(other);

/** False only where the two are known not to match. */
function mayMatch(unit: Unit, mine: ObjcType, theirs: ObjcType): boolean {
  if (mine.kind === 'object' && theirs.kind === 'object') return areRelated(unit, mine, theirs);
  if (isUnknown(mine) || isUnknown(theirs) || holdsClass(mine, theirs) || holdsClass(theirs, mine)) return true;
  if (mine.kind === 'scalar' && theirs.kind === 'scalar')
    return mine.family === theirs.family && mine.bits === theirs.bits;
  if (mine.kind === 'handle' && theirs.kind === 'handle') return mine.name === theirs.name;
  if (mine.kind === 'pointer' && theirs.kind === 'pointer') return mayMatch(unit, mine.to, theirs.to);
  const sortOf = ({ kind }: ObjcType) => (kind === 'enum' ? 'scalar' : kind);
  return sortOf(mine) === sortOf(theirs);
}

function overridden(unit: Unit, method: Method, ancestors: Ancestors): Method | undefined {
  try {
    return inheritedMethod(unit.catalog, keyOf(method), ancestors);
  } catch (error) {
    // A declaration that cannot be read says nothing about its overrides.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Whether an override gives another class than the inherited method does, which callers need to be told. */
export function narrowsResult(unit: Unit, method: Method, ancestors: Ancestors): boolean {
  const theirs = overridden(unit, method, ancestors)?.returns;
  return method.returns.kind === 'object' && theirs?.kind === 'object' && theirs.name !== method.returns.name;
}

/** Refuses a method that cannot stand in for the one of its selector that these classes, protocols or NSObject have. */
export function checkTypes(unit: Unit, method: Method, source: string, ancestors: Ancestors): void {
  const inherited = overridden(unit, method, ancestors);
  if (!inherited) return;
  const typesOf = ({ returns, parameters }: Method) => [returns, ...parameters.map(({ type }) => type)];
  const theirs = typesOf(inherited);
  // A class's own method can be declared again only with the very same types. It may implement an inherited one
  // without declaring it, and then clang lets only the classes of objects differ.
  const [first] = ancestors;
  const isExtended = first?.name === unit.name;
  const isOwn = isExtended && membersOf(first).selectors.has(keyOf(method));
  const fits = (mine: ObjcType, other: ObjcType) =>
    isOwn || (isExtended && isNumeric(mine)) ? spell(mine) === spell(other) : mayMatch(unit, mine, other);
  if (!typesOf(method).every((type, index) => fits(type, theirs[index] as ObjcType)))
    refuse(source, `it overrides ${quote(signatureOf(inherited))}. Use those types, or rename it.`);
}

export function checkOverride(unit: Unit, method: Method, source: string, ancestors: Ancestors): void {
  const givesOwnKind = () => mayMatch(unit, method.returns, unit.type);
  if (isInitializer(method) && method.returns.kind === 'object' && !givesOwnKind())
    refuse(source, 'ARC takes a method that starts with init for an initializer. Return instancetype, or rename it.');
  checkTypes(unit, method, source, ancestors);
  if (keyOf(method) === '-copy' && !givesOwnKind())
    refuse(source, `a copy of ${unit.name} is of that kind too. Return instancetype, or rename it.`);
}
