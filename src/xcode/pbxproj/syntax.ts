/** Spells values the way Xcode does. */
import { asDictionary, isDictionary } from '../values.js';

const ESCAPES: Readonly<Record<string, string>> = { '"': '\\"', '\\': '\\\\', '\n': '\\n', '\t': '\\t' };

/** `isa` comes first, and the other keys by their names. */
export const precedes = (key: string, other: string): boolean => other !== 'isa' && (key === 'isa' || key < other);

export const sortedKeys = (keys: string[]): string[] => keys.toSorted((a, b) => (precedes(a, b) ? -1 : 1));

export const commentOf = (text: string): string =>
  `/* ${text.replaceAll('*/', '(*)/').replace(/[\p{Cc}\u2028\u2029]/gu, ' ')} */`;

function quote(value: string): string {
  // Bare, a name such as `1.` or `.5` would be read back as a different number.
  const looksLikeNumber = /^[\d.]+$/.test(value) && String(Number(value)) !== value;
  if (/^[\w./]+$/.test(value) && !/\/\/|___/.test(value) && !looksLikeNumber) return value;
  const escape = (char: string): string => ESCAPES[char] ?? `\\U${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `"${value.replace(/["\\\p{Cc}\u2028\u2029]/gu, escape)}"`;
}

/** Each method gives lines, which are one line if `isInline`. */
export class Speller {
  /**
   * @param unit One level of indentation.
   * @param comment What Xcode writes after an object's id.
   */
  constructor(
    private readonly unit: string,
    private readonly comment: (id: string) => string | undefined,
  ) {}

  field(key: string, value: unknown, isInline: boolean): string[] {
    const { isa } = asDictionary(value);
    const isShort = isInline || isa === 'PBXBuildFile' || isa === 'PBXFileReference';
    return this.between(`${this.string(key)} = `, this.value(value, isShort), ';');
  }

  item(value: unknown, isInline: boolean): string[] {
    return this.between('', this.value(value, isInline), ',');
  }

  value(value: unknown, isInline: boolean): string[] {
    const enclosed = (open: string, lines: string[], close: string) =>
      isInline
        ? [`${open}${lines.map((line) => `${line} `).join('')}${close}`]
        : [open, ...lines.map((line) => this.unit + line), close];
    if (Array.isArray(value)) {
      const items = value.flatMap((item) => this.item(item, isInline));
      return enclosed('(', items, ')');
    }
    if (!isDictionary(value)) return [this.string(String(value))];
    const fields = sortedKeys(Object.keys(value)).flatMap((key) => this.field(key, value[key], isInline));
    return enclosed('{', fields, '}');
  }

  private string(text: string): string {
    const comment = this.comment(text);
    return comment === undefined ? quote(text) : `${quote(text)} ${commentOf(comment)}`;
  }

  private between(before: string, lines: string[], after: string): string[] {
    return `${before}${lines.join('\n')}${after}`.split('\n');
  }
}
