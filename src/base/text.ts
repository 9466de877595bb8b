/** Turning users' text into Objective-C that holds the same text. */

const ESCAPES: Record<string, string> = { '\\': '\\\\', '"': '\\"', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

function escapeCharacter(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  if (code < 0x80) return ESCAPES[character] ?? `\\${code.toString(8).padStart(3, '0')}`;
  // C has no universal character names below U+00A0.
  if (code < 0xa0) return `\\302\\${code.toString(8)}`;
  return `\\U${code.toString(16).padStart(8, '0')}`;
}

/** `??/` and its kin are trigraphs, which the compiler warns about or replaces. */
export const escapeTrigraphs = (literal: string): string => literal.replace(/(?<=\?)\?(?=[=/'()!<>-])/g, '\\?');

export function stringLiteral(text: string): string {
  if (/^[\w .]*$/.test(text)) return `@"${text}"`;
  const whole = text.replace(/\p{Cs}/gu, '\ufffd');
  return `@"${escapeTrigraphs(whole.replace(/[\\"\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, escapeCharacter))}"`;
}

/** Text for one line of a `//` or block comment, which it can neither end nor continue. */
export function commentText(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]+/gu, ' ')
    .replace(/\*(?=\/)|\/(?=\*)/g, '$& ')
    .trim()
    .replace(/(\\|\?\?\/)$/, '$1.');
}

export const words = (text: string): string[] => text.trim().split(/\s+/).filter(Boolean);

export const unique = <T>(items: Iterable<T>): T[] => [...new Set(items)];

/** Keeps the first item for each key. */
export function uniqueBy<T>(items: readonly T[], key: (item: T) => string): T[] {
  const seen = new Set<string>();
  return items.filter((item) => !seen.has(key(item)) && seen.add(key(item)));
}
