/** The members of classes and protocols that already exist. */
import { type Catalog, type ClassInfo, lineage, protocolClosure, findClass, type ProtocolInfo } from './catalog.js';
import { about, InputError } from '../base/errors.js';
import { isInitializer, keyOf, type Method, resolveMethod } from './method.js';
import { capitalize } from './names.js';
import { type Property, resolveProperty } from './property.js';
import type { Reading } from './resolve.js';
import { type MethodSyntax, parseMethod, parseProperty, type PropertySyntax } from '../syntax/declarations.js';
import { uniqueBy } from '../base/text.js';

export interface Member<Syntax> {
  syntax: Syntax;
  text: string;
  owner: string;
  optional: boolean;
  reading: Reading;
}

export interface Members {
  properties: Member<PropertySyntax>[];
  methods: Member<MethodSyntax>[];
  /** Every selector, signed as by `keyOf`, accessors included. */
  selectors: Set<string>;
}

function accessorKeys({ name, attributes }: PropertySyntax): string[] {
  const find = (attribute: string) => attributes.find((each) => each.name === attribute);
  const sign = find('class') ? '+' : '-';
  const setter = find('readonly') ? [] : [find('setter')?.value ?? `set${capitalize(name)}:`];
  return [name, find('getter')?.value ?? name, ...setter].map((selector) => sign + selector);
}

const cache = new WeakMap<object, Members>();

/** A member in a syntax that the parser does not know is left out. */
export function membersOf(info: ClassInfo | ProtocolInfo): Members {
  const cached = cache.get(info);
  if (cached) return cached;
  const members: Members = {
    properties: [],
    methods: [],
    selectors: new Set(info.kind === 'class' ? info.selectors : []),
  };
  const typeParameters = info.kind === 'class' ? info.typeParameters : undefined;
  const origin = info.isApple ? 'sdk' : 'project';
  for (const { text, optional, audited } of info.members()) {
    const reading: Reading = { unaudited: !audited, typeParameters, origin };
    const common = { text, optional, owner: info.name, reading };
    try {
      if (text.startsWith('@property')) {
        const syntax = parseProperty(text);
        members.properties.push({ ...common, syntax });
        for (const key of accessorKeys(syntax)) members.selectors.add(key);
      } else {
        const syntax = parseMethod(text);
        members.methods.push({ ...common, syntax });
        members.selectors.add(keyOf(syntax));
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  cache.set(info, members);
  return members;
}

export const methodFrom = (member: Member<MethodSyntax>, catalog: Catalog): Method =>
  about(member.text, () => resolveMethod(member.syntax, catalog, member.reading));

export const propertyFrom = (member: Member<PropertySyntax>, catalog: Catalog): Property =>
  about(member.text, () => resolveProperty(member.syntax, member.text, catalog, member.reading));

/** The known ones among these protocols and all that they extend. */
export const protocolInfos = (catalog: Catalog, names: Iterable<string>): ProtocolInfo[] =>
  [...protocolClosure(catalog, names)].flatMap((name) => catalog.protocol(name) ?? []);

/** Remembers what a function gives for each class of the SDK, which no project can change. */
function perSdkClass<T>(work: (catalog: Catalog, className: string) => T): typeof work {
  const results = new WeakMap<ClassInfo, T>();
  return (catalog, className) => {
    const info = findClass(catalog, className);
    const result = (info && results.get(info)) ?? work(catalog, className);
    if (info?.isApple) results.set(info, result);
    return result;
  };
}

/** The class, its ancestors and the protocols that they adopt. */
export const containersOf = perSdkClass((catalog, className): readonly (ClassInfo | ProtocolInfo)[] => {
  const chain = lineage(catalog, className);
  const root = chain.at(-1)?.name === 'NSObject' ? [] : lineage(catalog, 'NSObject');
  return [
    ...chain,
    ...root,
    ...protocolInfos(
      catalog,
      chain.flatMap((info) => info.protocols),
    ),
  ];
});

export function findProperty(containers: readonly (ClassInfo | ProtocolInfo)[], name: string) {
  return containers.flatMap((info) => membersOf(info).properties).find(({ syntax }) => syntax.name === name);
}

export interface Initializers {
  designated: Member<MethodSyntax>[];
  /** Inherited initializers and factory methods that end in a designated one. */
  convenience: Member<MethodSyntax>[];
  /** Selectors that the class has made unavailable, signed as by `keyOf`. */
  unavailable: Set<string>;
}

const hasMacro = ({ syntax }: Member<MethodSyntax>, pattern: RegExp) =>
  syntax.macros.some((macro) => pattern.test(macro));

const isFactory = ({ owner, syntax: { isClass, returns } }: Member<MethodSyntax>) =>
  isClass && owner !== 'NSObject' && returns.form === 'named' && returns.name === 'instancetype';

/** How instances of a class are made: the nearest class that marks any initializer as designated decides. */
export const initializersOf = perSdkClass(findInitializers);

function findInitializers(catalog: Catalog, className: string): Initializers {
  const found: Initializers = { designated: [], convenience: [], unavailable: new Set() };
  const seen = new Set<string>();
  for (const info of containersOf(catalog, className)) {
    if (info.kind !== 'class') break;
    const own = uniqueBy(membersOf(info).methods, ({ syntax }) => keyOf(syntax)).filter(
      ({ syntax }) => !seen.has(keyOf(syntax)),
    );
    const available = own.filter((member) => {
      seen.add(keyOf(member.syntax));
      const isHidden = hasMacro(member, /^NS_UNAVAILABLE|^UNAVAILABLE_ATTRIBUTE|\(\s*unavailable|^__unavailable/);
      if (isHidden) found.unavailable.add(keyOf(member.syntax));
      return !isHidden && !member.syntax.variadic;
    });
    const initializers = available.filter(({ syntax }) => isInitializer(syntax));
    if (found.designated.length === 0) {
      found.designated = initializers.filter((member) =>
        hasMacro(member, /DESIGNATED_INITIALIZER|designated_initializer/),
      );
      // In a header that marks none, Cocoa's convention is that the one with the most parameters is designated.
      const fullest = initializers
        .filter(({ syntax }) => syntax.parameters.length > 0 && syntax.selector !== 'initWithCoder:')
        .sort((a, b) => b.syntax.parameters.length - a.syntax.parameters.length);
      if (found.designated.length === 0) found.designated = fullest.slice(0, 1);
    }
    found.convenience.push(
      ...[...initializers, ...available.filter(isFactory)].filter((each) => !found.designated.includes(each)),
    );
  }
  return found;
}
