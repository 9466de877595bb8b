/** Reduces every way to write an enum to `enum Name { A, B }`, which is the one that the grammar reads reliably. */
import { after, afterMacro, blank, spellType, type Token } from './outline-tokens.js';
import { isEnumMacro, mayBeMacro } from './outline-words.js';

export interface EnumHead {
  backing?: string;
  /** Whether a macro such as `NS_ENUM` gives the tag a typedef of the same name. */
  typedefByMacro: boolean;
}

/** Rewrites the enums in a statement and describes the first. */
export function rewriteEnums(tokens: readonly Token[]): EnumHead | undefined {
  let first: EnumHead | undefined;
  for (let at = 0; at < tokens.length;) {
    const text = tokens[at]?.text ?? '';
    const isMacro = isEnumMacro(text) && tokens[at + 1]?.text === '(';
    if (!isMacro && text !== 'enum') {
      at = text === '(' ? after(tokens, at) : at + 1;
      continue;
    }
    const { head, end } = isMacro ? rewriteMacro(tokens, at) : rewriteKeyword(tokens, at);
    first ??= head;
    at = end;
    if (tokens[at]?.text === '{') {
      blankAllButCases(tokens, at);
      at = after(tokens, at);
    }
  }
  return first;
}

function rewriteMacro(tokens: readonly Token[], at: number): { head: EnumHead; end: number } {
  const close = after(tokens, at + 1) - 1;
  const named = tokens[close - 2]?.text === ',';
  const macro = tokens[at];
  const typeEnd = named ? close - 2 : close;
  const backing = macro?.text.endsWith('_ERROR_ENUM') ? 'NSInteger' : spellType(tokens.slice(at + 2, typeEnd));
  const typedefByMacro = tokens[0]?.text === 'typedef';

  if (macro) macro.rewritten = 'enum';
  if (typedefByMacro) blank(tokens, 0, 1, 'detail');
  blank(tokens, at + 1, named ? close - 1 : close, 'macro');
  blank(tokens, close, close + 1, 'macro');
  return { head: { backing, typedefByMacro }, end: blankMacros(tokens, close + 1) };
}

function rewriteKeyword(tokens: readonly Token[], at: number): { head: EnumHead; end: number } {
  const skipWords = (from: number): number => {
    let end = from;
    while (tokens[end]?.word) end = mayBeMacro(tokens[end]) ? afterMacro(tokens, end) : end + 1;
    return end;
  };
  const colon = skipWords(at + 1);
  if (tokens[colon]?.text !== ':' || !tokens[colon + 1]?.word) return { head: { typedefByMacro: false }, end: colon };

  let typeEnd = colon + 2;
  while (tokens[typeEnd]?.word && !mayBeMacro(tokens[typeEnd])) typeEnd++;
  const backing = spellType(tokens.slice(colon + 1, typeEnd));
  // In `typedef enum Tag : int Name;` the last word is the typedef's name.
  const endsWithName = tokens[0]?.text === 'typedef' && tokens[typeEnd]?.text === ';';
  blank(tokens, colon, endsWithName ? typeEnd - 1 : typeEnd, 'detail');
  return { head: { backing, typedefByMacro: false }, end: blankMacros(tokens, typeEnd) };
}

function blankAllButCases(tokens: readonly Token[], open: number): void {
  const close = after(tokens, open) - 1;
  for (let at = open + 1; at < close; at++) {
    at = blankMacros(tokens, after(tokens, at));
    if (tokens[at]?.text !== '=') continue;
    const value = at++;
    while (at < close && !endsValue(tokens, at)) at = after(tokens, at);
    if (at > value + 1 && tokens[at]?.text !== '=') blank(tokens, value, at, 'detail');
  }
}

/** A lone `=` ends a value too, so that a missing comma does not hide the next case. */
function endsValue(tokens: readonly Token[], at: number): boolean {
  const text = tokens[at]?.text;
  return text === ',' || text === ';' || (text === '=' && !!tokens[at - 1]?.word && tokens[at + 1]?.text !== '=');
}

function blankMacros(tokens: readonly Token[], from: number): number {
  let at = from;
  while (mayBeMacro(tokens[at])) at = afterMacro(tokens, at);
  blank(tokens, from, at, 'macro');
  return at;
}
