/** Spares the reader the bodies of methods, which are most of a file, where only its declarations are wanted. */

const COMMENT = String.raw`\/\/(?:[^\r\n\\]|\\\r?[^])*|\/\*[^]*?\*\/`;
const LITERAL = String.raw`"(?:[^"\\\r\n]|\\[^])*"|'(?:[^'\\\r\n]|\\.)*'`;
/** The head of a method or static function at the start of a line, with nothing odd in it, or else text in which no head can start. */
const OUTSIDE = String.raw`^(?:[-+] ?\([^{};#"'/@\\]*|static [^{};#"'/@\\=]*\)\s*)\{|${COMMENT}|${LITERAL}|^[ \t]*#(?:[^\r\n\\/]|\\\r?[^])*`;
const INSIDE = String.raw`[{}#]|${COMMENT}|${LITERAL}|R"|@end\b`;

let patterns: { outside: RegExp; inside: RegExp } | undefined;

/** The inside of a body with spaces for all but its comments. Undefined if a directive or the like needs the reader. */
function blanked(text: string, from: number, inside: RegExp): string | undefined {
  let [result, at, depth] = ['', from, 1];
  inside.lastIndex = from;
  for (let match; (match = inside.exec(text));) {
    const [found] = match;
    if (found === '#' || found === 'R"' || found === '@end') return undefined;
    if (found === '{') depth++;
    else if (found === '}' && --depth === 0) return result + ' '.repeat(match.index - at);
    else if (found.startsWith('/')) {
      result += `${' '.repeat(match.index - at)}${found}`;
      // A line comment needs its line end.
      at = inside.lastIndex + Number(found[1] === '/');
      result += text.slice(inside.lastIndex, at);
    }
  }
  return undefined;
}

/** Every declaration and comment stays at its offset. Lines within a body do not. */
export function withoutBodies(text: string): string {
  const { outside, inside } = (patterns ??= { outside: new RegExp(OUTSIDE, 'gm'), inside: new RegExp(INSIDE, 'g') });
  if (!text.includes('@implementation')) return text;
  const parts: string[] = [];
  let at = 0;
  outside.lastIndex = 0;
  for (let match; (match = outside.exec(text));) {
    const body = /^[-+s]/.test(match[0]) ? blanked(text, outside.lastIndex, inside) : undefined;
    if (body === undefined) continue;
    parts.push(text.slice(at, outside.lastIndex), body);
    at = outside.lastIndex += body.length;
  }
  return parts.join('') + text.slice(at);
}
