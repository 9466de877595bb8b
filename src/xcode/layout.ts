/** Finds where things stand in the text of a project that is known to parse. */

/** A `key = value;` of a dictionary. */
export interface Entry {
  /** Offset of the key. */
  start: number;
  /** Offset of the bracket that closes the value, if that is a dictionary or a list. */
  close?: number;
  /** For a list, whether its last item lacks the comma that another would need. */
  unterminated?: boolean;
  entries: Map<string, Entry>;
}

export interface Layout {
  objects: Entry;
  /** Offsets of the comments that begin and end the section for each `isa`. */
  sections: Map<string, { begin: number; end?: number }>;
}

const BARE = /[\w$/:.-]+/y;
const SECTION = /^\/\* (Begin|End) (\w+) section \*\/$/;

export function readLayout(text: string): Layout {
  const sections: Layout['sections'] = new Map();
  const root: Entry = { start: 0, entries: new Map() };
  const open: Entry[] = [];
  let value: Entry | undefined = root;
  let previous = { text: '', start: 0 };

  for (let at = 0, end: number; at < text.length; at = end) {
    end = endOfToken(text, at);
    const token = text.slice(at, end);
    if (/^(\s|\/[/*])/.test(token)) {
      const [, edge, isa = ''] = (open.length === 2 && SECTION.exec(token)) || [];
      const section = sections.get(isa);
      if (edge === 'Begin' && !section) sections.set(isa, { begin: at });
      if (edge === 'End' && section) section.end = at;
      continue;
    }
    if (token === '{' || token === '(') {
      open.push(value ?? { start: at, entries: new Map() });
    } else if (token === '}' || token === ')') {
      const entry = open.pop() ?? root;
      entry.close = at;
      entry.unterminated = token === ')' && previous.text !== ',' && previous.text !== '(';
      if (open.length === 0) break;
    }
    value = token === '=' ? { start: previous.start, entries: new Map() } : undefined;
    if (value) open.at(-1)?.entries.set(previous.text.replace(/^["']|["']$/g, ''), value);
    previous = { text: token, start: at };
  }
  return { objects: root.entries.get('objects') ?? root, sections };
}

function endOfToken(text: string, start: number): number {
  const first = text[start];
  if (first === '"' || first === "'") {
    let at = start + 1;
    while (at < text.length && text[at] !== first) at += text[at] === '\\' ? 2 : 1;
    return at + 1;
  }
  if (text.startsWith('/*', start) || text.startsWith('//', start)) {
    const closer = text[start + 1] === '*' ? '*/' : '\n';
    const end = text.indexOf(closer, start + 2);
    return end < 0 ? text.length : end + closer.length;
  }
  BARE.lastIndex = start;
  return BARE.test(text) ? BARE.lastIndex : start + 1;
}
