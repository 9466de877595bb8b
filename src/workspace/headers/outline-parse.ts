/** Runs tree-sitter on one statement, with a bound on the work that it may do. */
import type { Node, Parser } from 'web-tree-sitter';
import type { Token } from './outline-tokens.js';

/** tree-sitter reports progress once in 100 steps, and needs about five steps for a token of a declaration. */
const TOKENS_PER_REPORT = 2;
const SPARE_REPORTS = 20;
/** A long chain of these takes tree-sitter quadratic time within few steps, so one declaration may only have so many. */
const NESTING_MARKS = new Set(['(', '<', '[', '*', '^']);
const MAX_NESTING_MARKS = 400;

export interface Syntax {
  root: Node;
  /** The statement's tokens, blanked ones included, from one index of the parsed text up to another. */
  between: (from: number, to: number) => Token[];
}

export class StatementParser {
  /** Offset in the header of the first error. */
  errorAt: number | undefined;

  constructor(private readonly parser: Parser) {}

  fail(offset: number): void {
    this.errorAt = Math.min(offset, this.errorAt ?? offset);
  }

  /**
   * Parses a statement between `prefix` and `suffix` and hands the tree, which lives only for the call, to `read`.
   * Returns undefined and records an error if the statement is malformed or `read` returns undefined.
   */
  parse<T>(tokens: readonly Token[], read: (syntax: Syntax) => T | undefined, prefix = '', suffix = ''): T | undefined {
    const visible = tokens.filter((token) => !token.blank);
    const start = tokens[0]?.start ?? 0;
    const shift = start - prefix.length;
    let source = prefix;
    let marks = 0;
    for (const token of visible) {
      if (token.text === ';') marks = 0;
      if (NESTING_MARKS.has(token.text) && ++marks > MAX_NESTING_MARKS) {
        this.fail(token.start);
        return undefined;
      }
      source += ' '.repeat(token.start - shift - source.length) + (token.rewritten ?? token.text);
    }

    // Recovery from errors is not linear, and only serves to place the first error, so it is cut short.
    let reports = SPARE_REPORTS + visible.length / TOKENS_PER_REPORT;
    let reportsInError = this.errorAt === undefined ? SPARE_REPORTS : 0;
    this.parser.reset();
    const tree = this.parser.parse(source + suffix, null, {
      progressCallback: ({ hasError }) => --reports < 0 || (hasError && --reportsInError < 0),
    });
    try {
      const root = tree?.rootNode;
      const between = (from: number, to: number): Token[] =>
        tokens.slice(indexAt(tokens, from + shift), indexAt(tokens, to + shift));
      const result = root && !root.hasError ? read({ root, between }) : undefined;
      if (result === undefined && (this.errorAt ?? Infinity) > start) {
        const offset = root?.hasError ? firstError(root).startIndex + shift : start;
        this.fail(Math.min(Math.max(offset, visible[0]?.start ?? start), visible.at(-1)?.start ?? start));
      }
      return result;
    } finally {
      tree?.delete();
    }
  }
}

/** The index of the first token at or after an offset. */
function indexAt(tokens: readonly Token[], offset: number): number {
  let low = 0;
  for (let high = tokens.length; low < high;) {
    const middle = (low + high) >>> 1;
    if ((tokens[middle]?.start ?? offset) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

function firstError(root: Node): Node {
  let node = root;
  for (let inner: Node | undefined = root; inner; inner = inner.children.find((child) => child.hasError)) node = inner;
  return node;
}
