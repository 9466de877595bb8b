import type { ClassInfo, MemberText, ProtocolInfo, ValueInfo } from '../catalog.js';
import { capitalize } from '../names.js';
import { words } from '../../base/text.js';
import { CLASS_FACTS, type ClassFacts, PROTOCOL_FACTS } from './classes.js';
import { FREEZABLE, immutableName, PLAIN_CLASSES, TYPE_PARAMETERS, VALUE_CLASSES } from './foundation.js';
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

const known = new Map<string, ClassInfo | ValueInfo>();

function describe(name: string): ClassInfo | ValueInfo | undefined {
  const type = SDK_VALUES.get(name);
  if (type) return { kind: 'value', name, type };
  const facts = factsOf(name);
  if (!facts) return undefined;
  return {
    kind: 'class',
    name,
    header: frameworkOf(name),
    superclass: name === 'NSObject' ? undefined : (facts.superclass ?? 'NSObject'),
    protocols: facts.protocols ?? [],
    typeParameters: TYPE_PARAMETERS[immutableName(name) ?? name],
    selectors: [...signed('-', facts.members), ...signed('+', facts.classMembers)],
    members: () => (facts.initializers ?? []).map(member),
  };
}

export function sdkType(name: string): ClassInfo | ValueInfo | undefined {
  const info = known.get(name) ?? describe(name);
  if (info) known.set(name, info);
  return info;
}

const protocols = new Map<string, ProtocolInfo>(
  Object.entries(PROTOCOL_FACTS).map(([name, facts]) => [
    name,
    {
      kind: 'protocol',
      name,
      header: frameworkOf(name),
      protocols: facts.protocols ?? [],
      members: () => (facts.required ?? []).map(member),
    },
  ]),
);

export const sdkProtocol = (name: string): ProtocolInfo | undefined => protocols.get(name);
