/** Splits a header into the tokens of its active branches. Comments and preprocessor lines yield none. */

export interface Token {
  readonly text: string;
  /** Offset in the header. */
  readonly start: number;
  readonly word: boolean;
  /** Whether it stands in a region that assumes nonnull. */
  readonly audited: boolean;
  /** Keeps it from the parser. A `macro` is also left out of type spellings, while a `detail` is part of them. */
  blank?: 'macro' | 'detail';
  /** What the parser reads in its place. Never longer than `text`, so that offsets hold. */
  rewritten?: string;
  /** For an opening bracket, the index in its statement of the one that closes it. */
  close?: number;
}

export interface Scan {
  tokens: Token[];
  /** The header's own macros that expand to `objc_subclassing_restricted`. */
  finalMacros: Set<string>;
  /** Where a comment starts that never ends. */
  errorAt?: number;
}

const WORD = /[@\w$\u00a1-\ufefe][\w$\u00a1-\ufefe]*/y;
const SPACE = /\s/;

export function scan(text: string): Scan {
  const result: Scan = { tokens: [], finalMacros: new Set() };
  const branches = new Branches();
  let directive: string[] | undefined;
  let lineIsEmpty = true;
  let audited = false;

  const endLine = (): void => {
    if (directive) {
      const [name = '', ...rest] = directive;
      branches.follow(name, rest);
      if (branches.active && name === 'pragma' && rest[1] === 'assume_nonnull') audited = rest[2] === 'begin';
      if (name === 'define' && rest.includes('objc_subclassing_restricted')) result.finalMacros.add(rest[0] ?? '');
    }
    directive = undefined;
    lineIsEmpty = true;
  };

  for (let at = 0; at < text.length;) {
    const char = text.charAt(at);
    if (char === '\n') endLine();
    if (SPACE.test(char)) {
      at++;
    } else if (text.startsWith('\\\n', at)) {
      at += 2;
    } else if (text.startsWith('//', at)) {
      at = endOfLine(text, at);
    } else if (text.startsWith('/*', at)) {
      const end = text.indexOf('*/', at + 2);
      if (end < 0) return { ...result, errorAt: at };
      at = end + 2;
    } else {
      const spelling = text.slice(at, endOfToken(text, at));
      if (directive) {
        directive.push(spelling);
      } else if (char === '#' && lineIsEmpty) {
        directive = [];
      } else if (branches.active) {
        audited = auditAfter(spelling, result.tokens) ?? audited;
        result.tokens.push({ text: spelling, start: at, word: /^[A-Za-z_$\u00a1-\ufefe]/.test(char), audited });
      }
      lineIsEmpty = false;
      at += spelling.length;
    }
  }
  return result;
}

/** Joins tokens with one space wherever the header has anything between them. */
export function spell(tokens: readonly Token[]): string {
  let text = '';
  let end: number | undefined;
  for (const token of tokens) {
    text += end !== undefined && token.start > end ? ` ${token.text}` : token.text;
    end = token.start + token.text.length;
  }
  return text;
}

/** Spells a type or a declaration without its macros. */
export function spellType(tokens: readonly Token[]): string {
  return spell(tokens.filter((token) => token.blank !== 'macro')).replace(/([(^]) | ([),])/g, '$1$2');
}

/** The index after the token at `index`, or after the whole bracketed group that it opens. */
export function after(tokens: readonly Token[], index: number): number {
  return (tokens[index]?.close ?? index) + 1;
}

/** The index after the macro at `index` and any arguments. */
export function afterMacro(tokens: readonly Token[], index: number): number {
  return tokens[index + 1]?.text === '(' ? after(tokens, index + 1) : index + 1;
}

export function blank(tokens: readonly Token[], from: number, to: number, as: 'macro' | 'detail'): void {
  for (const token of tokens.slice(from, to)) token.blank ??= as;
}

function endOfLine(text: string, from: number): number {
  let end = text.indexOf('\n', from);
  while (end > 0 && text[end - 1] === '\\') end = text.indexOf('\n', end + 1);
  return end < 0 ? text.length : end;
}

function endOfToken(text: string, start: number): number {
  const first = text[start];
  if (first === '"' || first === "'") {
    let at = start + 1;
    while (at < text.length && text[at] !== first && text[at] !== '\n') at += text[at] === '\\' ? 2 : 1;
    return text[at] === first ? at + 1 : at;
  }
  WORD.lastIndex = start;
  return WORD.test(text) ? WORD.lastIndex : start + 1;
}

/** Whether a token opens (true) or closes (false) an audited region. */
function auditAfter(spelling: string, before: readonly Token[]): boolean | undefined {
  if (spelling.endsWith('ASSUME_NONNULL_BEGIN')) return true;
  if (spelling.endsWith('ASSUME_NONNULL_END')) return false;
  if (spelling !== 'nullability') return undefined;
  const macro = before.slice(-4).findLast((token) => token.text.startsWith('NS_HEADER_AUDIT_'));
  return macro && macro.text.endsWith('_BEGIN');
}

/** Tracks conditionals, of which the first branch that Objective-C could take is the active one. */
class Branches {
  private readonly open: ('active' | 'waiting' | 'done')[] = [];

  get active(): boolean {
    return (this.open.at(-1) ?? 'active') === 'active';
  }

  follow(directive: string, condition: string[]): void {
    const state = isNeverTrue(directive, condition) ? 'waiting' : 'active';
    if (/^if(n?def)?$/.test(directive)) {
      this.open.push(this.active ? state : 'done');
    } else if (/^el(se|if(n?def)?)$/.test(directive) && this.open.length > 0) {
      this.open.push(this.open.pop() === 'waiting' ? state : 'done');
    } else if (directive === 'endif') {
      this.open.pop();
    }
  }
}

function isNeverTrue(directive: string, condition: string[]): boolean {
  if (directive === 'else' || directive.endsWith('ndef') || condition.includes('|')) return false;
  const terms = condition.filter((part) => !['(', ')', 'defined'].includes(part));
  if (terms[0] === '0' && (terms.length === 1 || terms[1] === '&')) return true;
  return terms.some((term, index) => term === '__cplusplus' && terms[index - 1] !== '!');
}
