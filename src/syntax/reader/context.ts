/** What holds at the place that the reader has reached. */
import type { Branch } from '../source.js';
import type { Token } from '../tokens.js';
import { conditionalOf } from './branches.js';

export class Context {
  branch?: Branch;
  audited = false;
  optional = false;
  private followed = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  /** Follows the directives before a token, those within earlier declarations too. */
  advanceTo(index: number): void {
    for (; this.followed < index; this.followed++) {
      const token = this.tokens[this.followed] as Token;
      if (token.kind === 'directive') this.follow(token);
    }
  }

  /** Takes note of a macro that stands alone. */
  seeMacro(text: string): void {
    const edge = /ASSUME_NONNULL_(BEGIN|END)|HEADER_AUDIT_(BEGIN|END)\b.*nullability|assume_nonnull (begin|end)/.exec(
      text,
    );
    if (edge) this.audited = /begin/i.test(edge[1] ?? edge[2] ?? edge[3] ?? '');
  }

  private follow(token: Token): void {
    const { step, condition } = conditionalOf(token) ?? {};
    const { branch } = this;
    if (step === 'if') this.branch = { condition: condition ?? '', outer: branch };
    else if (step === 'endif') this.branch = branch?.outer;
    else if (step && branch) this.branch = { condition: condition ?? `!(${branch.condition})`, outer: branch.outer };
    else if (/^#\s*pragma/.test(token.text)) this.seeMacro(token.text);
  }
}
