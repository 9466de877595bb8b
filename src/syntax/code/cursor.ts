import type { Token } from '../tokens.js';

const OPERATORS = new Set('-> ++ -- << >> <= >= == != && || += -= *= /= %= &= |= ^= <<= >>= :: ##'.split(' '));
/** No code that people write is nested deeper. It keeps the reader, and whatever walks its tree, within the stack. */
const MAX_DEPTH = 200;

/** Makes one token of each operator that has several characters. */
export function joinOperators(tokens: readonly Token[]): Token[] {
  const joined: Token[] = [];
  for (const token of tokens) {
    const last = joined.at(-1);
    if (token.kind === 'mark' && last?.kind === 'mark' && last.end === token.start) {
      const text = last.text + token.text;
      if (OPERATORS.has(text)) {
        joined[joined.length - 1] = { ...last, text, end: token.end };
        continue;
      }
    }
    joined.push(token);
  }
  return joined;
}

export const isOpening = (text: string | undefined): boolean => text === '(' || text === '[' || text === '{';
export const isClosing = (text: string | undefined): boolean => text === ')' || text === ']' || text === '}';

/** The index after the token at `from`, or after the brackets that it opens. */
export function pastGroup(tokens: readonly Token[], from: number): number {
  let [at, depth] = [from, 0];
  do {
    const text = tokens[at++]?.text;
    if (isOpening(text)) depth++;
    else if (isClosing(text)) depth--;
  } while (depth > 0 && at < tokens.length);
  return at;
}

export class Unreadable extends Error {}

export class Cursor {
  at = 0;
  private depth = 0;
  /** One for all failures, because making an error is slow. */
  private static unreadable?: Unreadable;

  constructor(readonly tokens: readonly Token[]) {}

  get token(): Token | undefined {
    return this.tokens[this.at];
  }

  /** Empty at the end. */
  peek(ahead = 0): string {
    return this.tokens[this.at + ahead]?.text ?? '';
  }

  isWord(ahead = 0): boolean {
    return this.tokens[this.at + ahead]?.kind === 'word';
  }

  next(): Token {
    return this.tokens[this.at++] ?? this.fail();
  }

  accept(text: string): boolean {
    if (this.peek() !== text) return false;
    this.at++;
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.fail();
  }

  skipGroup(): void {
    this.at = pastGroup(this.tokens, this.at);
  }

  skipDirectives(): void {
    while (this.token?.kind === 'directive' || this.token?.kind === 'skipped') this.at++;
  }

  fail(): never {
    throw (Cursor.unreadable ??= new Unreadable());
  }

  startOf(index: number): number {
    return this.tokens[index]?.start ?? 0;
  }

  /** Of the last token that was read. */
  get end(): number {
    return this.tokens[this.at - 1]?.end ?? 0;
  }

  /** Counts one level of the tree, until the enclosing `nested` or `attempt` ends. */
  deepen(levels = 1): void {
    this.depth += levels;
    if (this.depth > MAX_DEPTH) this.fail();
  }

  nested<T>(read: () => T): T {
    const { depth } = this;
    this.deepen();
    const result = read();
    this.depth = depth;
    return result;
  }

  /** Goes back to where it was if the code is unreadable. */
  attempt<T>(read: () => T): T | undefined {
    const { at, depth } = this;
    try {
      return this.nested(read);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      [this.at, this.depth] = [at, depth];
      return undefined;
    }
  }
}
