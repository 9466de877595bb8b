/** Cuts tokens into statements that are parsed one at a time, so that an error stays within its own. */
import { afterMacro, type Token } from './outline-tokens.js';
import { isEnumMacro, mayBeMacro, TAGS } from './outline-words.js';

const MAX_NESTING = 64;
const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);
const MARKERS = new Set(['@end', '@optional', '@required']);
const OPENERS = new Set(['@interface', '@implementation', '@protocol', '@property', '@class', '@import', ...MARKERS]);

/** Yields C declarations, members, markers such as `@end`, heads of containers, and runs of free-standing macros. */
export function* statements(tokens: readonly Token[]): Generator<Token[]> {
  let linkageBlocks = 0;
  for (let at = 0; at < tokens.length;) {
    const first = tokens[at]?.text ?? '';
    if (first === 'extern' && tokens[at + 1]?.text === '"C"') {
      const block = tokens[at + 2]?.text === '{';
      if (block) linkageBlocks++;
      at += block ? 3 : 2;
    } else if (first === '}' && linkageBlocks > 0) {
      linkageBlocks--;
      at++;
    } else {
      const end = endOfStatement(tokens, at);
      yield tokens.slice(at, end);
      at = end;
    }
  }
}

/** Pairs a statement's brackets. Returns the first one that has no partner or lies too deep. */
export function pairBrackets(statement: readonly Token[]): Token | undefined {
  const open: Token[] = [];
  for (const [index, token] of statement.entries()) {
    if (CLOSERS.has(token.text)) {
      if (open.push(token) > MAX_NESTING) return token;
    } else if (isCloser(token.text)) {
      const opener = open.pop();
      if (!opener || CLOSERS.get(opener.text) !== token.text) return opener ?? token;
      opener.close = index;
    }
  }
  return open[0];
}

/** Whether a statement with paired brackets is empty but for macros. */
export function isOnlyMacros(statement: readonly Token[]): boolean {
  let at = 0;
  while (mayBeMacro(statement[at])) at = afterMacro(statement, at);
  return at === statement.length || statement[at]?.text === ';';
}

const isCloser = (text: string): boolean => text === ')' || text === ']' || text === '}';

/** An opener starts a statement whatever brackets are open, except in `@protocol(Name)` and `MACRO(@class Name)`. */
function isOpener(tokens: readonly Token[], at: number): boolean {
  const text = tokens[at]?.text ?? '';
  if (text === '@class' && tokens[at - 1]?.text === '(') return false;
  return OPENERS.has(text) && !(text === '@protocol' && tokens[at + 1]?.text === '(');
}

function endOfStatement(tokens: readonly Token[], start: number): number {
  const first = tokens[start]?.text ?? '';
  if (MARKERS.has(first) || first === '}') return start + 1;
  const forward = first === '@protocol' && [';', ','].includes(tokens[start + 2]?.text ?? '');
  if (first === '@interface' || (first === '@protocol' && !forward)) return endOfHead(tokens, start);

  let braces = 0;
  let parentheses = 0;
  let hasTag = false;
  let hasParameters = false;
  let hasValue = false;
  for (let at = start; at < tokens.length; at++) {
    const text = tokens[at]?.text ?? '';
    if (at > start && isOpener(tokens, at)) return at;
    if (braces === 0 && text === ';') return at + 1;
    if (braces === 0 && parentheses === 0) {
      const startsMethod = (text === '-' || text === '+') && !hasValue;
      const startsLinkage = text === 'extern' && tokens[at + 1]?.text === '"C"';
      if (at > start && (startsMethod || startsLinkage || text === 'typedef' || text === '}')) return at;
      hasTag ||= TAGS.has(text) || isEnumMacro(text);
      hasValue ||= text === '=';
      hasParameters ||= text === '(' && tokens[at - 1]?.word === true && !mayBeMacro(tokens[at - 1]);
    }
    if (text === '(' || text === '[') parentheses++;
    if ((text === ')' || text === ']') && parentheses > 0) parentheses--;
    if (text === '{') braces++;
    if (text === '}' && braces > 0 && --braces === 0) {
      const endsFunction = parentheses === 0 && !hasValue && first !== 'typedef' && (hasParameters || !hasTag);
      if (endsFunction) return at + 1;
    }
  }
  return tokens.length;
}

/** A head is the name, then any superclass, category, lists in angle brackets and instance variables. */
function endOfHead(tokens: readonly Token[], start: number): number {
  let at = tokens[start + 1]?.word ? start + 2 : start + 1;
  for (let depth = 0; at < tokens.length && !isOpener(tokens, at); at++) {
    const text = tokens[at]?.text ?? '';
    if (text === '<' || CLOSERS.has(text)) depth++;
    else if (depth > 0) depth -= text === '>' || isCloser(text) ? 1 : 0;
    else if (text === ':') at += tokens[at + 1]?.word ? 1 : 0;
    else break;
  }
  return at;
}
