/** Tidies rendered text, so that templates need not count blank lines or columns. */
import { LITERAL } from '../syntax/scan.js';

const WIDTH = 120;

/** A part of a selector: where it starts, and where its colon is. */
interface Label {
  at: number;
  colon: number;
}

interface Group {
  open: number;
  close: number;
  labels: Label[];
  /** Where the item after each comma starts. */
  commas: number[];
}

const SPACES = ' '.repeat(WIDTH);
const spaces = (count: number) => (count <= WIDTH ? SPACES.slice(0, count) : ' '.repeat(count));

const isWordCharacter = (code: number) =>
  code === 95 || (code >= 48 && code <= 57) || ((code | 32) >= 97 && (code | 32) <= 122);

const TYPE_ARGUMENTS = /<[^<>"]*,[^<>"]*>/;

/** What gives a line its structure, and the literals and type arguments in which the same characters do not. */
const PUNCTUATION = new RegExp(
  `[()[\\]{}:]|, |"(?:[^"\\\\]|\\\\[^]?)*"?|'(?:[^'\\\\]|\\\\[^]?)*'?|${TYPE_ARGUMENTS.source}`,
  'g',
);

/** The bracketed groups of a line, outermost first, after the line as a whole. */
function groupsOf(line: string): Group[] {
  let group: Group = { open: 0, close: line.length, labels: [], commas: [] };
  const groups = [group];
  const outer: Group[] = [];
  while (PUNCTUATION.test(line)) {
    const at = PUNCTUATION.lastIndex - 1;
    const character = line[at];
    if (character === ' ') {
      group.commas.push(at + 1);
    } else if (character === '(' || character === '[' || character === '{') {
      outer.push(group);
      groups.push((group = { open: at, close: line.length, labels: [], commas: [] }));
    } else if ((character === ')' || character === ']' || character === '}') && outer.length > 0) {
      group.close = at;
      group = outer.pop() as Group;
    } else if (character === ':') {
      let start = at;
      while (start > 0 && isWordCharacter(line.charCodeAt(start - 1))) start--;
      if (start < at && (line[start - 1] === ' ' || line[start - 1] === ')'))
        group.labels.push({ at: start, colon: at });
    }
  }
  return groups;
}

/** One label a line, with the colons in a column. `finish` gets each of these lines. */
function alignColons(
  line: string,
  labels: readonly Label[],
  indent: number,
  finish: (piece: string) => string,
): string {
  let column = labels[0]?.colon ?? 0;
  for (const label of labels.slice(1)) column = Math.max(column, indent + 4 + label.colon - label.at);
  let text = finish(line.slice(0, labels[1]?.at).trimEnd());
  for (let index = 1; index < labels.length; index++) {
    const { at, colon } = labels[index] as Label;
    text += `\n${finish(spaces(column - (colon - at)) + line.slice(at, labels[index + 1]?.at).trimEnd())}`;
  }
  return text;
}

/** As many items a line as fit. */
function fill(line: string, commas: readonly number[], column: number): string[] {
  const lines = [];
  let [from, padding] = [0, ''];
  for (let index = 0; index < commas.length; index++) {
    const at = commas[index] ?? 0;
    const end = (commas[index + 1] ?? line.length + 1) - 1;
    if (padding.length + end - from <= WIDTH) continue;
    lines.push(padding + line.slice(from, at - 1));
    [from, padding] = [at, ' '.repeat(column)];
  }
  return [...lines, padding + line.slice(from)];
}

/** Breaks a long line between the parts of a selector, or else after commas. */
function fold(line: string, depth = 0): string {
  if (line.length <= WIDTH || depth > 3) return line;
  const indent = line.search(/\S/);
  const groups = groupsOf(line);
  const isDeclaration = /^[-+] \(/.test(line);
  const fits = (group: Group) => group.open < WIDTH - 20 && group.close > WIDTH - 20;
  const message = groups.find((group, index) => group.labels.length > 1 && (index === 0 ? isDeclaration : fits(group)));
  if (message) return alignColons(line, message.labels, indent, (piece) => fold(piece, depth + 1));
  const list = isDeclaration
    ? undefined
    : groups.find((group, index) => group.commas.length > 0 && (index === 0 ? depth > 0 : fits(group)));
  if (!list) return line;
  const start = (list.labels[0]?.colon ?? list.open) + 1;
  return fill(line, list.commas, start > 60 || start <= indent ? indent + 8 : start).join('\n');
}

/** A statement or declaration on one line. Comments, preprocessor lines and properties are left as they are. */
const isFoldable = (line: string) =>
  /[;{]$/.test(line) &&
  !/^\s*(?:\*|#|@property)/.test(line) &&
  !(line.includes('/') && /\/[/*]/.test(line.replace(LITERAL, '')));

const [TAB, SPACE, OPEN] = [9, 32, 123];

export function layOut(text: string): string {
  let result = '';
  /** The run of lines that need no change starts here. */
  let kept = 0;
  /** Whether a blank line may come next. */
  let maySeparate = false;
  let hasBlank = false;
  for (let start = 0, next: number; start < text.length; start = next) {
    const newline = text.indexOf('\n', start);
    let end = newline < 0 ? text.length : newline;
    next = end + 1;
    while (end > start && (text.charCodeAt(end - 1) === SPACE || text.charCodeAt(end - 1) === TAB)) end--;
    if (end === start) {
      result += text.slice(kept, start);
      kept = next;
      hasBlank = true;
      continue;
    }
    if (hasBlank && maySeparate && !closesAt(text, start)) result += '\n';
    hasBlank = false;
    maySeparate = text.charCodeAt(end - 1) !== OPEN;
    if (end === newline && end - start <= WIDTH) continue;
    const line = text.slice(start, end);
    result += `${text.slice(kept, start)}${line.length > WIDTH && isFoldable(line) ? fold(line) : line}\n`;
    kept = next;
  }
  return result + text.slice(kept);
}

function closesAt(text: string, start: number): boolean {
  let at = start;
  while (text.charCodeAt(at) === SPACE) at++;
  return text[at] === '}';
}
