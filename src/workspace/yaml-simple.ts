/**
 * A short cut for the YAML that large specs are made of: indented maps and lists, with one word or one simply quoted text
 * to a line. It gives the nodes that js-yaml would, several times sooner, and leaves everything else to js-yaml.
 */
import type { YamlList, YamlMap, YamlNode, YamlScalar } from './yaml.js';

const PLAIN = /[\w(](?:[!-9;-~]|:(?=[!-~])| +(?=[!"$-~]))*/;
const QUOTED = /'[ -&(-~]*'|"[ !#-[\]-~]*"/;
const COMMENT = /(?<![^ \n])#[ -~\u00a1-\u2027]*/;
const LINE = new RegExp(
  `( *)(- +)?(?:([\\w-]+):( +|(?=\\n|$)))?(${PLAIN.source}|${QUOTED.source})? *(?:${COMMENT.source})?(?:\\n|$)`,
  'y',
);

const [LONGEST_LINE, DEEPEST_COLUMN] = [1000, 20];

interface Row {
  /** Where its dash is, if it has one, as an offset into the text and as a column. */
  dashAt: number;
  dashColumn: number;
  /** The column of its key or value. */
  column: number;
  key?: YamlScalar;
  value?: YamlScalar;
}

function scalarAt(start: number, source: string): YamlScalar {
  const isPlain = source[0] !== "'" && source[0] !== '"';
  const text = isPlain ? source : source.slice(1, -1);
  const from = isPlain ? start : start + 1;
  return { kind: 'scalar', text, isPlain, start: from, end: from + text.length };
}

function rowsOf(text: string): Row[] | undefined {
  const rows: Row[] = [];
  for (let at = 0; at < text.length; at = LINE.lastIndex) {
    const end = text.indexOf('\n', at);
    LINE.lastIndex = at;
    const match = (end < 0 ? text.length : end) - at <= LONGEST_LINE && LINE.exec(text);
    if (!match) return undefined;
    const { 1: indent = '', 2: dash = '', 3: key, 4: gap = '', 5: value } = match;
    const column = indent.length + dash.length;
    if (!key && !value && !dash) continue;
    if (!(key || (dash && value)) || column > DEEPEST_COLUMN) return undefined;
    rows.push({
      dashAt: at + indent.length,
      dashColumn: dash ? indent.length : -1,
      column,
      key: key ? scalarAt(at + column, key) : undefined,
      value: value ? scalarAt(at + column + (key ? key.length + 1 + gap.length : 0), value) : undefined,
    });
  }
  return rows;
}

class Nesting {
  at = 0;

  constructor(private readonly rows: readonly Row[]) {}

  /** The map or list that starts here, which has to be indented to `column` at least. A list may be one short of it. */
  block(column: number): YamlNode | undefined {
    const row = this.rows[this.at];
    if (!row) return undefined;
    if (row.dashColumn >= 0) return row.dashColumn >= column - 1 ? this.list(row) : undefined;
    return row.column >= column ? this.map(row) : undefined;
  }

  private list(first: Row): YamlList | undefined {
    const items: YamlNode[] = [];
    let end = 0;
    for (let row: Row | undefined = first; row?.dashColumn === first.dashColumn; row = this.rows[this.at]) {
      const item = row.key ? this.map(row) : (this.at++, row.value);
      if (!item) return undefined;
      items.push(item);
      end = item.end;
    }
    return { kind: 'list', items, isFlow: false, start: first.dashAt, end };
  }

  private map(first: Row): YamlMap | undefined {
    const entries: YamlMap['entries'] = [];
    const keys = new Set<string>();
    let end: number;
    let row: Row | undefined = first;
    do {
      this.at++;
      const key = row.key as YamlScalar;
      const value = row.value ?? this.block(row.column + 1);
      if (!value || keys.has(key.text)) return undefined;
      keys.add(key.text);
      entries.push([key, value]);
      end = value.end;
      row = this.rows[this.at];
    } while (row?.column === first.column && row.dashColumn < 0);
    return { kind: 'map', entries, isFlow: false, start: (first.key as YamlScalar).start, end };
  }
}

/** Undefined if the text is anything but simple, or is wrong in any way. */
export function readSimpleYaml(text: string): YamlNode | undefined {
  const rows = rowsOf(text);
  const nesting = new Nesting(rows ?? []);
  const root = nesting.block(0);
  return nesting.at === rows?.length ? root : undefined;
}
