import type { Token } from '../tokens.js';

const OPENERS = new Map(Object.entries({ ')': '(', ']': '[', '}': '{' }));

export const isOpener = (text: string): boolean => text === '(' || text === '[' || text === '{';
export const isCloser = (text: string): boolean => OPENERS.has(text);

/**
 * Gives each opening bracket that is closed its `span`. A `}` gives up the other brackets that are open within it, and
 * no bracket reaches over the start or end of a class, so that one which is missing spoils little.
 */
export function pairBrackets(tokens: readonly Pick<Token, 'text' | 'span'>[]): void {
  const open: number[] = [];
  const top = () => tokens[open.at(-1) ?? -1];
  let braces = 0;
  for (const [at, token] of tokens.entries()) {
    const { text } = token;
    if (isOpener(text)) {
      token.span = undefined;
      open.push(at);
      if (text === '{') braces++;
    } else if (text === '@end' || text === '@interface' || text === '@implementation') {
      open.length = braces = 0;
    } else if (isCloser(text)) {
      while (text === '}' && braces > 0 && top()?.text !== '{') open.pop();
      const opener = top();
      if (!opener || opener.text !== OPENERS.get(text)) continue;
      opener.span = at - (open.pop() as number);
      if (text === '}') braces--;
    }
  }
}

/** The index after the token at `index`, or after the whole group that it opens. */
export const after = (tokens: readonly Pick<Token, 'span'>[], index: number): number =>
  index + (tokens[index]?.span ?? 0) + 1;

/** The index after the macro at `index` and any arguments. */
export const afterMacro = (tokens: readonly Pick<Token, 'text' | 'span'>[], index: number): number =>
  tokens[index + 1]?.text === '(' ? after(tokens, index + 1) : index + 1;

/** Splits at the commas that are in no brackets; angle brackets count before any `=`. */
export function splitAtCommas<T extends Pick<Token, 'text' | 'span'>>(tokens: readonly T[]): T[][] {
  const items: T[][] = [];
  let [from, angles, isValue] = [0, 0, false];
  for (let at = 0; at < tokens.length; at = after(tokens, at)) {
    const { text } = tokens[at] as T;
    if (text === '=' && angles === 0) isValue = true;
    else if (text === '<' && !isValue) angles++;
    else if (text === '>' && angles > 0) angles--;
    else if (text === ',' && angles === 0) {
      items.push(tokens.slice(from, at));
      [from, isValue] = [at + 1, false];
    }
  }
  if (from < tokens.length) items.push(tokens.slice(from));
  return items;
}
