/** What the objects at one place in the samples are: records, dictionaries, or the nodes of a tree. */
import { isArray, isObject, type Json, type JsonObject, typeOf } from '../json.js';
import { canBeKey } from '../shapes.js';

/** For each key, the values that it has in those objects that have it. */
export type Columns = Map<string, Json[]>;

export function columnsOf(objects: readonly JsonObject[]): Columns {
  const columns: Columns = new Map();
  for (const object of objects) {
    for (const [key, value] of object) {
      const column = columns.get(key);
      if (column) column.push(value);
      else columns.set(key, [value]);
    }
  }
  return columns;
}

/** Keys that are data whatever they hold. */
const IDENTIFIERS = [
  // Numbers, dates, times and versions.
  /^[-+v]?\d[\d.,:/ TZ+-]*$/,
  // UUIDs and hashes.
  /^(?=.*\d)(?:0x)?[\da-f-]{8,}$/i,
  // Addresses, paths and mail addresses.
  /^(?:https?:\/)?\/|^[^@\s]+@[^@\s]+\.\w+$/,
  // A serial number after a word, as in user_1042.
  /^[a-z]+[-_:]?\d{4,}$/i,
  // Random letters and digits, as in U023BECGF.
  /^(?=(?:.*?\d[a-z]){2}|.*\d{3}[a-z]{2})[\w-]{8,}$/i,
  // Firebase's keys.
  /^-[\w-]{19}$/,
];

/** Keys that are data if there are several, and all hold records of one kind. */
const NUMBERED = /^[a-z]*[-_:]?[a-z\d]*\d[a-z\d]*$/i;

/** Countries, currencies and locales. */
const CODE = /^(?:[A-Z]{2,3}|[a-z]{2}(?:[-_][A-Za-z]{2,4})?)$/;

const SEVERAL_CODES = 6;
const MANY_KEYS = 20;
const MOST_PROPERTIES = 500;

/** The share of all objects and keys for which there is a value. */
function densityOf(columns: Columns, objectCount: number): number {
  let values = 0;
  for (const column of columns.values()) values += column.length;
  return values / (columns.size * objectCount);
}

/** Whether it is a record that has its key as its identifier too. */
const isKnownBy = (value: Json, key: string) =>
  isObject(value) &&
  [...value].some(([name, member]) => member === key && /(?:^id|_id|I[Dd]|uid|^key|slug|login)$/.test(name));

export function isDictionary(columns: Columns, objectCount: number): boolean {
  const keys = [...columns.keys()];
  if (keys.length > MOST_PROPERTIES || !keys.every(canBeKey)) return true;
  if (keys.every((key) => IDENTIFIERS.some((pattern) => pattern.test(key)))) return true;

  const values = [...columns.values()].flat().filter((value) => value !== null);
  if (new Set(values.map(typeOf)).size !== 1) return false;
  if (keys.length > 1 && [...columns].every(([key, column]) => column.every((each) => isKnownBy(each, key))))
    return true;
  if (keys.length >= SEVERAL_CODES && keys.every((key) => CODE.test(key))) return true;
  if (keys.length >= MANY_KEYS && densityOf(columns, objectCount) < 0.2) return true;

  const mayBeIndex = keys.length >= MANY_KEYS || (keys.length > 1 && keys.every((key) => NUMBERED.test(key)));
  return mayBeIndex && values.every(isObject) && densityOf(columnsOf(values), values.length) > 0.6;
}

/** The objects that a key holds, directly or in an array. Undefined if it holds anything else. */
function childrenIn(column: readonly Json[]): JsonObject[] | undefined {
  const present = column.filter((value) => value !== null);
  const children = present.every(isArray) ? present.flat() : present;
  return children.every(isObject) ? children : undefined;
}

/** The keys under which the objects hold more of their own kind, as a comment holds its replies. */
export function recursiveKeys(columns: Columns): string[] {
  const isAlike = (key: string, inner: Columns) => {
    const shared = [...inner.keys()].filter((each) => columns.has(each));
    const all = columns.size + inner.size - shared.length;
    const typesAt = (each: string) =>
      new Set([...(columns.get(each) ?? []), ...(inner.get(each) ?? [])].filter((value) => value !== null).map(typeOf));
    return (
      inner.has(key) &&
      shared.length > 1 &&
      shared.length >= 0.75 * all &&
      shared.every((each) => typesAt(each).size < 2)
    );
  };
  return [...columns].flatMap(([key, column]) => (isAlike(key, columnsOf(childrenIn(column) ?? [])) ? key : []));
}

/** The objects and all their descendants under these keys. Undefined if the keys hold something else further down. */
export function withDescendants(objects: readonly JsonObject[], keys: readonly string[]): JsonObject[] | undefined {
  const all = [...objects];
  for (const object of all) {
    for (const key of keys) for (const child of childrenIn([object.get(key) ?? null]) ?? []) all.push(child);
  }
  const isRegular = (key: string) => childrenIn(all.map((object) => object.get(key) ?? null)) !== undefined;
  return keys.every(isRegular) ? all : undefined;
}
