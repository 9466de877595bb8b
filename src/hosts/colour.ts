/** Colour for code and diffs, where standard output is a terminal that wants it. */
import { load } from '../render/package.js';
import { type Token, tokenize } from '../syntax/tokens.js';

const CODES = { bold: 1, faint: 2, red: 31, green: 32, yellow: 33, magenta: 35, cyan: 36 };

const hasColour = () =>
  !process.env.NO_COLOR && process.env.TERM !== 'dumb' && load<typeof import('node:tty')>('node:tty').isatty(1);

const painted = (text: string, colour: keyof typeof CODES | undefined) =>
  colour ? `\x1b[${CODES[colour]}m${text}\x1b[0m` : text;

export const bold = (text: string): string => (hasColour() ? painted(text, 'bold') : text);

const KEYWORD =
  /^(?:@\w+|if|else|for|in|while|switch|case|return|static|const|typedef|void|id|instancetype|self|super|nil|YES|NO)$/;

function colourOf({ kind, text }: Token): keyof typeof CODES | undefined {
  if (kind === 'comment') return 'faint';
  if (kind === 'literal') return 'red';
  if (kind === 'directive' || /^[A-Z]+_[A-Z_]+$/.test(text)) return 'yellow';
  if (KEYWORD.test(text)) return 'magenta';
  return /^[A-Z]/.test(text) ? 'cyan' : undefined;
}

export function colouredCode(code: string): string {
  if (!hasColour()) return code;
  let [result, at] = ['', 0];
  for (const token of tokenize(code)) {
    result += code.slice(at, token.start) + painted(token.text, colourOf(token));
    at = token.end;
  }
  return result + code.slice(at);
}

export function colouredDiff(diff: string): string {
  const colours = { '+': 'green', '-': 'red', '@': 'cyan' } as const;
  const paint = (line: string) =>
    painted(line, /^(?:\+\+\+|---) /.test(line) ? 'bold' : colours[line[0] as keyof typeof colours]);
  return hasColour() ? diff.replace(/^[-+@].*/gm, paint) : diff;
}
