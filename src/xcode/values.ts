/** Both formats read as nested dictionaries, lists and strings, whose shape nothing guarantees. */

export type Dictionary = Record<string, unknown>;

export const isDictionary = (value: unknown): value is Dictionary =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const asDictionary = (value: unknown): Dictionary => (isDictionary(value) ? value : {});

export const asList = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

export const asString = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

export const asStrings = (value: unknown): string[] => asList(value).filter((item) => typeof item === 'string');

/** The list under a key, which is created if need be. */
export function listAt(owner: Dictionary, key: string): unknown[] {
  const list = asList(owner[key]);
  owner[key] = list;
  return list;
}

export function removeFrom(list: unknown, item: unknown): void {
  const items = asList(list);
  for (let at = items.indexOf(item); at >= 0; at = items.indexOf(item, at)) items.splice(at, 1);
}

/** Xcode leaves out most keys whose list or dictionary is empty. */
export function dropIfEmpty(owner: Dictionary, key: string): void {
  const value = owner[key];
  if (typeof value === 'object' && value !== null && Object.keys(value).length === 0) delete owner[key];
}

export const withoutUndefined = (fields: Dictionary): Dictionary =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
