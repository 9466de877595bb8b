/** Reads all of an SDK's frameworks into facts. */
import { unique, words } from '../../../base/text.js';
import type { Declared, DeclaredInterface, DeclaredProtocol } from '../../../syntax/outline-types.js';
import { isSendable } from '../../describe.js';
import { availabilityIn } from '../availability.js';
import { type ContainerFact, membersKey, packMember, protocolKey, type SdkFact, unpackMember } from '../facts.js';
import type { Platform } from '../platforms.js';
import { copiedClasses } from './copied.js';
import { declarationsIn } from './declarations.js';
import { readDeferred, UNREAD } from './deferred.js';
import { type HeaderFiles, Preprocessor } from './preprocess.js';

export interface SdkHeaders {
  files: HeaderFiles;
  /** The frameworks that an app can import, each with the names of its headers. */
  frameworks: ReadonlyMap<string, readonly string[]>;
}

/** A header that two frameworks bring belongs to the first. */
const FIRST = words('Foundation CoreGraphics QuartzCore CoreImage CoreData UIKit AppKit CoreMedia AVFoundation');
/** Most runs ask for members of these, so theirs are read at once. */
const EVERYDAY = words('Foundation QuartzCore UIKit AppKit');
/** Libraries outside any framework, whose types apps hold. */
const LIBRARIES = words('os/lock.h os/log.h os/signpost.h objc/runtime.h pthread.h simd/simd.h sqlite3.h xpc/xpc.h');
const NOT_FOR_APPS = words('Kernel DriverKit System Ruby Tcl Tk');

const frameworkIn = (header: string) => header.split('/')[0] as string;

/** A declaration, and the header that has it. */
type Placed<T = Declared> = T & { file: string; macros?: string[] };

class Extraction {
  readonly found: Placed[] = [];
  readonly counted = new Set<string>();
  /** For each header, the one to import for it. */
  private readonly entries = new Map<string, string>();
  private readonly preprocessor: Preprocessor;

  constructor(
    private readonly sdk: SdkHeaders,
    platform: Platform,
  ) {
    this.preprocessor = new Preprocessor(sdk.files, platform, (file, code) => {
      const { declarations, counted } = declarationsIn(code);
      for (const each of declarations) this.found.push({ ...each, file });
      for (const name of counted) this.counted.add(name);
    });
  }

  /** Reads a header that a program may import, and makes it the entry to those that have none yet. */
  enter(entry: string): void {
    this.preprocessor.read(entry);
    const reached = new Set([entry]);
    for (const file of reached) {
      // Another framework's headers, and all that lies behind them, wait for that framework's own umbrella.
      const isOthers = frameworkIn(file) !== frameworkIn(entry) && this.sdk.frameworks.has(frameworkIn(file));
      if (isOthers && !entry.startsWith('Foundation/')) continue;
      if (!this.entries.has(file)) this.entries.set(file, entry);
      for (const next of this.preprocessor.imports.get(file) ?? []) reached.add(next);
    }
  }

  entryOf(file: string): string {
    return this.entries.get(file) ?? file;
  }
}

const macrosOf = (declared: Placed) => declared.macros?.join(' ') ?? '';
const isBarred = (macros: string) => macros.includes('NS_UNAVAILABLE');

function packedMembers(container: Placed<DeclaredInterface | DeclaredProtocol>): string[] {
  const category = container.kind === 'interface' ? container.category : undefined;
  const shared =
    category !== undefined ? (container.macros ?? []).filter((macro) => /^API_|^NS_UNAVAILABLE/.test(macro)) : [];
  return container.members.map((member) =>
    packMember({ ...member, text: [member.text, ...shared].join(' '), inCategory: !!category }),
  );
}

/** Without the macro that older SDKs lack, and with an array parameter as the pointer that it is. */
const plainMember = (text: string) =>
  text.replace(/ ?NS_SWIFT_SENDABLE/g, '').replace(/\[ ?(_[A-Za-z_]+)? ?\d* ?\]/g, '*$1');

/** A fact as the index holds it, with its members read. */
export function completed(key: string, fact: SdkFact | undefined): SdkFact | undefined {
  return Array.isArray(fact) && fact.some((member) => member.includes(UNREAD)) ? readMembers(key, fact) : fact;
}

function readMembers(key: string, packed: readonly string[]): string[] {
  const members = packed.map(unpackMember).flatMap(readDeferred);
  // A class hides what it inherits by barring it. In a protocol, such a member is as good as absent.
  const usable = key.startsWith('<') ? members.filter(({ text }) => !isBarred(text)) : members;
  return usable.map((member) => packMember({ ...member, text: plainMember(member.text) }));
}

export function extractFacts(
  sdk: SdkHeaders,
  platform: Platform,
  progress: (done: number, total: number) => void,
): Map<string, SdkFact> {
  const extraction = new Extraction(sdk, platform);
  const names = unique([...FIRST, ...sdk.frameworks.keys()]).filter((name) => !NOT_FOR_APPS.includes(name));
  progress(0, names.length);
  for (const [index, name] of names.entries()) {
    const umbrella = `${name}/${name}.h`;
    for (const entry of sdk.files.has(umbrella) ? [umbrella] : (sdk.frameworks.get(name) ?? []))
      extraction.enter(entry);
    if (index === 0) for (const entry of LIBRARIES) extraction.enter(entry);
    progress(index + 1, names.length);
  }
  return factsFrom(extraction);
}

function factsFrom(extraction: Extraction): Map<string, SdkFact> {
  const facts = new Map<string, SdkFact>();
  const mains = new Map<string, Placed>();
  /** By class and entry header. */
  const categories = new Map<string, Placed<DeclaredInterface>[]>();
  const entryOf = ({ file }: Placed) => extraction.entryOf(file);
  for (const each of extraction.found) {
    if (each.kind === 'interface' && each.category !== undefined) {
      const key = `${each.name} ${entryOf(each)}`;
      categories.set(key, [...(categories.get(key) ?? []), each]);
      continue;
    }
    const key = each.kind === 'protocol' ? protocolKey(each.name) : each.name;
    mains.set(key, preferred(mains.get(key), each));
  }

  /** What a framework adds to another's class counts from the first class of its own below that one. */
  function additionsTo(declared: Placed<DeclaredInterface>): Placed<DeclaredInterface>[] {
    const chain = new Set<Placed>([declared]);
    for (const each of chain) {
      const parent = each.kind === 'interface' && mains.get(each.superclass ?? '');
      if (parent && entryOf(parent) !== entryOf(declared)) chain.add(parent);
    }
    return [...chain].flatMap(({ name }) => categories.get(`${name} ${entryOf(declared)}`) ?? []);
  }

  const isCopied = copiedClasses(extraction.found);
  for (const [key, declared] of mains) {
    const { file, ...plain } = { ...declared, macros: undefined };
    const entry = extraction.entryOf(file);
    const header = entry === 'Foundation/Foundation.h' ? undefined : `<${entry}>`;
    const common = { header, availability: availabilityIn(macrosOf(declared)) };
    if (isBarred(macrosOf(declared))) {
      facts.set(key, { kind: 'barred' });
    } else if (declared.kind === 'interface' || declared.kind === 'protocol') {
      const parts = [declared, ...(declared.kind === 'interface' ? additionsTo(declared) : [])];
      const protocols = unique(parts.flatMap((part) => (isBarred(macrosOf(part)) ? [] : part.protocols)));
      const sendable = isSendable(declared) || undefined;
      const copied = (declared.kind === 'interface' && isCopied(declared)) || undefined;
      facts.set(key, { ...shapeOf(declared), ...common, protocols, sendable, copied });
      const members = parts.flatMap(packedMembers);
      const isDeferred = !EVERYDAY.includes(frameworkIn(entry)) && members.some((member) => member.includes(UNREAD));
      facts.set(membersKey(key), isDeferred ? members : readMembers(key, members));
    } else {
      facts.set(key, { kind: 'value', ...common, declared: plain, counted: extraction.counted.has(key) || undefined });
    }
  }
  return facts;
}

function shapeOf(declared: DeclaredInterface | DeclaredProtocol): Omit<ContainerFact, 'protocols'> {
  if (declared.kind === 'protocol') return { kind: 'protocol' };
  const { superclass, typeParameters, final } = declared;
  return {
    kind: 'class',
    superclass,
    typeParameters: typeParameters.length > 0 ? typeParameters : undefined,
    final: final || undefined,
  };
}

/** Of two declarations of one name, the one that says more. A tag takes its typedef's freedom from the keyword. */
function preferred(first: Placed | undefined, second: Placed): Placed {
  if (!first) return second;
  if (first.kind === 'struct' && second.kind === 'struct')
    return { ...(first.fields ? first : second), tagOnly: first.tagOnly && second.tagOnly };
  if (first.kind === 'enum' && second.kind === 'enum')
    return { ...(first.cases.length > 0 ? first : second), tagOnly: first.tagOnly && second.tagOnly };
  return 'tagOnly' in first && first.tagOnly ? second : first;
}
