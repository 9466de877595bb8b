/** Adds text to an existing Objective-C file, and keeps every other byte. */
import { InputError } from '../base/errors.js';
import type { Insertion } from '../patterns/pattern.js';
import { lineEndOf } from './disk/encoding.js';

/** The source with comments and string literals blanked, at the same offsets. Line ends are all `\n`. */
const codeOf = (source: string) =>
  source
    .replace(/\r\n?/g, (end) => (end.length === 2 ? ' \n' : '\n'))
    .replace(
      /^[ \t]*#[ \t]*(?:import|include)[ \t]*[<"][^>"\n]*[>"]|\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.){1,4}'/gm,
      (match) => (match.trimStart().startsWith('#') ? match : match.replace(/[^\n]/g, ' ')),
    );

interface Region {
  start: number;
  /** Where its `@end` stands. */
  end: number;
}

function findRegion(code: string, opening: string): Region | undefined {
  const start = code.search(new RegExp(opening));
  const end = code.indexOf('@end', start);
  return start < 0 || end < 0 ? undefined : { start, end };
}

const OPENINGS = {
  header: (name: string) => `@interface\\s+${name}\\b(?!(?:\\s*<[^>]*>)?\\s*\\()`,
  protocol: (name: string) => `@protocol\\s+${name}\\b(?!\\s*[;,])`,
  implementation: (name: string) => `@implementation\\s+${name}\\b(?!\\s*\\()`,
  extension: (name: string) => `@interface\\s+${name}\\s*(?:<[^>]*>\\s*)?\\(\\s*\\)`,
};

const lineStart = (code: string, at: number) => (at === 0 ? 0 : code.lastIndexOf('\n', at - 1) + 1);
const nextLine = (code: string, at: number) => (code.includes('\n', at) ? code.indexOf('\n', at) + 1 : code.length);

/** How many `#if` blocks are open at an offset. */
const depthAt = (code: string, at: number) =>
  (code.slice(0, at).match(/^[ \t]*#[ \t]*(?:if|endif)/gm) ?? []).reduce(
    (depth, line) => depth + (line.endsWith('endif') ? -1 : 1),
    0,
  );

/** The start of the line after the last match in a range that is under no condition of its own. */
function afterLast(
  source: string,
  code: string,
  pattern: RegExp,
  { start, end }: Region,
  depth: number,
): number | undefined {
  const matches = [...code.slice(start, end).matchAll(pattern)].map((match) => start + match.index + match[0].length);
  const last = matches.findLast((at) => {
    const rest = source.slice(at, nextLine(code, at));
    return depthAt(code, at) <= depth && nextLine(code, at) <= end && (!rest.includes('/*') || rest.includes('*/'));
  });
  return last === undefined ? undefined : nextLine(code, last);
}

/** The start of a declaration together with the comments and attributes right above it. */
function aboveDeclaration(source: string, code: string, start: number): number {
  let at = lineStart(code, start);
  while (at > 0) {
    const above = lineStart(code, at - 1);
    const isInComment =
      source.lastIndexOf('/*', at - 1) > source.lastIndexOf('*/', at - 1) && code.slice(above, at).trim() === '';
    if (!isInComment && (source.slice(above, at).trim() === '' || /^\s*#|[;}]|@end|_BEGIN/.test(code.slice(above, at))))
      break;
    at = above;
  }
  return at;
}

function selectorsIn(code: string): string[] {
  return [...code.matchAll(/(?:^|[;}\n])[ \t]*([-+])\s*(\([^;{]*)/g)].map(([, sign = '', head = '']) => {
    let bare = head;
    while (/\([^()]*\)/.test(bare)) bare = bare.replace(/\([^()]*\)/g, ' ');
    return (
      sign +
      (bare
        .match(/\w+\s*:/g)
        ?.join('')
        .replace(/\s/g, '') ??
        /\w+/.exec(bare)?.[0] ??
        '')
    );
  });
}

function isDeclared({ declares, place }: Insertion, code: string, region: Region): boolean {
  if ('import' in declares) {
    const name = declares.import.slice(1, -1);
    return [...code.matchAll(/#\s*(?:import|include)\s*[<"]([^>"]+)/g)].some(
      ([, path]) => path === name || path?.endsWith(`/${name}`),
    );
  }
  const inside = code.slice(region.start, region.end);
  if ('selector' in declares) return selectorsIn(inside).includes(declares.selector);
  return place === 'before'
    ? new RegExp(`\\b${declares.word}\\b(?!\\.h)`).test(code)
    : new RegExp(`@property[^;]*\\b${declares.word}\\b`).test(inside);
}

/** One annotated pointer makes the compiler ask for all in a header, so new text follows what the header does. */
function withNullabilityOf(code: string, at: number, text: string): string {
  const before = code.slice(0, at);
  if (
    before.search(/_NONNULL_BEGIN(?![^]*_NONNULL_END)|_AUDIT_BEGIN(?![^]*_AUDIT_END)/) >= 0 ||
    /^(?:#|@class|@protocol)/.test(text)
  )
    return text;
  if (/\b(?:nullable|nonnull|_Nullable|_Nonnull)\b|_NONNULL_BEGIN/.test(code))
    return `NS_ASSUME_NONNULL_BEGIN\n${text}NS_ASSUME_NONNULL_END\n`;
  return text.replace(/, nullable\b|\bnullable |_(?:Nullable|Nonnull)\b ?/g, '');
}

function splice(
  source: string,
  code: string,
  at: number,
  text: string,
  spacing: { before?: boolean; after?: boolean },
): string {
  const isBlank = (from: number, to: number) => source.slice(from, to).trim() === '';
  const atLineStart = at === lineStart(code, at);
  const lead = !atLineStart ? '\n' : spacing.before && at > 0 && !isBlank(lineStart(code, at - 1), at) ? '\n' : '';
  const trail = spacing.after && !isBlank(at, nextLine(code, at)) ? '\n' : '';
  return source.slice(0, at) + (lead + text + trail).replaceAll('\n', lineEndOf(source)) + source.slice(at);
}

/**
 * Returns the source with the insertion made, or as it was if that is there already.
 * @param render Renders the insertion's template, or another with the same data.
 */
export function insert(
  source: string,
  insertion: Insertion,
  file: string,
  render: (template: string) => string,
): string {
  const { owner, place } = insertion;
  const code = codeOf(source);
  const main = findRegion(code, OPENINGS[insertion.file](owner));
  if (!main)
    throw new InputError(`${file} has no ${OPENINGS[insertion.file]('').split('\\')[0]} for ${owner} to add to.`);
  const region = place === 'extension' ? findRegion(code, OPENINGS.extension(owner)) : main;
  if (!region) {
    const extended = splice(
      source,
      code,
      aboveDeclaration(source, code, main.start),
      render('partials/empty-extension'),
      { before: true, after: true },
    );
    if (!findRegion(codeOf(extended), OPENINGS.extension(owner)))
      throw new InputError(`partials/empty-extension.hbs has to declare an extension of ${owner}.`);
    return insert(extended, insertion, file, render);
  }
  if (isDeclared(insertion, code, region)) return source;

  const put = (at: number, spacing = {}) => {
    const text = render(insertion.template);
    return splice(
      source,
      code,
      at,
      insertion.file === 'implementation' ? text : withNullabilityOf(code, at, text),
      spacing,
    );
  };
  const depth = depthAt(code, region.start);
  const beforeEnd =
    code.slice(lineStart(code, region.end), region.end).trim() === '' ? lineStart(code, region.end) : region.end;
  const apart = { before: true, after: true };
  if (place === 'imports') {
    const firstCode = code.search(/@(?:interface|implementation|protocol|class)\b|\w+_BEGIN\b/);
    const last = afterLast(
      source,
      code,
      /^[ \t]*(?:#[ \t]*(?:import|include)\b.*[>"]|@import\b[^;]*;)/gm,
      { start: 0, end: firstCode },
      Math.min(depth, depthAt(code, firstCode)),
    );
    return last === undefined ? put(aboveDeclaration(source, code, firstCode), apart) : put(last);
  }
  if (place === 'before') return put(aboveDeclaration(source, code, region.start), apart);
  const sibling = { properties: /@property\b[^;]*;/g, extension: /(?:@property\b|^[-+])[^;]*;/gm, end: undefined }[
    place
  ];
  const last = sibling && afterLast(source, code, sibling, region, depth);
  return last === undefined ? put(beforeEnd, apart) : put(last);
}
