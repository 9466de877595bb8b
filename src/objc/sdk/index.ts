/** The built-in facts, which serve where there is no SDK. A test holds them to Apple's headers. */
import type { ClassInfo, MemberText, ProtocolInfo, Sdk, ValueInfo } from '../catalog.js';
import { capitalize } from '../names.js';
import { words } from '../../base/text.js';
import { CLASS_FACTS, type ClassFacts, PROTOCOL_FACTS } from './classes.js';
import { FREEZABLE, immutableName, mutableName, PLAIN_CLASSES, TYPE_PARAMETERS, VALUE_CLASSES } from './foundation.js';
import { frameworkOf } from './frameworks.js';
import { SDK_VALUES } from './values.js';

const member = (text: string): MemberText => ({ text, optional: false, audited: true });

function signed(sign: string, selectors = ''): string[] {
  return words(selectors)
    .flatMap((name) => (name.endsWith('=') ? [name.slice(0, -1), `set${capitalize(name.slice(0, -1))}:`] : [name]))
    .map((selector) => sign + selector);
}

function factsOf(name: string): ClassFacts | undefined {
  if (Object.hasOwn(CLASS_FACTS, name)) return CLASS_FACTS[name];
  const superclass = immutableName(name);
  if (superclass) return { superclass };
  if (FREEZABLE.includes(name)) return { protocols: ['NSCopying', 'NSMutableCopying', 'NSSecureCoding'] };
  if (VALUE_CLASSES.includes(name)) return { protocols: ['NSCopying', 'NSSecureCoding'] };
  return PLAIN_CLASSES.includes(name) ? {} : undefined;
}

function describeType(name: string): ClassInfo | ValueInfo | undefined {
  const type = SDK_VALUES.get(name);
  if (type) return { kind: 'value', name, type };
  const facts = factsOf(name);
  if (!facts) return undefined;
  return {
    kind: 'class',
    name,
    isApple: true,
    header: frameworkOf(name),
    superclass: name === 'NSObject' ? undefined : (facts.superclass ?? 'NSObject'),
    protocols: facts.protocols ?? [],
    typeParameters: TYPE_PARAMETERS[immutableName(name) ?? name],
    selectors: [...signed('-', facts.members), ...signed('+', facts.classMembers)],
    members: () => (facts.initializers ?? []).map(member),
  };
}

function describeProtocol(name: string): ProtocolInfo | undefined {
  const facts = Object.hasOwn(PROTOCOL_FACTS, name) ? PROTOCOL_FACTS[name] : undefined;
  if (!facts) return undefined;
  const { protocols = [], required = [] } = facts;
  return {
    kind: 'protocol',
    name,
    isApple: true,
    header: frameworkOf(name),
    protocols,
    members: () => required.map(member),
  };
}

function remembered<T>(describe: (name: string) => T): (name: string) => T {
  const known = new Map<string, T>();
  return (name) => {
    if (!known.has(name)) known.set(name, describe(name));
    return known.get(name) as T;
  };
}

export const BUILT_IN: Sdk = {
  type: remembered(describeType),
  protocol: remembered(describeProtocol),
  isBarred: () => false,
  names: () => ({
    classes: [
      ...Object.keys(CLASS_FACTS),
      ...FREEZABLE,
      ...FREEZABLE.map(mutableName),
      ...VALUE_CLASSES,
      ...PLAIN_CLASSES,
    ],
    protocols: Object.keys(PROTOCOL_FACTS),
    values: [...SDK_VALUES.keys()],
  }),
};
