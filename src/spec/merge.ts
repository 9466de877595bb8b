/** The three-way merge of a generated file that someone has edited. */
import { lineEndOf } from '../syntax/lines.js';
import { type Match, matchKeys } from '../syntax/merge/match.js';

/** Lines `start` up to `end` of the base are replaced by `lines`. */
interface Hunk {
  start: number;
  end: number;
  lines: string[];
  isEdit: boolean;
}

export interface Merged {
  /** With git's markers around each conflict. */
  text: string;
  conflicts: { line: number; text: string }[];
}

const linesOf = (text: string): string[] => text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];

/** A line's end and trailing white space are not part of what it says. */
const keyOf = (line: string) => line.trimEnd();

const same = (a: readonly string[], b: readonly string[]) =>
  a.length === b.length && a.every((line, index) => keyOf(line) === keyOf(b[index] ?? ''));

/** The changes from `base` to `side`, and for each unchanged line of the base, the side's own copy of it. */
function compare(base: readonly string[], side: readonly string[], isEdit: boolean) {
  const hunks: Hunk[] = [];
  const kept = [...base];
  let [at, from] = [0, 0];
  const past: Match = [base.length, side.length];
  for (const [end, to] of [...matchKeys(base.map(keyOf), side.map(keyOf)), past]) {
    if (at < end || from < to) hunks.push({ start: at, end, lines: side.slice(from, to), isEdit });
    if (end < base.length) kept[end] = side[to] as string;
    [at, from] = [end + 1, to + 1];
  }
  return { hunks, kept };
}

/** Whether the lines open and close their own brackets, and so mean the same on either side of other such lines. */
function standsAlone(lines: readonly string[]): boolean {
  const code = lines.join('').replace(/"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?\*\//g, '');
  let depth = 0;
  for (const [bracket] of code.matchAll(/[()[\]{}]|@end|@interface|@implementation/g)) {
    if ((depth += /[)\]}]|@end/.test(bracket) ? -1 : 1) < 0) return false;
  }
  return depth === 0;
}

const isInsertion = ({ start, end }: Hunk) => start === end;

/** Hunks that only touch do not collide, unless both add lines at the same place. */
const collides = (group: readonly Hunk[], end: number, next: Hunk) =>
  next.start < end || (isInsertion(next) && group.some((hunk) => isInsertion(hunk) && hunk.start === next.start));

function groupsOf(hunks: Hunk[]): { hunks: Hunk[]; start: number; end: number }[] {
  const groups: ReturnType<typeof groupsOf> = [];
  for (const hunk of hunks.sort((a, b) => a.start - b.start || a.end - b.end)) {
    const group = groups.at(-1);
    if (group && collides(group.hunks, group.end, hunk)) {
      group.hunks.push(hunk);
      group.end = Math.max(group.end, hunk.end);
    } else {
      groups.push({ hunks: [hunk], start: hunk.start, end: hunk.end });
    }
  }
  return groups;
}

/** Both sides added lines at one place. Returns them all, unless their order could matter or they overlap. */
function bothInsertions(edited: string[], generated: string[]): string[] | undefined {
  const written = new Set(edited.map((line) => line.trim()));
  const substantial = generated
    .map((line) => line.trim())
    .filter((line) => /\w.*\w/.test(line) && !/^return \w+;$/.test(line));
  const shared = substantial.filter((line) => written.has(line));
  if (shared.length > 0) return shared.length === substantial.length ? edited : undefined;
  return standsAlone(edited) && standsAlone(generated) ? [...generated, ...edited] : undefined;
}

/**
 * @param base What was last generated.
 * @param edited The file as it is now, whose line ends are kept.
 * @param generated What is generated now.
 */
export function merge(base: string, edited: string, generated: string): Merged {
  const end = lineEndOf(edited);
  const baseLines = linesOf(base.replaceAll('\n', end));
  const mine = compare(baseLines, linesOf(edited), true);
  const theirs = compare(baseLines, linesOf(generated.replaceAll('\n', end)), false);
  const output: string[] = [];
  const add = (lines: readonly string[]) => {
    if (lines.length > 0 && output.length > 0 && !/[\r\n]$/.test(output.at(-1) as string))
      output[output.length - 1] += end;
    for (const line of lines) output.push(line);
  };
  const conflicts: Merged['conflicts'] = [];
  let at = 0;
  for (const group of groupsOf([...mine.hunks, ...theirs.hunks])) {
    add(mine.kept.slice(at, group.start));
    at = group.end;
    const side = (isEdit: boolean) => {
      const own = group.hunks.filter((hunk) => hunk.isEdit === isEdit);
      const pieces = own.flatMap((hunk, index) => [
        mine.kept.slice(own[index - 1]?.end ?? group.start, hunk.start),
        hunk.lines,
      ]);
      return own.length === 0 ? undefined : [...pieces, mine.kept.slice(own.at(-1)?.end, group.end)].flat();
    };
    const [yours, ours] = [side(true), side(false)];
    const settled =
      !yours || !ours || same(yours, ours)
        ? (yours ?? ours)
        : group.start === group.end
          ? bothInsertions(yours, ours)
          : undefined;
    const from = output.length;
    if (settled) {
      add(settled);
      continue;
    }
    for (const lines of [
      [`<<<<<<< edited${end}`],
      yours ?? [],
      [`=======${end}`],
      ours ?? [],
      [`>>>>>>> generated${end}`],
    ])
      add(lines);
    const shift = mine.hunks
      .filter((hunk) => hunk.end <= group.start && !group.hunks.includes(hunk))
      .reduce((sum, hunk) => sum + hunk.lines.length - (hunk.end - hunk.start), 0);
    conflicts.push({ line: group.start + shift + 1, text: output.slice(from).map(keyOf).join('\n') });
  }
  add(mine.kept.slice(at));
  return { text: output.join(''), conflicts };
}
