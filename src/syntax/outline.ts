/** Lists what a header declares, as the catalog needs it: one branch of each `#if`, and members as text. */
import { placesIn } from './lines.js';
import type { Declared, DeclaredEnum, DeclaredMember, DeclaredStruct, Outline } from './outline-types.js';
import { type ReadOptions, readSource } from './read.js';
import { after, afterMacro } from './reader/brackets.js';
import { readDeclarators } from './reader/declarators.js';
import { readEnumHead } from './reader/heads.js';
import { isKnownMacro, isRegionMacro, mayBeMacro, TAGS } from './reader/words.js';
import { type CDeclaration, type Container, type Declaration, type Enum, hasMembers, walk } from './source.js';
import { readDirective, spell, type Token } from './tokens.js';

/** For `typedef struct Tag Name;`, `aliasOf` is the tag, whose definition may stand elsewhere in the header. */
type Found = Declared & { aliasOf?: string };

const withMacros = (declared: Found, macros: string[]): Found =>
  macros.length > 0 ? { ...declared, macros } : declared;

function membersOf({ members }: Container): DeclaredMember[] {
  return members.flatMap((member) => {
    if (member.kind !== 'method' && member.kind !== 'property') return [];
    const { optional, audited } = member;
    if (member.kind === 'method' || member.declarators.length === 1)
      return { text: spell(member.tokens), optional, audited };
    const attributes = member.attributes.length > 0 ? `(${member.attributes.join(', ')}) ` : '';
    return member.declarators.map(({ text }) => ({ text: `@property ${attributes}${text}`, optional, audited }));
  });
}

function describeContainer(container: Container, isFinal: boolean): Found {
  const { name, protocols, typeParameters, category, superclass } = container;
  const members = membersOf(container);
  if (container.kind === 'protocol') return { kind: 'protocol', name, protocols, members };
  return { kind: 'interface', name, category, superclass, typeParameters, protocols, final: isFinal, members };
}

function describeEnum({ tag, typedefs, backing, members }: Enum): Found[] {
  const cases = members.flatMap((member) => (member.kind === 'case' ? member.name : []));
  const named = (name: string, tagOnly: boolean): Found => ({ kind: 'enum', name, backing, tagOnly, cases });
  return [...(tag ? [named(tag, true)] : []), ...typedefs.map((name) => named(name, false))];
}

function fieldsOf(tokens: readonly Token[]): DeclaredStruct['fields'] {
  const fields = [];
  for (let [at, from] = [0, 0]; at < tokens.length; at = after(tokens, at)) {
    const { text } = tokens[at] as Token;
    if (text === '{' || text === '[' || text === ':' || text === 'union') return undefined;
    if (text !== ';') continue;
    const { declarators } = readDeclarators(tokens.slice(from, at), true);
    if (declarators.length === 0) return undefined;
    for (const { name, type } of declarators) fields.push({ type, name });
    from = at + 1;
  }
  return fields;
}

/** The struct or enum that a declaration starts with, and whether it is defined there. */
function taggedIn(tokens: readonly Token[]): { tagged: DeclaredStruct | DeclaredEnum; isDefined: boolean } | undefined {
  let at = 0;
  while (at < tokens.length && !TAGS.has(tokens[at]?.text ?? '')) at = after(tokens, at);
  const keyword = tokens[at++]?.text;
  if (keyword !== 'struct' && keyword !== 'enum') return undefined;
  const isAttribute = () =>
    tokens[at + 1]?.text === '(' || isKnownMacro(tokens[at]?.text ?? '') || tokens[at + 2]?.text === '{';
  while (mayBeMacro(tokens[at]) && isAttribute()) at = afterMacro(tokens, at);
  const name = tokens[at]?.kind === 'word' ? (tokens[at++]?.text ?? '') : '';
  if (keyword === 'enum') return { tagged: { kind: 'enum', name, tagOnly: true, cases: [] }, isDefined: false };
  const isDefined = tokens[at]?.text === '{';
  const fields = isDefined ? fieldsOf(tokens.slice(at + 1, after(tokens, at) - 1)) : undefined;
  return { tagged: { kind: 'struct', name, tagOnly: true, ...(fields && { fields }) }, isDefined };
}

function describeC({ tokens, declarators, isTypedef }: CDeclaration): Found[] {
  const { tagged, isDefined } = taggedIn(tokens) ?? {};
  const found: Found[] = tagged?.name && isDefined ? [tagged] : [];
  // `typedef NS_ENUM(NSInteger, Name);` declares an enum and leaves its cases for later.
  const early = isTypedef && !tagged ? readEnumHead(tokens, []) : undefined;
  if (early?.tag) return [{ kind: 'enum', name: early.tag, backing: early.backing, tagOnly: false, cases: [] }];
  for (const { name, type, text, isFunction } of declarators) {
    if (!isTypedef) {
      if (isFunction) found.push({ kind: 'function', name });
    } else if (tagged && !isFunction && !/[*\])]$/.test(type)) {
      found.push({ ...tagged, name, tagOnly: false, aliasOf: isDefined ? undefined : tagged.name });
    } else {
      found.push({ kind: 'typedef', name, text });
    }
  }
  return found;
}

/** Gives each typedef of a tag what the tag's definition holds, and drops a tag that has a typedef of its own name. */
function mergeTags(declarations: Found[]): Declared[] {
  const tags = new Map<string, Declared & (DeclaredEnum | DeclaredStruct)>();
  const typedefs = new Set<string>();
  for (const item of declarations) {
    if (item.kind !== 'enum' && item.kind !== 'struct') continue;
    if (item.tagOnly) tags.set(item.name, item);
    else typedefs.add(item.name);
  }
  return declarations.flatMap(({ aliasOf, ...item }) => {
    if (item.kind !== 'enum' && item.kind !== 'struct') return item;
    if (item.tagOnly && typedefs.has(item.name)) return [];
    const isEarly = item.kind === 'enum' && item.cases.length === 0;
    const definition = tags.get(aliasOf ?? (isEarly ? item.name : ''));
    return definition ? { ...definition, name: item.name, tagOnly: item.tagOnly } : item;
  });
}

/** Where the first thing in a declaration stands that could not be read. */
function faultIn(declaration: Declaration): number | undefined {
  if (hasMembers(declaration) && declaration.tail.start === declaration.tail.end) return declaration.code.start;
  for (const each of walk([declaration])) if (each.kind === 'opaque') return each.code.start;
  return undefined;
}

/** With nothing known about a condition, the first branch that Objective-C could take is read. */
const isForObjectiveC = (condition: string) =>
  condition.includes('|') || !/(?<!! ?(?:defined ?)?\(? ?)\b__cplusplus\b/.test(condition);

export function outlineOf(text: string, { decide }: ReadOptions = {}): Outline {
  const source = readSource(text, { decide: (condition) => decide?.(condition) ?? isForObjectiveC(condition) });
  const found: Found[] = [];
  const finalMacros = new Set<string>();
  const isFinal = (macro: string) => /subclassing_restricted/i.test(macro) || finalMacros.has(macro);
  const openComment = source.comments.at(-1)?.text.match(/^\/\*(?![^]*\*\/$)/) ? source.comments.at(-1) : undefined;
  let errorAt: number | undefined;
  /** Macros that a directive or a blank line parts from the declaration that they are about. */
  let pending: string[] = [];

  const describe = (declaration: Declaration): Found[] => {
    if (declaration.kind === 'enum') return describeEnum(declaration);
    if (declaration.kind === 'c') return describeC(declaration);
    if (declaration.kind !== 'interface' && declaration.kind !== 'protocol') return [];
    const container = describeContainer(declaration, [...pending, ...declaration.macros].some(isFinal));
    return [container, ...declaration.members.flatMap((member) => describeAll(member, []))];
  };
  const describeAll = (declaration: Declaration, leading: string[]) => {
    const macros = [...leading, ...('macros' in declaration ? declaration.macros : [])];
    const [own, ...inner] = describe(declaration);
    if (!own) return [];
    const isShared = !hasMembers(declaration) || declaration.kind === 'enum';
    return [withMacros(own, macros), ...inner.map((each) => (isShared ? withMacros(each, macros) : each))];
  };

  for (const declaration of source.declarations) {
    const { kind, tokens } = declaration;
    if (kind === 'directive' && declaration.identity.includes('objc_subclassing_restricted'))
      finalMacros.add(readDirective(tokens[0] as Token).rest[0]?.text ?? '');
    if (kind === 'directive' || kind === 'skipped' || kind === 'comment') continue;
    const isAttribute = kind === 'macro' && mayBeMacro(tokens[0]) && tokens.at(-1)?.text !== ';';
    if (isAttribute && !isRegionMacro(tokens[0]?.text ?? '')) {
      pending.push(spell(tokens));
      continue;
    }
    const fault = kind === 'implementation' ? undefined : faultIn(declaration);
    errorAt ??= fault;
    if (fault === undefined) for (const each of describeAll(declaration, pending)) found.push(each);
    pending = [];
  }
  errorAt ??= openComment?.start;
  const declarations = mergeTags(found);
  return errorAt === undefined ? { declarations } : { declarations, errorLine: placesIn(text)(errorAt).line };
}
