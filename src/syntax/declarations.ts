import { InputError } from '../base/errors.js';
import { cleanPasted, Cursor, pastedDoc, splitAssignment, splitList } from './scan.js';
import { readDeclarator, readType, type TypeSyntax } from './type.js';

export interface PropertySyntax {
  name: string;
  type: TypeSyntax;
  /** Whether it was written `name:Type`, where `*` is optional. */
  short: boolean;
  attributes: { name: string; value?: string }[];
  /** Availability and Swift macros. */
  macros: string[];
  initial?: string;
  /** The text of the documentation comments around it. */
  doc?: string;
}

export interface MethodSyntax {
  isClass: boolean;
  returns: TypeSyntax;
  selector: string;
  parameters: { label: string; type: TypeSyntax; name: string }[];
  macros: string[];
  variadic: boolean;
  doc?: string;
}

const MACRO = /^(?:__\w+|_?[A-Z][A-Z\d]*_\w+)$/;

/** The macros that may also stand before a name or a type. Any other word there could be that name or type. */
const LEADING_MACRO =
  /^(?:__attribute__|__deprecated\w*|API_\w+|DEPRECATED_\w+|NS_(?:RELEASES_ARGUMENT|DEPRECATED\w*|AVAILABLE\w*))$/;

function readMacros(cursor: Cursor, pattern: RegExp): string[] {
  const macros: string[] = [];
  while (pattern.test(cursor.token)) {
    const name = cursor.next();
    macros.push(cursor.token === '(' ? `${name}(${cursor.group()})` : name);
  }
  return macros;
}

function readEnd(cursor: Cursor): string[] {
  const macros = readMacros(cursor, MACRO);
  cursor.expect('');
  return macros;
}

function withExample<T>(example: string, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof InputError) || !error.message.startsWith('Expected')) throw error;
    throw new InputError(`${error.message} Write it like ${example}.`);
  }
}

export function parseType(text: string): TypeSyntax {
  return withExample("NSString or 'NSArray<NSURL>'", () => {
    const cursor = new Cursor(cleanPasted(text));
    const { type } = readType(cursor);
    cursor.expect('');
    return type;
  });
}

export function parseProperty(text: string): PropertySyntax {
  return withExample("name:NSString or 'NSString *name'", () => {
    const [declaration, initial] = splitAssignment(cleanPasted(text));
    if (initial === '') throw new InputError("Nothing follows '='. Give a default or remove it.");
    const cursor = new Cursor(declaration);
    cursor.accept('@property');
    const attributes = (cursor.token === '(' ? splitList(cursor.group()) : []).map((attribute) => {
      const [name, value] = splitAssignment(attribute);
      return { name, value };
    });
    const leading = readMacros(cursor, LEADING_MACRO).filter((macro) => !macro.includes('(NSObject)'));
    const short = cursor.atWord && cursor.peek() === ':';
    const leadingName = short ? cursor.next() : undefined;
    if (short) cursor.next();
    const { type, name = leadingName } = short ? readType(cursor) : readDeclarator(cursor);
    if (name === undefined) return cursor.fail('a name and a type');
    return {
      name: leadingName ?? name,
      type,
      short,
      attributes,
      macros: [...leading, ...readEnd(cursor)],
      initial,
      doc: pastedDoc(text),
    };
  });
}

function readMethodType(cursor: Cursor): TypeSyntax {
  cursor.expect('(');
  const { type } = readType(cursor);
  cursor.expect(')');
  return type;
}

/** The leading `-` and a `(void)` return type may be left out. */
export function parseMethod(text: string): MethodSyntax {
  return withExample("'- (BOOL)openURL:(NSURL *)url'", () => {
    const cursor = new Cursor(cleanPasted(text).replace(/^[–—−]/, '-'));
    const isClass = cursor.accept('+');
    if (!isClass) cursor.accept('-');
    const returns: TypeSyntax =
      cursor.token === '(' ? readMethodType(cursor) : { form: 'named', name: 'void', args: [], stars: 0 };
    const first = cursor.word('a method name');
    const parameters: MethodSyntax['parameters'] = [];
    for (let label = first; cursor.accept(':');) {
      const type = readMethodType(cursor);
      readMacros(cursor, LEADING_MACRO);
      parameters.push({ label, type, name: cursor.word('a parameter name') });
      label = cursor.atWord && cursor.peek() === ':' ? cursor.next() : '';
    }
    const variadic = cursor.accept(',');
    for (let dots = 0; variadic && dots < 3; dots++) cursor.expect('.');
    const selector = parameters.map(({ label }) => `${label}:`).join('') || first;
    return { isClass, returns, selector, parameters, macros: readEnd(cursor), variadic, doc: pastedDoc(text) };
  });
}

/** Reads `name` or `name(a:Type, b:Type)`. */
export function parseCase(text: string): { name: string; properties: string[]; doc?: string } {
  return withExample("idle or 'loaded(data:NSData)'", () => {
    const cursor = new Cursor(cleanPasted(text));
    const name = cursor.word('a case name');
    const properties = cursor.token === '(' ? splitList(cursor.group(), true) : [];
    cursor.expect('');
    return { name, properties, doc: pastedDoc(text) };
  });
}
