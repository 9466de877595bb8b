/** Finds where things stand in the text of a project that is known to parse. */
import { asString } from '../values.js';
import { parsePlist } from './plist.js';

/** A `key = value;` of a dictionary, or a `value,` of a list. */
export interface Entry {
  start: number;
  valueStart: number;
  /** After the value and its comment. */
  valueEnd: number;
  /** After the semicolon or comma. The last item of a list may have none. */
  end: number;
  /** The comment after its key. */
  comment?: string;
  /** What a dictionary holds by key, or a list by index. */
  entries: Map<string | number, Entry>;
}

export interface Layout {
  root: Entry;
  /** Offsets of the comments that begin and end the section for each `isa`. */
  sections: Map<string, { begin: number; end?: number }>;
}

const TRIVIA = /\s+|\/\*[^]*?\*\/|\/\/.*/y;
const COMMENT = / *\/\* ?([^]*?) ?\*\//y;
const SCALAR = /"[^"\\]*(?:\\[^][^"\\]*)*"|'[^'\\]*(?:\\[^][^'\\]*)*'|<[^>]*>|[\w$/:.-]+|[^]/y;
const SECTION = /^\/\* (Begin|End) (\w+) section \*\/$/;

function unquoted(key: string): string {
  if (key.includes('\\')) return asString(parsePlist(`{ key = ${key}; }`).key) ?? key;
  return key.replace(/^["']|["']$/g, '');
}

export function readLayout(text: string): Layout {
  const sections: Layout['sections'] = new Map();
  let at = 0;

  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  };

  const skipTrivia = (): void => {
    for (let trivia = take(TRIVIA); trivia; trivia = take(TRIVIA)) {
      const [, edge, isa = ''] = SECTION.exec(trivia[0]) ?? [];
      const section = sections.get(isa);
      if (edge === 'Begin' && !section) sections.set(isa, { begin: trivia.index });
      if (edge === 'End' && section) section.end = trivia.index;
    }
  };

  const readEntries = (closer: string): Entry['entries'] => {
    const entries: Entry['entries'] = new Map();
    at++;
    for (skipTrivia(); at < text.length && text[at] !== closer; skipTrivia()) {
      if (closer === ')') entries.set(entries.size, readValue(at));
      else entries.set(...readField());
    }
    at++;
    return entries;
  };

  const readField = (): [string, Entry] => {
    const start = at;
    const key = unquoted(take(SCALAR)?.[0] ?? '');
    const comment = take(COMMENT)?.[1];
    skipTrivia();
    at += '='.length;
    return [key, readValue(start, comment)];
  };

  const readValue = (start: number, comment?: string): Entry => {
    skipTrivia();
    const valueStart = at;
    let entries: Entry['entries'] = new Map();
    if (text[at] === '{') entries = readEntries('}');
    else if (text[at] === '(') entries = readEntries(')');
    else if (take(SCALAR)) take(COMMENT);
    const valueEnd = at;
    skipTrivia();
    const end = text[at] === ';' || text[at] === ',' ? ++at : valueEnd;
    return { start, valueStart, valueEnd, end, comment, entries };
  };

  return { root: readValue(0), sections };
}
