/** JSON that keeps what `JSON.parse` loses: the order of keys, and every digit of a number. */

export class JsonNumber {
  /** @param text In JSON's own syntax. */
  constructor(readonly text: string) {}
}

export type JsonObject = Map<string, Json>;
export type Json = null | boolean | string | JsonNumber | Json[] | JsonObject;

export const isObject = (value: Json | undefined): value is JsonObject => value instanceof Map;
export const isArray = (value: Json | undefined): value is Json[] => Array.isArray(value);
export const isString = (value: Json | undefined): value is string => typeof value === 'string';
export const isNumber = (value: Json | undefined): value is JsonNumber => value instanceof JsonNumber;

export type JsonType = 'null' | 'boolean' | 'string' | 'number' | 'array' | 'object';

export function typeOf(value: Json): JsonType {
  if (value === null) return 'null';
  if (typeof value === 'boolean') return 'boolean';
  if (isString(value)) return 'string';
  if (isNumber(value)) return 'number';
  return isArray(value) ? 'array' : 'object';
}

/** The JSON pointer of a member. */
export const pointerTo = (pointer: string, key: string): string =>
  `${pointer}/${/[~/]/.test(key) ? key.replaceAll('~', '~0').replaceAll('/', '~1') : key}`;
