/** A container's members, each parsed when it is first needed: a UIKit class inherits well over a thousand. */
import { InputError } from '../base/errors.js';
import { type MethodSyntax, parseMethod, parseProperty, type PropertySyntax } from '../syntax/declarations.js';
import type { ClassInfo, MemberText, ProtocolInfo } from './catalog.js';
import { keyOf } from './method.js';
import { capitalize } from './names.js';
import type { Reading } from './resolve.js';

export interface Member<Syntax> {
  syntax: Syntax;
  text: string;
  owner: string;
  optional: boolean;
  inCategory?: boolean;
  reading: Reading;
}

/** The selectors that a property gives, each with its sign. */
export function accessorKeys({ name, attributes }: PropertySyntax): string[] {
  const find = (attribute: string) => attributes.find((each) => each.name === attribute);
  const sign = find('class') ? '+' : '-';
  const setter = find('readonly') ? [] : [find('setter')?.value ?? `set${capitalize(name)}:`];
  return [name, find('getter')?.value ?? name, ...setter].map((selector) => sign + selector);
}

const isProperty = ({ text }: MemberText) => text.startsWith('@property');

/** After this many questions about selectors, parsing every member costs less than searching their texts. */
const MAX_SEARCHES = 16;

/** A member in a syntax that the parser does not know is left out. */
export class Members {
  /** Every selector, signed as by `keyOf`, accessors included. */
  readonly selectors = {
    has: (key: string) => this.hasSelector(key),
    [Symbol.iterator]: () => this.allSelectors().values(),
  };
  readonly texts: readonly MemberText[];
  private readonly parsed = new Map<MemberText, Member<unknown> | undefined>();
  private all: { properties?: Member<PropertySyntax>[]; methods?: Member<MethodSyntax>[]; selectors?: Set<string> } =
    {};
  private readonly listed?: readonly string[];
  private searches = 0;

  constructor(private readonly info: ClassInfo | ProtocolInfo) {
    this.texts = info.members();
    this.listed = info.kind === 'class' ? info.selectors : undefined;
  }

  get properties(): Member<PropertySyntax>[] {
    return (this.all.properties ??= this.propertiesWith(/^/));
  }

  get methods(): Member<MethodSyntax>[] {
    return (this.all.methods ??= this.methodsWith(/^/));
  }

  /** The properties whose text matches. */
  propertiesWith(pattern: RegExp): Member<PropertySyntax>[] {
    return this.texts.flatMap(
      (each) => (isProperty(each) && pattern.test(each.text) && this.read(each, parseProperty)) || [],
    );
  }

  /** The methods whose text matches. */
  methodsWith(pattern: RegExp): Member<MethodSyntax>[] {
    return this.texts.flatMap(
      (each) => (!isProperty(each) && pattern.test(each.text) && this.read(each, parseMethod)) || [],
    );
  }

  private hasSelector(key: string): boolean {
    const isSearched = !this.all.selectors && this.info.isApple && !this.listed && this.searches++ < MAX_SEARCHES;
    if (!isSearched) return this.allSelectors().has(key);
    // A setter's name need not be written anywhere, but its property's is.
    const word = /\w+/.exec(key)?.[0].replace(/^set(?=\w)/, '') ?? '';
    return this.selectorsWith(new RegExp(`\\b(?:set)?${word}\\b`, 'i')).includes(key);
  }

  private allSelectors(): Set<string> {
    return (this.all.selectors ??= new Set([...(this.listed ?? []), ...this.selectorsWith(/^/)]));
  }

  private selectorsWith(pattern: RegExp): string[] {
    return [
      ...this.propertiesWith(pattern).flatMap(({ syntax }) => accessorKeys(syntax)),
      ...this.methodsWith(pattern).map(({ syntax }) => keyOf(syntax)),
    ];
  }

  private read<Syntax>(member: MemberText, parse: (text: string) => Syntax): Member<Syntax> | undefined {
    if (this.parsed.has(member)) return this.parsed.get(member) as Member<Syntax> | undefined;
    const { info } = this;
    const { text, optional, audited, inCategory } = member;
    const typeParameters = info.kind === 'class' ? info.typeParameters : undefined;
    const reading: Reading = { unaudited: !audited, typeParameters, origin: info.isApple ? 'sdk' : 'project' };
    let result;
    try {
      result = { text, optional, inCategory, owner: info.name, reading, syntax: parse(text) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    this.parsed.set(member, result);
    return result;
  }
}
