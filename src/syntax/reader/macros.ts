/**
 * Blanks attribute macros without knowing their definitions. Each run of adjacent words has room for a type, a name,
 * both or neither. Ordinary words take those places first, and a word in capitals that finds none is a macro. That
 * keeps `URL` in `NSURL *URL MY_DEPRECATED` and `MY_INT` in `typedef MY_INT Count`.
 */
import { LIMITS } from '../../base/limits.js';
import type { Token } from '../tokens.js';
import { after, afterMacro } from './brackets.js';
import { isKnownMacro, mayBeMacro, QUALIFIERS, soundsLikeAttribute, TAGS, TYPE_KEYWORDS } from './words.js';

/** A token, and whether it has a part in the declaration's structure. A `detail`, such as `const`, is spelt in types. */
export interface Part extends Token {
  blank?: 'macro' | 'detail';
}

function blank(tokens: readonly Part[], from: number, to: number, as: 'macro' | 'detail'): void {
  for (const token of tokens.slice(from, to)) token.blank ??= as;
}

/** The declaration that is being read at one level of brackets. */
interface Level {
  kind: 'statement' | 'fields' | 'parameters' | 'angles';
  typed: boolean;
  named: boolean;
  /** Macros seldom lead a typedef or a property, so there a capitalised word may as well be the name. */
  macrosMayLead?: boolean;
}

/** A word that may be a macro, with its arguments. */
interface Suspect {
  word: string;
  from: number;
  to: number;
}

interface Run {
  suspects: Suspect[];
  /** How many places ordinary words take. */
  taken: number;
  /** Index of the word that is certainly the type, or else of the first ordinary word if that looks like one. */
  typeAt?: number;
  tag?: string;
  end: number;
}

/** Blanks the macros, qualifiers and initial values of a C declaration, or of what follows a property's attributes. */
export function blankAttributes(tokens: readonly Token[], macrosMayLead: boolean): Part[] {
  const parts: Part[] = tokens.map((token) => ({ blank: undefined, ...token }));
  blankLevel(parts, 0, parts.length, { ...fresh('statement'), macrosMayLead }, 0);
  return parts;
}

const fresh = (kind: Level['kind']): Level => ({ kind, typed: false, named: false });

function blankLevel(tokens: readonly Part[], from: number, to: number, outer: Level, depth: number): void {
  if (depth > LIMITS.typeDepth) return;
  const levels = [outer];
  let tag: string | undefined;
  for (let at = from; at < to;) {
    const token = tokens[at];
    const level = levels.at(-1) ?? outer;
    if (token?.kind === 'word' && !token.blank) {
      const run = readRun(tokens, at, level);
      tag = run.tag;
      at = settle(tokens, run, level);
      continue;
    }
    const start = at;
    at = token?.blank ? at + 1 : after(tokens, at);
    switch (token && !token.blank ? token.text : '') {
      case '(': {
        const inner = opensDeclarator(tokens, start) ? { ...level, typed: true } : fresh('parameters');
        blankLevel(tokens, start + 1, at - 1, inner, depth + 1);
        level.named = true;
        tag = undefined;
        break;
      }
      case '{':
        if (tag === undefined) blank(tokens, start + 1, at - 1, 'detail');
        else if (tag !== 'enum') blankLevel(tokens, start + 1, at - 1, fresh('fields'), depth + 1);
        level.typed = true;
        level.named = false;
        break;
      case '[':
        blank(tokens, start + 1, at - 1, 'detail');
        level.named = true;
        break;
      case '=':
        at = endOfValue(tokens, at, to);
        if (at > start + 1) blank(tokens, start, at, 'detail');
        break;
      case ':':
        if (level.kind === 'fields') at = endOfValue(tokens, at, to);
        break;
      case '<':
        levels.push(fresh('angles'));
        break;
      case '>':
        levels.pop();
        break;
      case ',':
        level.named = false;
        level.typed &&= level.kind === 'statement' || level.kind === 'fields';
        break;
      case ';':
        level.typed = level.named = false;
        break;
    }
  }
}

function endOfValue(tokens: readonly Part[], from: number, to: number): number {
  let at = from;
  while (at < to && tokens[at]?.text !== ',' && tokens[at]?.text !== ';') at = after(tokens, at);
  return at;
}

/** Whether a parenthesis starts `(^name)` or `(*name)`, as opposed to parameters or a macro's arguments. */
export function opensDeclarator(tokens: readonly Part[], open: number): boolean {
  if (tokens[open]?.text !== '(') return false;
  let at = open + 1;
  while (mayBeMacro(tokens[at]) || QUALIFIERS.has(tokens[at]?.text ?? '')) at++;
  return tokens[at]?.text === '^' || tokens[open + 1]?.text === '*';
}

function readRun(tokens: readonly Part[], from: number, level: Level): Run {
  const run: Run = { suspects: [], taken: 0, end: from };
  let hasKeyword = false;
  for (let token = tokens[from]; token && (token.kind === 'word' || token.blank); token = tokens[run.end]) {
    const at = run.end++;
    const word = token.text;
    if (token.blank || word === 'typedef') continue;
    if (QUALIFIERS.has(word)) {
      token.blank = 'detail';
    } else if (TAGS.has(word)) {
      run.tag = word;
      run.typeAt = at;
    } else if (TYPE_KEYWORDS.has(word)) {
      if (!hasKeyword) run.taken++;
      hasKeyword = true;
      run.typeAt = at;
    } else if (mayBeMacro(token)) {
      if (!opensDeclarator(tokens, at + 1)) run.end = afterMacro(tokens, at);
      run.suspects.push({ word, from: at, to: run.end });
    } else {
      if (run.taken === 0 && !level.typed && level.macrosMayLead && /^[A-Z]/.test(word)) run.typeAt ??= at;
      run.taken++;
    }
  }
  return run;
}

/** How many types and names a run has room for. */
function places(tokens: readonly Part[], run: Run, level: Level): number {
  const next = tokens[run.end]?.text ?? '';
  if (level.named) return 0;
  const nameComesLater =
    ['*', '&', '^', '<'].includes(next) || (next === '{' && !!run.tag) || opensDeclarator(tokens, run.end);
  const hasName = !nameComesLater && level.kind !== 'angles';
  return Number(!level.typed) + Number(hasName);
}

/** Blanks the suspects that find no place, and returns where to read on. */
function settle(tokens: readonly Part[], run: Run, level: Level): number {
  const free = Math.max(0, places(tokens, run, level) - run.taken);
  const doubt = ({ word, from, to }: Suspect): number =>
    Number(word.includes('_')) + Number(to > from + 1) + 2 * Number(soundsLikeAttribute(word));
  // A parameter needs no name, so only a word like `URL` is taken for one.
  const nameIsOptional = level.kind === 'parameters' && (level.typed || run.taken > 0);
  const kept = run.suspects
    .filter((suspect) => !isKnownMacro(suspect.word) && suspect.from > (run.typeAt ?? -1))
    .filter((suspect) => !nameIsOptional || doubt(suspect) === 0)
    .sort((a, b) => doubt(a) - doubt(b))
    .slice(0, free);

  level.typed ||= run.taken + kept.length > 0;
  for (const suspect of run.suspects) {
    if (!kept.includes(suspect)) blank(tokens, suspect.from, suspect.to, 'macro');
    // What looked like arguments are the parameters of a function.
    else if (suspect.to > suspect.from + 1) return suspect.from + 1;
  }
  return run.end;
}
