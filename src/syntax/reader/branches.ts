/** Chooses which branches of each `#if` are read, so that the brackets of what remains can be paired. */
import { readDirective, spell, type Token } from '../tokens.js';

/** Says whether a condition holds. `#ifdef A` is asked as `defined(A)`. With no answer, every branch is read. */
export type Decide = (condition: string) => boolean | undefined;

export interface Conditional {
  step: 'if' | 'else' | 'endif';
  /** Undefined for a plain `#else`, and for `#endif`. */
  condition?: string;
}

export function conditionalOf(token: Token): Conditional | undefined {
  if (token.kind !== 'directive' || !/^#\s*(?:if|el|endif)/.test(token.text)) return undefined;
  const { name, rest } = readDirective(token);
  if (name === 'endif' || name === 'else') return { step: name };
  const [, later, negated, defined] = /^(el)?if(?:(n)?(def))?$/.exec(name) ?? [undefined, 'none'];
  if (later === 'none') return undefined;
  const condition = defined ? `${negated ? '!' : ''}defined(${spell(rest)})` : spell(rest);
  return { step: later ? 'else' : 'if', condition };
}

export const isNeverTrue = (condition: string): boolean => /^\(?0\)?(?: ?&&[^|]*)?$/.test(condition);

/** Whether `@protocol` at this place opens a protocol, rather than naming one. */
export function opensProtocol(tokens: readonly Token[], at: number): boolean {
  const follower = tokens[at + 2]?.text;
  return tokens[at]?.text === '@protocol' && tokens[at + 1]?.kind === 'word' && follower !== ';' && follower !== ',';
}

const DEPTHS = new Map<string, number>([
  ...['(', '[', '{', '@interface', '@implementation'].map((text) => [text, 1] as const),
  ...[')', ']', '}', '@end'].map((text) => [text, -1] as const),
]);

interface Group {
  /** The depth of brackets at the `#if`. */
  depth: number;
  /** Whether no further branch is read. */
  isSettled: boolean;
}

/**
 * Turns each branch that is not read into one `skipped` token. Those are the ones that `decide` rules out, and the
 * alternatives to a branch that leaves a bracket open or closes one from outside.
 * @param tokens Without comments.
 */
export function chooseBranches(text: string, tokens: readonly Token[], decide: Decide): Token[] {
  const chosen: Token[] = [];
  const groups: Group[] = [];
  let depth = 0;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at] as Token;
    chosen.push(token);
    const conditional = conditionalOf(token);
    if (!conditional) {
      depth += opensProtocol(tokens, at) ? 1 : (DEPTHS.get(token.text) ?? 0);
      continue;
    }
    if (conditional.step === 'if') groups.push({ depth, isSettled: false });
    const group = conditional.step === 'endif' ? void groups.pop() : groups.at(-1);
    if (!group) continue;
    const isRuledOut = group.isSettled || depth !== group.depth;
    const holds = !isRuledOut && (conditional.condition === undefined || decide(conditional.condition));
    group.isSettled = isRuledOut || holds === true;
    const end = holds === false ? endOfBranch(tokens, at) : at + 1;
    const [first, last] = [tokens[at + 1], tokens[end - 1]];
    if (!first || !last || end === at + 1) continue;
    chosen.push({ ...first, kind: 'skipped', text: text.slice(first.start, last.end), end: last.end });
    at = end - 1;
  }
  return chosen;
}

/** The index of the directive that ends the branch which starts at `at`. */
export function endOfBranch(tokens: readonly Token[], at: number): number {
  let depth = 0;
  for (let index = at + 1; index < tokens.length; index++) {
    const step = conditionalOf(tokens[index] as Token)?.step;
    if (step === 'if') depth++;
    else if (step && depth === 0) return index;
    else if (step === 'endif') depth--;
  }
  return tokens.length;
}
