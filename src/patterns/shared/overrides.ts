/** What may override an inherited member: a method that takes and gives what that one does, and nothing else. */
import { type Catalog, type ClassInfo, lineage, type ProtocolInfo } from '../../objc/catalog.js';
import { InputError, quote, refuse } from '../../base/errors.js';
import { membersOf, methodFrom, propertyFrom } from '../../objc/members.js';
import { isInitializer, keyOf, type Method, methodOf, resolveMethod, signatureOf } from '../../objc/method.js';
import { ROOT_METHODS } from '../../objc/sdk/classes.js';
import { type MethodSyntax, parseMethod } from '../../syntax/declarations.js';
import { spell } from '../../objc/spelling.js';
import { isRetainable, type ObjcType } from '../../objc/types.js';
import { alternativeTo } from '../../objc/names.js';
import type { Unit } from './unit.js';

type Ancestors = readonly (ClassInfo | ProtocolInfo)[];

/** Something new that must override nothing: a property, or methods that the generator names. */
export type Newcomer = { selectors: readonly string[]; source: string } & ({ name: string } | { instead: string });

/** Refuses the first one that has a selector of one of these classes or protocols. */
export function checkNotInherited(newcomers: readonly Newcomer[], ancestors: Ancestors): void {
  const inherited = ancestors.map((info) => ({ owner: info.name, taken: membersOf(info).selectors }));
  for (const newcomer of newcomers) {
    for (const { owner, taken } of inherited) {
      const clash = newcomer.selectors.find((key) => taken.has(key));
      if (clash === undefined) continue;
      const instead = 'instead' in newcomer ? newcomer.instead : alternativeTo(newcomer.name);
      const method = `${clash.charAt(0)}[${owner} ${clash.slice(1)}]`;
      throw new InputError(`${quote(newcomer.source)} would override ${method}. Try '${instead}'.`, newcomer.source);
    }
  }
}

let rootMethods: MethodSyntax[] | undefined;

function inheritedMethod(catalog: Catalog, key: string, ancestors: Ancestors): Method | undefined {
  for (const { methods, properties } of ancestors.filter(({ kind }) => kind === 'class').map(membersOf)) {
    const method = methods.find(({ syntax }) => keyOf(syntax) === key);
    if (method) return methodFrom(method, catalog);
    const property = properties.find(({ syntax }) => `-${syntax.name}` === key);
    if (property) return methodOf('-', propertyFrom(property, catalog).type, property.syntax.name);
  }
  const root = (rootMethods ??= ROOT_METHODS.map((text) => parseMethod(text))).find((syntax) => keyOf(syntax) === key);
  return root && resolveMethod(root, catalog);
}

function sortOf(type: ObjcType): ObjcType['kind'] {
  if (isRetainable(type)) return 'object';
  return type.kind === 'enum' ? 'scalar' : type.kind;
}

/** False only where the two are known not to match. */
function mayMatch(unit: Unit, mine: ObjcType, theirs: ObjcType): boolean {
  const isUnknown = (type: ObjcType) =>
    (type.kind === 'handle' && type.name !== 'SEL') || (type.kind === 'enum' && type.cases.length === 0);
  if (mine.kind === 'object' && theirs.kind === 'object') {
    const names = [mine, theirs].map(({ name }) => (name === 'instancetype' ? unit.name : name));
    const chains = names.map((name) => lineage(unit.catalog, name));
    const isPartial = chains.some((chain) => chain.at(-1)?.name !== 'NSObject');
    return isPartial || chains.some((chain, index) => chain.some(({ name }) => name === names[1 - index]));
  }
  if (theirs.kind === 'handle' && theirs.name === 'Class')
    return (mine.kind === 'handle' && mine.name === 'Class') || isRetainable(mine);
  if (isUnknown(mine) || isUnknown(theirs)) return true;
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

export function checkOverride(unit: Unit, method: Method, source: string, ancestors: Ancestors): void {
  const inherited = overridden(unit, method, ancestors);
  if (isInitializer(method) && method.returns.kind === 'object' && !mayMatch(unit, method.returns, unit.type))
    refuse(source, 'ARC takes a method that starts with init for an initializer. Return instancetype, or rename it.');
  if (keyOf(method) === '-zone' && !spell(method.returns).includes('NSZone'))
    refuse(source, "it overrides '- (NSZone *)zone', which ARC lets nobody call. Rename it.");
  if (!inherited) return;
  const typesOf = ({ returns, parameters }: Method) => [returns, ...parameters.map(({ type }) => type)];
  const theirs = typesOf(inherited);
  // A class's own method can be declared again only with the very same types.
  const [first] = ancestors;
  const isOwn =
    first?.name === unit.name && membersOf(first).methods.some(({ syntax }) => keyOf(syntax) === keyOf(method));
  const fits = (mine: ObjcType, other: ObjcType) =>
    isOwn ? spell(mine) === spell(other) : mayMatch(unit, mine, other);
  if (!typesOf(method).every((type, index) => fits(type, theirs[index] as ObjcType)))
    refuse(source, `it overrides ${quote(signatureOf(inherited))}. Use those types, or rename it.`);
}
