/** Shares the text out among declarations, so that every comment and every blank belongs to exactly one. */
import { hasBlankLine } from '../lines.js';
import type { Range, Token } from '../tokens.js';

const REST_OF_LINE = /[ \t]*(?:\r\n?|\n|$)/y;
const BLANKS = /[ \t]*/y;

export class Places {
  /** Where the text that nothing owns yet starts. */
  at = 0;
  private comment = 0;

  constructor(
    private readonly text: string,
    private readonly comments: readonly Token[],
  ) {}

  /** Takes the text up to the end of some code, and the rest of that line if it has only comments. */
  take(codeEnd: number): Range {
    const start = this.at;
    this.skipComments(codeEnd);
    let [end, index] = [codeEnd, this.comment];
    while (this.comments[index]?.start === this.afterMatch(BLANKS, end)) end = (this.comments[index++] as Token).end;
    this.at = this.afterMatch(REST_OF_LINE, end) ?? codeEnd;
    this.skipComments(this.at);
    return { start, end: this.at };
  }

  /** Takes the next run of comments before `codeStart`, unless it stands right above that code and so belongs to it. */
  takeLooseComments(codeStart: number, mayAttach: boolean): (Range & { code: Range }) | undefined {
    const first = this.comments[this.comment];
    if (!first || first.start >= codeStart) return undefined;
    for (let index = this.comment; ; index++) {
      const { end } = this.comments[index] as Token;
      const next = Math.min(this.comments[index + 1]?.start ?? Infinity, codeStart);
      const isLast = next === codeStart;
      if (hasBlankLine(this.text.slice(end, next)) || (isLast && !mayAttach))
        return { ...this.take(end), code: { start: first.start, end } };
      if (isLast) return undefined;
    }
  }

  private afterMatch(pattern: RegExp, at: number): number | undefined {
    pattern.lastIndex = at;
    return pattern.test(this.text) ? pattern.lastIndex : undefined;
  }

  private skipComments(until: number): void {
    while ((this.comments[this.comment]?.start ?? Infinity) < until) this.comment++;
  }
}
