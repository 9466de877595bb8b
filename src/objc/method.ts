/** A method, and the ways in which it is written. */
import type { Catalog } from './catalog.js';
import { about, InputError } from '../base/errors.js';
import { docLines } from './documentation.js';
import { checkWord, isMacro, methodFamily, Scope } from './names.js';
import { keptMacros } from './property.js';
import { type Reading, resolveType, resolveValueType } from './resolve.js';
import { declare, spell, spellInMethod } from './spelling.js';
import { type MethodSyntax, parseMethod } from '../syntax/declarations.js';
import type { TypeSyntax } from '../syntax/type.js';
import { isReference, isRetainable, type ObjcType } from './types.js';

export interface Parameter {
  label: string;
  type: ObjcType;
  name: string;
  /** The type as it has to be restated, where that says more than `type` does. */
  spelling?: string;
}

export interface Method {
  isClass: boolean;
  returns: ObjcType;
  selector: string;
  parameters: readonly Parameter[];
  macros: readonly string[];
  /** As a parameter's `spelling`; also `IBAction`, by which Interface Builder finds a method. */
  resultSpelling?: string;
  /** The text of its documentation comment. */
  doc?: string;
}

export const NO_FAMILY = '__attribute__((objc_method_family(none)))';

/** Renames parameters that would hide one another, or a name in `reserved`. */
export function withDistinctNames<T extends { name: string }>(
  parameters: readonly T[],
  reserved: readonly string[] = [],
): T[] {
  const scope = new Scope(reserved);
  return parameters.map((parameter) => ({ ...parameter, name: scope.take(parameter.name) }));
}

/** `name` is the selector of a method that has no parameters. */
export function methodOf(
  sign: '+' | '-',
  returns: ObjcType,
  name: string,
  parameters: readonly Parameter[] = [],
): Method {
  const selector = parameters.map(({ label }) => `${label}:`).join('') || name;
  return { isClass: sign === '+', returns, selector, parameters, macros: [] };
}

/** Puts `label` in place of the first parameter's own. */
export const relabelFirst = <T extends Parameter>(parameters: readonly T[], label: (own: string) => string): T[] =>
  parameters.map((parameter, index) => (index === 0 ? { ...parameter, label: label(parameter.label) } : parameter));

/** clang warns if an implementation drops one of these qualifiers. */
function exactSpelling(syntax: TypeSyntax, type: ObjcType, reading: Reading): string | undefined {
  if (syntax.form !== 'named' || !isReference(type)) return undefined;
  const macros = type.kind === 'block' ? (syntax.blockMacros ?? []) : [];
  const isUnspecified = !!syntax.isUnspecified && !!reading.origin;
  if (macros.length === 0 && !isUnspecified) return undefined;
  return [...macros, isUnspecified ? `null_unspecified ${spell(type)}` : declare(type, '')].join(' ');
}

export function resolveMethod(syntax: MethodSyntax, catalog: Catalog, reading: Reading = {}): Method {
  if (syntax.variadic) throw new InputError('Variadic methods are not supported. Take an NSArray.');
  const cStyle = { ...reading, cStyle: true };
  const parameters = syntax.parameters.map(({ label, type: written, name }) => {
    const type = resolveValueType(written, catalog, cStyle);
    return { label, name, type, spelling: exactSpelling(written, type, reading) };
  });
  const returns = resolveType(syntax.returns, catalog, cStyle);
  const isAction = syntax.returns.form === 'named' && syntax.returns.name === 'IBAction';
  return {
    isClass: syntax.isClass,
    returns,
    selector: syntax.selector,
    parameters: withDistinctNames(parameters, ['_cmd']),
    macros: keptMacros(syntax.macros),
    resultSpelling: isAction ? 'IBAction' : exactSpelling(syntax.returns, returns, reading),
    doc: syntax.doc,
  };
}

/** @param isWhole False where the selector is only a part of the one that will be declared. */
export function readMethod(text: string, catalog: Catalog, isWhole = true): Method {
  return about(text, () => {
    const method = resolveMethod(parseMethod(text), catalog);
    for (const { label, name } of method.parameters) {
      if (label === '') throw new InputError(`The parameter '${name}' has no label. Write ${name}: before its type.`);
      checkWord(name, 'parameter name');
    }
    const macro = method.selector.split(':').find(isMacro);
    if (macro) throw new InputError(`'${macro}' is a macro and cannot be part of a selector. Rename it.`);
    if (keyOf(method) === '-dealloc' && method.returns.kind !== 'void')
      throw new InputError('dealloc returns nothing. Write (void).');
    if (isWhole && keyOf(method) === '-self' && !/^(?:id|instancetype)$/.test(spell(method.returns)))
      throw new InputError('-self returns the receiver. Write (instancetype), or rename it.');
    if (isWhole && keyOf(method) === '-init' && !isInitializer(method))
      throw new InputError('-init returns the new instance. Write (instancetype), or rename it.');
    if (isWhole && isInitializer(method) && spell(method.returns) === 'Class')
      throw new InputError('ARC takes a method that starts with init for an initializer. Rename it.');
    if (/^(?:retain|release|autorelease|retainCount)$/.test(method.selector)) {
      throw new InputError(`ARC does not allow a method named ${method.selector}. Rename it.`);
    }
    return method;
  });
}

/** `-name:` or `+name:`. */
export const keyOf = (method: { isClass: boolean; selector: string }): string =>
  (method.isClass ? '+' : '-') + method.selector;

function returnsObject({ returns }: Method | MethodSyntax): boolean {
  if ('kind' in returns) return returns.kind === 'object' || (returns.kind === 'handle' && returns.name === 'Class');
  return returns.form === 'named' && (returns.stars > 0 || /^(?:id|instancetype|Class)$/.test(returns.name));
}

/** As ARC decides it: `- (void)initViews` is none. */
export const isInitializer = (method: Method | MethodSyntax): boolean =>
  !method.isClass &&
  methodFamily(method.selector) === 'init' &&
  returnsObject(method) &&
  !method.macros.some((macro) => macro.includes('objc_method_family'));

/** Swift's macros are attributes of a declaration, which a parameter is and a result is not. */
const spellParameter = (type: ObjcType) =>
  type.kind === 'block' && type.macros ? declare(type, '') : spellInMethod(type);

export function signatureOf({ isClass, resultSpelling, returns, selector, parameters }: Method): string {
  const parts = parameters.map(
    ({ label, type, name, spelling }) => `${label}:(${spelling ?? spellParameter(type)})${name}`,
  );
  return `${isClass ? '+' : '-'} (${resultSpelling ?? spellInMethod(returns)})${parts.join(' ') || selector}`;
}

export const declarationOf = (method: Method): string => [signatureOf(method), ...method.macros].join(' ');

/** The lines of its documentation comment. */
export const docOf = ({ doc, parameters, returns }: Method): string[] =>
  docLines(doc, { parameters: parameters.map(({ name }) => name), returnsValue: returns.kind !== 'void' });

/** What follows the receiver in a message: `name:value other:value`. */
export function messageOf(
  method: Method,
  argument: (parameter: Parameter, index: number) => string = ({ name }) => name,
): string {
  return method.parameters.map((each, index) => `${each.label}:${argument(each, index)}`).join(' ') || method.selector;
}

/** For a method whose name we derived: keeps ARC from reading ownership into that name. */
export const outsideFamilies = (method: Method): Method =>
  methodFamily(method.selector) && isRetainable(method.returns)
    ? { ...method, macros: [...method.macros, NO_FAMILY] }
    : method;
