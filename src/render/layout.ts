/** Tidies rendered text, so that templates need not count blank lines or columns. */
import { LITERAL } from '../objc/syntax/scan.js';

const WIDTH = 120;

interface Break {
  /** Where the next piece starts. */
  at: number;
  /** For a selector's label, where its colon is. */
  colon?: number;
}

interface Group {
  open: number;
  close: number;
  labels: Break[];
  commas: Break[];
}

const TOKEN = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|(?<=[ )])[A-Za-z_]\w*:|<[^<>"]*,[^<>"]*>|, |[()[\]{}]/g;

/** The bracketed groups of a line, outermost first, after the line as a whole. */
function groupsOf(line: string): Group[] {
  const whole: Group = { open: 0, close: line.length, labels: [], commas: [] };
  const groups = [whole];
  const open = [whole];
  for (const { 0: token, index } of line.matchAll(TOKEN)) {
    const group = open.at(-1) ?? whole;
    if (token === ', ') {
      group.commas.push({ at: index + 2 });
    } else if ('([{'.includes(token)) {
      const inner = { open: index, close: line.length, labels: [], commas: [] };
      groups.push(inner);
      open.push(inner);
    } else if (')]}'.includes(token)) {
      if (open.length > 1) (open.pop() as Group).close = index;
    } else if (token.endsWith(':')) {
      group.labels.push({ at: index, colon: index + token.length - 1 });
    }
  }
  return groups;
}

/** One label a line, with the colons in a column. */
function alignColons(line: string, labels: readonly Break[], indent: number): string[] {
  const [first, ...rest] = labels as [Break, ...Break[]];
  const width = ({ at, colon = at }: Break) => colon - at;
  const widest = rest.reduce((most, label) => Math.max(most, width(label)), 0);
  const column = Math.max(first.colon ?? 0, indent + 4 + widest);
  const pieces = rest.map(
    (label, index) => ' '.repeat(column - width(label)) + line.slice(label.at, rest[index + 1]?.at).trimEnd(),
  );
  return [line.slice(0, rest[0]?.at).trimEnd(), ...pieces];
}

/** As many items a line as fit. */
function fill(line: string, commas: readonly Break[], column: number): string[] {
  const lines = [line.slice(0, commas[0]?.at)];
  for (const [index, { at }] of commas.entries()) {
    const item = line.slice(at, commas[index + 1]?.at);
    const last = lines.pop() ?? '';
    lines.push(...((last + item).trimEnd().length <= WIDTH ? [last + item] : [last, ' '.repeat(column) + item]));
  }
  return lines.map((each) => each.trimEnd());
}

/** Breaks a long line between the parts of a selector, or else after commas. */
function fold(line: string, depth = 0): string[] {
  if (line.length <= WIDTH || depth > 3) return [line];
  const indent = line.search(/\S/);
  const groups = groupsOf(line);
  const isDeclaration = /^[-+] \(/.test(line);
  const fits = (group: Group) => group.open < WIDTH - 20 && group.close > WIDTH - 20;
  const message = groups.find((group, index) => group.labels.length > 1 && (index === 0 ? isDeclaration : fits(group)));
  if (message) return alignColons(line, message.labels, indent).flatMap((piece) => fold(piece, depth + 1));
  const list = isDeclaration
    ? undefined
    : groups.find((group, index) => group.commas.length > 0 && (index === 0 ? depth > 0 : fits(group)));
  if (!list) return [line];
  const start = (list.labels[0]?.colon ?? list.open) + 1;
  return fill(line, list.commas, start > 60 || start <= indent ? indent + 8 : start);
}

/** A statement or declaration on one line. Comments, preprocessor lines and properties are left as they are. */
const isFoldable = (line: string) =>
  /[;{]$/.test(line) && !/^\s*(?:\*|#|@property)/.test(line) && !/\/[/*]/.test(line.replace(LITERAL, ''));

export function layOut(text: string): string {
  const tidy = `${text}\n`
    .replace(/[ \t]+\n/g, '\n')
    .replace(/\n\n\n+/g, '\n\n')
    .replace(/\{\n\n|\n\n(?= *\})/g, (match) => match.slice(0, -1))
    .replace(/^\n+|(?<=\n)\n$/g, '');
  let result = '';
  let copied = 0;
  for (let start = 0, end; (end = tidy.indexOf('\n', start)) >= 0; start = end + 1) {
    if (end - start <= WIDTH) continue;
    const line = tidy.slice(start, end);
    if (!isFoldable(line)) continue;
    result += tidy.slice(copied, start) + fold(line).join('\n');
    copied = end;
  }
  return result + tidy.slice(copied);
}
