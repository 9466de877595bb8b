/** A field of an exception set: a list of paths, or a dictionary by path. Paths are matched as a Mac would. */
import { posix } from 'node:path';
import type { ExceptionSet } from './model.js';
import { folded } from './paths.js';
import { asDictionary, asStrings, type Dictionary, dropIfEmpty, listAt, removeFrom } from './values.js';

const nameOf = (path: string): string => folded(posix.basename(path));

const known = new WeakMap<Dictionary, Map<string, PathField>>();

/** Every change goes through the one object for a field, which keeps its index true. */
export function fieldOf({ fields, keys }: ExceptionSet, role: keyof ExceptionSet['keys']): PathField {
  const byKey = known.get(fields) ?? new Map<string, PathField>();
  const field = byKey.get(keys[role]) ?? new PathField(fields, keys[role]);
  known.set(fields, byKey.set(keys[role], field));
  return field;
}

export const fieldsOf = (set: ExceptionSet): PathField[] =>
  (Object.keys(set.keys) as (keyof ExceptionSet['keys'])[]).map((role) => fieldOf(set, role));

export class PathField {
  private readonly byName = new Map<string, string[]>();

  constructor(
    private readonly owner: Dictionary,
    private readonly key: string,
  ) {
    const value = owner[key];
    for (const path of Array.isArray(value) ? asStrings(value) : Object.keys(asDictionary(value))) this.remember(path);
  }

  get isEmpty(): boolean {
    return this.byName.size === 0;
  }

  /** The paths that end in a name. */
  named(name: string): string[] {
    return this.isEmpty ? [] : (this.byName.get(nameOf(name)) ?? []);
  }

  has(path: string): boolean {
    return this.spellingOf(path) !== undefined;
  }

  /** Undefined in a list. */
  get(path: string): unknown {
    return asDictionary(this.owner[this.key])[this.spellingOf(path) ?? ''];
  }

  /** @param value Makes the field a dictionary. */
  add(path: string, value?: unknown): void {
    const spelling = this.spellingOf(path);
    if (value !== undefined) {
      const values = (this.owner[this.key] = asDictionary(this.owner[this.key]));
      values[spelling ?? path] = value;
    } else if (spelling === undefined) {
      const list = listAt(this.owner, this.key);
      const next = list.findIndex((other) => String(other) > path);
      list.splice(next < 0 ? list.length : next, 0, path);
    }
    if (spelling === undefined) this.remember(path);
  }

  remove(path: string): void {
    const spelling = this.spellingOf(path);
    if (spelling === undefined) return;
    removeFrom(this.owner[this.key], spelling);
    delete asDictionary(this.owner[this.key])[spelling];
    const others = this.named(path).filter((each) => each !== spelling);
    if (others.length > 0) this.byName.set(nameOf(path), others);
    else this.byName.delete(nameOf(path));
    if (this.isEmpty) dropIfEmpty(this.owner, this.key);
  }

  toggle(path: string, isListed: boolean): void {
    if (isListed) this.add(path);
    else this.remove(path);
  }

  private spellingOf(path: string): string | undefined {
    return this.named(path).find((each) => folded(each) === folded(path));
  }

  private remember(path: string): void {
    this.byName.set(nameOf(path), [...this.named(path), path]);
  }
}
