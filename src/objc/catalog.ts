import { checkLimit, LIMITS } from '../base/limits.js';
import type { Availability } from './sdk/availability.js';
import type { SdkNames } from './sdk/facts.js';
import { BUILT_IN } from './sdk/built-in/index.js';
import type { ObjcType } from './types.js';

/** A property or method declaration of an existing class or protocol, as source text. */
export interface MemberText {
  text: string;
  optional: boolean;
  /** Whether unmarked pointers in it are nonnull. */
  audited: boolean;
  /** Whether a category of an SDK declares it. */
  inCategory?: boolean;
}

interface Container {
  name: string;
  /** What to `#import`, with its quotes or angle brackets. Undefined for Foundation. */
  header?: string;
  protocols: readonly string[];
  /** Whether Swift is told that it is Sendable, or isolated to the main actor. */
  sendable?: boolean;
  /** Whether an SDK declares it. */
  isApple?: boolean;
  availability?: Availability;
  members(): readonly MemberText[];
}

export interface ClassInfo extends Container {
  kind: 'class';
  superclass?: string;
  /** Members of which only the selectors are known, each with its `-` or `+`. */
  selectors?: readonly string[];
  typeParameters?: readonly string[];
  /** Whether it refuses subclasses. */
  final?: boolean;
  /** Whether its instances can be changed, and whoever keeps one keeps a copy. */
  copied?: boolean;
  /** Whether it has `initWithJSON:error:` and `JSONObject`. */
  json?: boolean;
  /** Whether it has a builder class. */
  builder?: boolean;
  /** The class extensions that other headers have. Those who import its own header do not see them. */
  extensions?: readonly { header: string; members: readonly MemberText[] }[];
}

export interface ProtocolInfo extends Container {
  kind: 'protocol';
}

/** An enum, struct or typedef. */
export interface ValueInfo {
  kind: 'value';
  name: string;
  type: ObjcType;
  /** For a typedef that is itself `const`, the type that can be assigned to. */
  assignable?: ObjcType;
}

export type TypeInfo = ClassInfo | ProtocolInfo | ValueInfo;

/** Where names are looked up. Protocols have a name space of their own. */
export interface Catalog {
  type(name: string): ClassInfo | ValueInfo | undefined;
  protocol(name: string): ProtocolInfo | undefined;
  /** The headers of the project that one of them imports, each in quotes. */
  importsOf?(header: string): readonly string[];
  /** Whether one header can import another without closing a circle. */
  mayImport?(importer: string, imported: string): boolean;
  /** The SDK that the code is for. The built-in facts, if undefined. */
  readonly sdk?: Sdk;
  /** The `--import` values of the request that is being built. */
  readonly imports?: readonly string[];
}

/** What is known about Apple's frameworks. */
export interface Sdk extends Catalog {
  /** Its name in a message. Undefined unless it knows every name, as real headers do. */
  readonly title?: string;
  /** Whether the headers declare a name, given as the key of its fact, and bar it on this platform. */
  isBarred(key: string): boolean;
  names(): SdkNames;
}

/** The built-in facts. */
export const SDK: Sdk = BUILT_IN;

export const sdkOf = (catalog: Catalog): Sdk => catalog.sdk ?? SDK;

/** Asks `first`, and `second` only for what that does not know. */
export const layered = (first: Catalog, second: Catalog): Catalog => ({
  type: (name) => first.type(name) ?? second.type(name),
  protocol: (name) => first.protocol(name) ?? second.protocol(name),
  importsOf: (header) => first.importsOf?.(header) ?? second.importsOf?.(header) ?? [],
  sdk: first.sdk ?? second.sdk,
});

/**
 * A project's types together with its SDK's. Apple's best-known names are looked up in the SDK first, which spares most
 * runs the project's headers. For any other, a project's own type comes before that of a framework which it may not use.
 */
export function withSdk(own: Catalog): Catalog {
  const sdk = sdkOf(own);
  const [sdkFirst, ownFirst] = [layered(sdk, own), layered(own, sdk)];
  const hasApplePrefix = (name: string) => name.startsWith('NS') || name.startsWith('UI');
  return {
    ...sdkFirst,
    sdk,
    type: (name) => (hasApplePrefix(name) || SDK.type(name) ? sdkFirst : ownFirst).type(name),
    protocol: (name) => (hasApplePrefix(name) || SDK.protocol(name) ? sdkFirst : ownFirst).protocol(name),
  };
}

export function catalogOf(infos: Iterable<TypeInfo>): Catalog {
  const types = new Map<string, ClassInfo | ValueInfo>();
  const protocols = new Map<string, ProtocolInfo>();
  for (const info of infos) {
    if (info.kind === 'protocol') protocols.set(info.name, info);
    else types.set(info.name, info);
  }
  return { type: (name) => types.get(name), protocol: (name) => protocols.get(name) };
}

export function findClass(catalog: Catalog, name: string): ClassInfo | undefined {
  const info = catalog.type(name);
  return info?.kind === 'class' ? info : undefined;
}

/** The class and its ancestors, nearest first, as far as they are known. */
export function lineage(catalog: Catalog, name: string): ClassInfo[] {
  const chain: ClassInfo[] = [];
  let info = findClass(catalog, name);
  while (info && !chain.includes(info)) {
    checkLimit(chain.length, LIMITS.superclasses, 'superclasses above a class');
    chain.push(info);
    info =
      info.superclass === undefined ? undefined : findClass(info.isApple ? sdkOf(catalog) : catalog, info.superclass);
  }
  return chain;
}

/** The named protocols and all that they extend. */
export function protocolClosure(catalog: Catalog, names: Iterable<string>): Set<string> {
  const all = new Set(names);
  for (const name of all) for (const parent of catalog.protocol(name)?.protocols ?? []) all.add(parent);
  return all;
}

/** Undefined when the class, or an ancestor that might adopt the protocol, is unknown. */
export function conforms(catalog: Catalog, className: string, protocol: string): boolean | undefined {
  const chain = lineage(catalog, className);
  for (const { protocols, isApple } of chain) {
    const scope = isApple ? sdkOf(catalog) : catalog;
    if (protocols.includes(protocol) || protocolClosure(scope, protocols).has(protocol)) return true;
  }
  return chain.length > 0 && chain.at(-1)?.superclass === undefined ? false : undefined;
}
