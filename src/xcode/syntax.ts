/** Spells objects and lists the way Xcode does. `unit` is one level of indentation. */
import type { NewObject, Reference, Value } from './additions.js';

const ESCAPES = new Map([
  ['"', '\\"'],
  ['\\', '\\\\'],
  ['\n', '\\n'],
  ['\t', '\\t'],
]);

export function objectLines(object: NewObject, unit: string): string[] {
  const fields = Object.entries({ isa: object.isa, ...object.fields });
  const lines = fields.flatMap(([key, value]) => fieldLines(key, value, unit));
  if (object.isa !== 'PBXGroup') return [`${reference(object)} = {${lines.join(' ')} };`];
  return [`${reference(object)} = {`, ...lines.map((line) => unit + line), '};'];
}

export function fieldLines(key: string, value: Value, unit: string): string[] {
  if (Array.isArray(value)) return [`${key} = (`, ...itemLines(value, unit), ');'];
  return [`${key} = ${typeof value === 'string' ? quote(value) : reference(value)};`];
}

export function itemLines(items: Reference[], unit: string): string[] {
  return items.map((item) => `${unit}${reference(item)},`);
}

function reference({ id, comment }: Reference): string {
  return `${id} /* ${comment.replaceAll('*/', '(*)/').replace(/[\p{Cc}\u2028\u2029]/gu, ' ')} */`;
}

function quote(value: string): string {
  // Bare, a name such as `1.` or `.5` would be read back as a different number.
  const looksLikeNumber = /^[\d.]+$/.test(value) && String(Number(value)) !== value;
  if (/^[\w./]+$/.test(value) && !/\/\/|___/.test(value) && !looksLikeNumber) return value;
  const escape = (char: string): string =>
    ESCAPES.get(char) ?? `\\U${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `"${value.replace(/["\\\p{Cc}\u2028\u2029]/gu, escape)}"`;
}
