/** Writes a changed JSON5 value. What has not changed keeps its text, and each comment stays with its item. */
import { asDictionary } from '../values.js';
import { isCompact, precedes } from './style.js';

/** An item of a list, or a key and its value, as it was read. */
interface Part {
  key: string | undefined;
  value: unknown;
  start: number;
  valueStart: number;
  end: number;
}

export interface Source {
  start: number;
  end: number;
  parts: Part[];
}

export type Sources = Map<unknown, Source>;

/** An item or a key as it is now, with its index in the source if it was there. */
interface Member {
  key: string | undefined;
  value: unknown;
  index?: number;
}

interface Piece {
  text: string;
  index?: number;
}

interface Position {
  indent: string;
  keys: string[];
  isInline: boolean;
  /** Whether it stood elsewhere, with other indentation. */
  isMoved: boolean;
}

const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;

const isContainer = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** Between two items, the comments on the line of the first are about that, and the others about the second. */
function commentsIn(gap: string): { trailing: string[]; leading: string[] } {
  const comments = [...gap.matchAll(COMMENT)];
  const isTrailing = ({ index }: RegExpExecArray) => !gap.slice(0, index).includes('\n');
  return {
    trailing: comments.filter(isTrailing).map(([text]) => text),
    leading: comments.filter((comment) => !isTrailing(comment)).map(([text]) => text),
  };
}

function membersOf(value: object, parts: Part[]): Member[] {
  if (Array.isArray(value)) {
    const indexes = new Map(parts.map((part, index) => [part.value, index]));
    const indexOf = (item: unknown, at: number) => (parts[at]?.value === item ? at : indexes.get(item));
    return value.map((item: unknown, at) => ({ key: undefined, value: item, index: indexOf(item, at) }));
  }
  const fields = asDictionary(value);
  const members: Member[] = parts
    .map(({ key = '' }, index) => ({ key, value: fields[key], index }))
    .filter(({ key }) => key in fields);
  for (const key of Object.keys(fields).filter((each) => !parts.some((part) => part.key === each))) {
    const next = members.findIndex((member) => precedes(key, member.key ?? ''));
    members.splice(next < 0 ? members.length : next, 0, { key, value: fields[key] });
  }
  return members;
}

export class Writer {
  private readonly whole: Source;
  private readonly lineEnd: string;
  private readonly unit: string;
  private readonly lastComma: string;
  private readonly changed = new Map<unknown, boolean>();

  constructor(
    private readonly text: string,
    private readonly sources: Sources,
    private readonly root: object,
  ) {
    this.whole = sources.get(root) ?? { start: 0, end: text.length, parts: [] };
    this.lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
    this.unit = this.indentAt(this.whole.parts[0]?.start ?? 0) || '  ';
    this.lastComma = this.gap(this.whole, this.whole.parts.length).replace(COMMENT, '').includes(',') ? ',' : '';
  }

  result(): string {
    if (!this.hasChanged(this.root)) return this.text;
    const body = this.write(this.root, { indent: '', keys: [], isInline: false, isMoved: false });
    return this.text.slice(0, this.whole.start) + body + this.text.slice(this.whole.end);
  }

  private hasChanged(value: unknown): boolean {
    if (!isContainer(value)) return false;
    const parts = this.sources.get(value)?.parts;
    const differs = ({ value: item, index }: Member, at: number) =>
      index !== at || !Object.is(item, parts?.[at]?.value) || this.hasChanged(item);
    const answer =
      this.changed.get(value) ?? (Object.keys(value).length !== parts?.length || membersOf(value, parts).some(differs));
    this.changed.set(value, answer);
    return answer;
  }

  private write(value: unknown, position: Position): string {
    if (!isContainer(value)) return JSON.stringify(value);
    const source = this.sources.get(value);
    const original = source ? this.text.slice(source.start, source.end) : '';
    const isKept = (isInline: boolean) =>
      source !== undefined && !position.isMoved && isInline !== original.includes('\n');

    const gaps = source ? [...source.parts, undefined].map((_, index) => this.gap(source, index)) : [];
    const hasComments = gaps.some((gap) => gap.includes('/'));
    const isInline = !hasComments && (position.isInline || isCompact(value, position.keys));
    const kept = isKept(isInline) ? source : undefined;
    const indent = kept?.parts[0] && !isInline ? this.indentAt(kept.parts[0].start) : position.indent + this.unit;
    const pieces = membersOf(value, source?.parts ?? []).map(({ key, value: item, index }): Piece => {
      const part = index === undefined ? undefined : source?.parts[index];
      if (part && (kept || !isContainer(item)) && Object.is(part.value, item) && !this.hasChanged(item))
        return { text: this.text.slice(part.start, part.end), index };
      const newLabel = key === undefined ? '' : `${JSON.stringify(key)}: `;
      const label = part ? this.text.slice(part.start, part.valueStart) : newLabel;
      const keys = key === undefined ? position.keys : [...position.keys, key];
      const isMoved = position.isMoved || !part;
      return { text: label + this.write(item, { indent, keys, isInline, isMoved }), index };
    });

    const [open, close] = Array.isArray(value) ? '[]' : '{}';
    if (isInline)
      return pieces.length > 0 ? `${open} ${pieces.map(({ text }) => text).join(', ')} ${close}` : `${open}${close}`;
    return `${open}${this.lines(pieces, gaps, kept, { inner: indent, outer: position.indent })}${close}`;
  }

  /** What stands between the brackets of a container that takes several lines. */
  private lines(pieces: Piece[], gaps: string[], kept: Source | undefined, indents: { inner: string; outer: string }) {
    const newLine = this.lineEnd + indents.inner;
    const isBlock = (text = '') => text.startsWith('{') && text.includes('\n');
    const wasBlock = (index: number) => isBlock(this.text.slice(kept?.parts[index]?.start, kept?.parts[index]?.end));
    const keepsShape = (piece: Piece) => piece.index !== undefined && isBlock(piece.text) === wasBlock(piece.index);
    // The brackets count as neighbours that never change.
    const between = (first: Piece | undefined, second: Piece | undefined): string => {
      const after = first ? (first.index ?? NaN) + 1 : 0;
      const before = second ? (second.index ?? NaN) : gaps.length - 1;
      if (kept && after === before && [first, second].every((each) => !each || keepsShape(each)))
        return gaps[after] ?? '';

      const trailing = commentsIn(gaps[after] ?? '').trailing.map((comment) => ` ${comment}`);
      const leading = commentsIn(gaps[before] ?? '').leading.map((comment) => newLine + comment);
      const comments = [...trailing, ...leading].join('');
      if (!second) return (first ? this.lastComma : '') + comments + this.lineEnd + indents.outer;
      if (!comments && isBlock(first?.text) && isBlock(second.text)) return ', ';
      return (first ? ',' : '') + comments + newLine;
    };
    return [...pieces, undefined].map((piece, at) => between(pieces[at - 1], piece) + (piece?.text ?? '')).join('');
  }

  /** The text before a part, or before the closing bracket. */
  private gap({ start, end, parts }: Source, index: number): string {
    return this.text.slice(parts[index - 1]?.end ?? start + 1, parts[index]?.start ?? end - 1);
  }

  private indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.text.slice(this.text.lastIndexOf('\n', offset) + 1, offset))?.[0] ?? '';
  }
}
