/** The facts of a real SDK, as a catalog. */
import type { ClassInfo, MemberText, ProtocolInfo, Sdk, ValueInfo } from '../catalog.js';
import { describeValue } from '../describe.js';
import { availabilityIn, type Deployment, macrosFor, mattering } from './availability.js';
import {
  type ContainerFact,
  type FactSource,
  membersKey,
  protocolKey,
  type SdkFact,
  unpackMember,
  type ValueFact,
} from './facts.js';
import { BUILT_IN } from './built-in/index.js';
import { fundamentalType } from './values.js';

/** Leaves out of a source what the oldest system that matters already has. */
export function forDeployment(source: FactSource, deployment: Deployment): FactSource {
  // A thousand members have a few dozen endings between them.
  const endings = new Map<string, string>();
  const member = (text: string) => {
    const at = text.indexOf(' API_');
    if (at < 0) return text;
    const macros = text.slice(at);
    if (!endings.has(macros)) {
      const others = macros.replace(/ ?API_\w+\((?:"", ?)?\w+\([^)]*\)\)/g, '');
      endings.set(macros, [others, ...macrosFor(mattering(availabilityIn(macros), deployment))].join(' '));
    }
    return text.slice(0, at) + endings.get(macros);
  };
  const read = (key: string): SdkFact | undefined => {
    const fact = source.read(key);
    if (Array.isArray(fact)) return fact.map(member);
    return fact && 'availability' in fact ? { ...fact, availability: mattering(fact.availability, deployment) } : fact;
  };
  return { title: source.title, names: () => source.names(), read };
}

export class SdkCatalog implements Sdk {
  readonly sdk = this;
  private readonly types = new Map<string, ClassInfo | ValueInfo | undefined>();
  private readonly protocols = new Map<string, ProtocolInfo | undefined>();

  /** @param isWhole False for a source that holds only some facts. The built-in ones then stand behind it. */
  constructor(
    private readonly source: FactSource,
    private readonly isWhole = true,
  ) {}

  get title(): string | undefined {
    return this.isWhole ? this.source.title : undefined;
  }

  type(name: string): ClassInfo | ValueInfo | undefined {
    if (!this.types.has(name)) {
      // A typedef that leads back to itself finds nothing.
      this.types.set(name, undefined);
      this.types.set(name, this.describeType(name));
    }
    return this.types.get(name);
  }

  protocol(name: string): ProtocolInfo | undefined {
    if (!this.protocols.has(name)) {
      const fact = this.fact(protocolKey(name));
      const fallback = fact || this.isWhole ? undefined : BUILT_IN.protocol(name);
      const info = fact?.kind === 'protocol' ? { ...this.container(name, fact), kind: fact.kind } : fallback;
      this.protocols.set(name, info);
    }
    return this.protocols.get(name);
  }

  isBarred(key: string): boolean {
    return this.fact(key)?.kind === 'barred';
  }

  names() {
    return this.isWhole ? this.source.names() : BUILT_IN.names();
  }

  private fact(key: string) {
    const fact = this.source.read(key);
    return Array.isArray(fact) ? undefined : fact;
  }

  private describeType(name: string): ClassInfo | ValueInfo | undefined {
    const fundamental = fundamentalType(name);
    if (fundamental) return { kind: 'value', name, type: fundamental };
    const fact = this.fact(name);
    if (!fact) return this.isWhole ? undefined : BUILT_IN.type(name);
    if (fact.kind === 'value') return this.value(fact);
    return fact.kind === 'class' ? { ...this.container(name, fact), kind: fact.kind } : undefined;
  }

  private value({ declared, header, counted, availability }: ValueFact): ValueInfo | undefined {
    const info = describeValue(declared, [], header, this, 'sdk');
    if (!info) return undefined;
    let { type } = info;
    if (declared.datedCases && type.kind === 'enum') type = { ...type, datedCases: declared.datedCases };
    if (counted && type.kind === 'handle') type = { ...type, counted };
    if ('alias' in type && type.alias) type = { ...type, alias: { ...type.alias, availability } };
    else if ('name' in type) type = { ...type, availability };
    return { ...info, type };
  }

  private container(name: string, fact: ContainerFact) {
    const members = (): readonly MemberText[] => {
      const packed = this.source.read(membersKey(fact.kind === 'class' ? name : protocolKey(name)));
      if (Array.isArray(packed)) return packed.map(unpackMember);
      const builtIn = fact.kind === 'class' ? BUILT_IN.type(name) : BUILT_IN.protocol(name);
      return builtIn && builtIn.kind !== 'value' ? builtIn.members() : [];
    };
    // Its header does not say so, yet an image answers `copy`, and Apple's own properties rely on that.
    const protocols = name === 'UIImage' ? [...fact.protocols, 'NSCopying'] : fact.protocols;
    return { ...fact, name, protocols, isApple: true, members };
  }
}
