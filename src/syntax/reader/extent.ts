/** Finds where one declaration ends. */
import type { Token } from '../tokens.js';
import { after, afterMacro, isCloser, isOpener, pairBrackets } from './brackets.js';
import { conditionalOf, endOfBranch, opensProtocol } from './branches.js';
import { isEnumMacro, isRegionMacro, mayBeMacro, TAGS } from './words.js';

/** Words that can only start a declaration, and so end the one before it. */
const STARTERS = new Set(
  '@end @interface @implementation @property @synthesize @dynamic @optional @required @class @import'.split(' '),
);

const isSign = (token: Token) => token.text === '-' || token.text === '+';

export interface Extent {
  /** The code up to a body or the `;`, from one branch of any `#if`. */
  head: Token[];
  /** The index of the `{` of a body. */
  bodyAt?: number;
  /** The index of the first `{` of the head, such as a struct's or an enum's. */
  bracesAt?: number;
  /** The index after its last token. */
  end: number;
  /** Whether it ends as it should, with all its brackets closed. */
  isWhole: boolean;
}

/** The code of a stretch of tokens: no directives, and only the first branch of each `#if`. */
export function codeIn(tokens: readonly Token[], from: number, to: number): Token[] {
  const code: Token[] = [];
  for (let at = from; at < to; at++) {
    const token = tokens[at] as Token;
    if (token.kind !== 'directive' && token.kind !== 'skipped') code.push(token);
    else if (conditionalOf(token)?.step === 'else' && tokens[at - 1]?.kind !== 'skipped') at = lastOfGroup(tokens, at);
  }
  if (code.length === to - from) return code;
  const copies = code.map((token) => ({ ...token }));
  pairBrackets(copies);
  return copies;
}

/** The index of the `#endif` that the `#else` at `at` leads to. */
function lastOfGroup(tokens: readonly Token[], at: number): number {
  let end = endOfBranch(tokens, at);
  while (end < tokens.length && conditionalOf(tokens[end] as Token)?.step === 'else') end = endOfBranch(tokens, end);
  return end;
}

/** Tells the braces of a function or method from those of a type or a value, by what has come before them. */
class Shape {
  hasValue = false;
  private isType = false;
  private isTypedef = false;

  see(token: Token, previous: Token | undefined): void {
    const { text } = token;
    if (text === 'typedef') this.isTypedef = true;
    else if (TAGS.has(text) || text === 'class' || isEnumMacro(text)) this.isType = true;
    else if (text === '=' && !/^(?:operator|[-+*/=!<>|&^%])$/.test(previous?.text ?? '')) this.hasValue = true;
    else if (text === '(' && !mayBeMacro(previous)) this.isType = false;
  }

  get expectsBody(): boolean {
    return !this.hasValue && !this.isType && !this.isTypedef;
  }
}

/** @param limit The index of the `}` that closes the list which the declaration is in, or else the number of tokens. */
export function extentAt(tokens: readonly Token[], from: number, limit: number): Extent {
  const isMethod = isSign(tokens[from] as Token);
  const shape = new Shape();
  let isWhole = true;
  let bracesAt: number | undefined;
  let last = from;
  let at = from;
  const extent = (headEnd: number, end: number, bodyAt?: number): Extent => ({
    head: codeIn(tokens, from, headEnd),
    bodyAt,
    bracesAt,
    end,
    isWhole,
  });

  while (at < limit) {
    const token = tokens[at] as Token;
    const { text, kind, span } = token;
    if (kind === 'directive' || kind === 'skipped') {
      const isAlternative = conditionalOf(token)?.step === 'else' && tokens[at - 1]?.kind !== 'skipped';
      at = isAlternative ? lastOfGroup(tokens, at) : at + 1;
      continue;
    }
    const startsMethod = isSign(token) && token.startsLine && !shape.hasValue && (isWhole || tokens[at + 1]?.span);
    if (at > from && (STARTERS.has(text) || opensProtocol(tokens, at) || startsMethod)) break;
    // A method's definition may have a semicolon before its body.
    if (text === ';' && isMethod && isWhole && tokens[at + 1]?.text === '{' && tokens[at + 1]?.span)
      return extent(at, after(tokens, at + 1), at + 1);
    if (text === ';' && (isWhole || !isMethod)) return extent(at, at + 1);
    if (isCloser(text) || (isOpener(text) && span === undefined)) isWhole = false;
    if (isCloser(text) && at === from) return extent(at + 1, at + 1);
    if (text === '{' && span !== undefined && isWhole) {
      const next = tokens[at + span + 1];
      // In C++, `A::A() : a{1}, b{2} { }` has braces before its body.
      if (isMethod || (shape.expectsBody && next?.text !== ',' && next?.text !== '{'))
        return extent(at, at + span + (next?.text === ';' && !next.startsLine ? 2 : 1), at);
      bracesAt ??= at;
    }
    shape.see(token, tokens[at - 1]);
    at = after(tokens, at);
    last = at - 1;
  }
  // A macro may be a method's whole body.
  const open = tokens
    .slice(from, last)
    .findLastIndex(({ span }, index) => span !== undefined && from + index + span === last);
  isWhole &&= isMethod && open > 0 && mayBeMacro(tokens[from + open - 1]);
  return extent(last + 1, last + 1);
}

/** The index after the macros that start at `from`, each with its arguments. A blank line or a region's macro ends them. */
export function afterMacros(tokens: readonly Token[], from: number, isApart: (at: number) => boolean): number {
  let at = from;
  while (mayBeMacro(tokens[at]) && !isEnumMacro(tokens[at]?.text ?? '') && (at === from || !isApart(at))) {
    if (isRegionMacro(tokens[at]?.text ?? '')) break;
    at = afterMacro(tokens, at);
  }
  return at;
}
