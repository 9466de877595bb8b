import { InputError } from '../base/errors.js';
import { checkLimit, LIMITS } from '../base/limits.js';
import { unique, words } from '../base/text.js';
import type { Cursor } from './scan.js';

/** A type as it was written, before its names are looked up. */
export type TypeSyntax = NamedSyntax | BlockSyntax;

export interface NamedSyntax {
  form: 'named';
  name: string;
  marker?: string;
  /** What stood in angle brackets: type arguments or protocols. */
  args: TypeSyntax[];
  stars: number;
  nullable?: boolean;
  kindof?: boolean;
  isConst?: boolean;
  /** `__weak` and its kin. */
  ownership?: string;
  /** `IBOutlet`, `IBOutletCollection(Class)` or `IBInspectable`. */
  builderTag?: string;
  /** Whether it says `null_unspecified`, which `nullable` stands in for. */
  isUnspecified?: boolean;
  /** For the typedef of a block, `NS_NOESCAPE` and its kin. */
  blockMacros?: string[];
}

export interface BlockSyntax {
  form: 'block';
  returns: TypeSyntax;
  parameters: { type: TypeSyntax; name?: string }[];
  nullable?: boolean;
  noescape?: boolean;
  /** Swift's macros, such as `NS_SWIFT_SENDABLE`. */
  macros?: string[];
}

const NULLABLE = new Set(
  words('nullable _Nullable __nullable _Nullable_result null_unspecified _Null_unspecified __null_unspecified'),
);
const NONNULL = new Set(words('nonnull _Nonnull __nonnull'));
const OWNERSHIP = new Set(words('__weak __strong __unsafe_unretained __autoreleasing'));
const IGNORED = new Set(words('in out inout bycopy byref oneway volatile __unused __block'));
const BLOCK_MACRO = /^(?:(?:NS|CF)_NOESCAPE|NS_SWIFT_(?:SENDABLE|NONSENDABLE|UI_ACTOR|MAIN_ACTOR|SENDING))$/;
const C_WORDS = new Set(words('unsigned signed short long int char double'));

/** Stops at the closing bracket. */
function readOutletCollection(cursor: Cursor): string {
  cursor.next();
  cursor.expect('(');
  const name = cursor.word('a class name');
  return cursor.token === ')' ? `IBOutletCollection(${name})` : cursor.fail("')'");
}

function readQualifiers(cursor: Cursor, into: Partial<NamedSyntax>, leading: boolean): void {
  for (; ; cursor.next()) {
    const { token } = cursor;
    if (/null_unspecified$/i.test(token)) into.isUnspecified = true;
    if (BLOCK_MACRO.test(token)) into.blockMacros = [...(into.blockMacros ?? []), token];
    else if (NULLABLE.has(token) || token === '?') into.nullable = true;
    else if (NONNULL.has(token) || token === '!') into.nullable = false;
    else if (OWNERSHIP.has(token)) into.ownership = token;
    else if (token === '__kindof') into.kindof = true;
    else if (token === 'const') into.isConst ||= !into.stars;
    else if (token === 'IBOutlet' || token === 'IBInspectable') into.builderTag = token;
    else if (token === 'IBOutletCollection') into.builderTag = readOutletCollection(cursor);
    else if (!IGNORED.has(token) || (!leading && /^[a-z]/.test(token))) return;
  }
}

/** Reads `unsigned long long int` and the like into one spelling. */
function readCName(cursor: Cursor): string {
  const parts: string[] = [];
  while (C_WORDS.has(cursor.token)) parts.push(cursor.next());
  const isSignedChar = parts.includes('signed') && parts.includes('char');
  let sign = isSignedChar ? 'signed ' : '';
  if (parts.includes('unsigned')) sign = 'unsigned ';
  return sign + (parts.filter((part) => !/signed|int/.test(part)).join(' ') || 'int');
}

/** Swift's `[Element]` and `[Key: Value]`. */
function readSwiftCollection(cursor: Cursor, type: NamedSyntax, depth: number): void {
  type.args.push(readType(cursor, depth + 1).type);
  if (cursor.accept(':')) type.args.push(readType(cursor, depth + 1).type);
  cursor.expect(']');
  type.name = type.args.length === 1 ? 'NSArray' : 'NSDictionary';
}

function readNamed(cursor: Cursor, depth: number): NamedSyntax {
  const type: NamedSyntax = { form: 'named', name: '', args: [], stars: 0 };
  readQualifiers(cursor, type, true);
  if (cursor.accept('[')) {
    readSwiftCollection(cursor, type, depth);
  } else {
    if (cursor.token === 'enum' || cursor.token === 'struct') type.marker = cursor.next();
    type.name = C_WORDS.has(cursor.token) ? readCName(cursor) : cursor.word('a type');
  }
  while (cursor.accept('<')) {
    do type.args.push(readType(cursor, depth + 1).type);
    while (cursor.accept(','));
    cursor.expect('>');
  }
  readQualifiers(cursor, type, false);
  while (cursor.accept('*')) {
    checkLimit(++type.stars, 2, 'pointer levels');
    type.nullable = type.stars === 1 ? type.nullable : undefined;
    readQualifiers(cursor, type, false);
  }
  return type;
}

function readBlockParameters(cursor: Cursor, depth: number): BlockSyntax['parameters'] {
  const parameters: BlockSyntax['parameters'] = [];
  cursor.expect('(');
  if (cursor.token === 'void' && cursor.peek() === ')') cursor.next();
  if (cursor.accept(')')) return parameters;
  do parameters.push(readDeclarator(cursor, depth + 1));
  while (cursor.accept(','));
  cursor.expect(')');
  return parameters;
}

/** The macros that say how a block is called. Headers put them before its type, on either side of the `^`, or after. */
function readBlockMacros(cursor: Cursor): string[] {
  const macros = [];
  while (BLOCK_MACRO.test(cursor.token)) macros.push(cursor.next());
  return macros;
}

/** Reads a type. A block's name stands inside it, and is returned too. */
export function readType(cursor: Cursor, depth = 0): { type: TypeSyntax; name?: string } {
  checkLimit(depth, LIMITS.typeDepth, 'levels of nesting in a type');
  const macros = readBlockMacros(cursor);
  const isKeywordNullable =
    cursor.token === 'nullable' || cursor.token === 'nonnull' ? cursor.next() === 'nullable' : undefined;
  const named = readNamed(cursor, depth);
  if (!cursor.accept('(')) {
    named.nullable ??= isKeywordNullable;
    if (macros.length > 0) named.blockMacros = [...macros, ...(named.blockMacros ?? [])];
    return { type: named };
  }
  if (cursor.token === '*')
    throw new InputError('Function pointers are not supported. Use a block: void (^name)(int).');
  macros.push(...readBlockMacros(cursor));
  cursor.expect('^');
  const qualifiers: Partial<NamedSyntax> = { nullable: isKeywordNullable };
  readQualifiers(cursor, qualifiers, false);
  macros.push(...(named.blockMacros ?? []), ...(qualifiers.blockMacros ?? []));
  const name = cursor.atWord ? cursor.next() : undefined;
  cursor.expect(')');
  const parameters = readBlockParameters(cursor, depth);
  if (cursor.accept('?')) qualifiers.nullable = true;
  macros.push(...readBlockMacros(cursor));
  const type: BlockSyntax = { form: 'block', returns: named, parameters, nullable: qualifiers.nullable };
  type.noescape = macros.some((macro) => macro.endsWith('NOESCAPE'));
  const forSwift = macros.filter((macro) => macro.startsWith('NS_SWIFT'));
  if (forSwift.length > 0) type.macros = unique(forSwift);
  return { type, name };
}

/** Reads a type and the name that may follow it, as in `NSString *name`. */
export function readDeclarator(cursor: Cursor, depth = 0): { type: TypeSyntax; name?: string } {
  const declared = readType(cursor, depth);
  if (declared.type.form === 'named' && cursor.atWord) declared.name = cursor.next();
  return declared;
}
