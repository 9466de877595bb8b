/** The table of objects in project.pbxproj, which name one another by id. */
import type * as Crypto from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../base/errors.js';
import { load } from '../../render/package.js';
import { asDictionary, asString, asStrings, type Dictionary, isDictionary, withoutUndefined } from '../values.js';
import { parsePlist } from './plist.js';
import { rewrite } from './write.js';

export class Objects {
  /** The PBXProject. */
  readonly root: Dictionary;
  private readonly plist: Dictionary;
  private readonly table: Dictionary;
  private readonly ids: Map<unknown, string>;
  private readonly comments = new Map<string, string>();
  /** Everything in the text that looks like an id, so that no dangling reference comes to life either. */
  private usedIds?: Set<string>;

  constructor(private readonly text: string) {
    this.plist = parsePlist(text);
    this.table = asDictionary(this.plist.objects);
    this.ids = new Map(Object.entries(this.table).map(([id, object]) => [object, id]));
    this.root = this.get(this.plist.rootObject);
  }

  /** Empty for an id that names nothing. */
  get(id: unknown): Dictionary {
    return asDictionary(this.table[asString(id) ?? '']);
  }

  /** The objects that a list of ids names. */
  all(ids: unknown): Dictionary[] {
    return asStrings(ids)
      .map((id) => this.table[id])
      .filter(isDictionary);
  }

  ofKind(test: (isa: string) => boolean): Dictionary[] {
    return Object.values(this.table)
      .filter(isDictionary)
      .filter(({ isa }) => test(String(isa)));
  }

  idOf(object: Dictionary): string {
    return this.ids.get(object) ?? '';
  }

  /** Adds an object whose id follows from its kind and `seed`. */
  create(isa: string, seed: string, comment: string, fields: Dictionary): Dictionary {
    const { createHash } = load<typeof Crypto>('node:crypto');
    this.usedIds ??= new Set(this.text.toUpperCase().match(/[0-9A-F]{24}/g));
    for (let attempt = 0; ; attempt++) {
      const id = createHash('sha256').update(`${isa}\0${seed}\0${attempt}`).digest('hex').slice(0, 24).toUpperCase();
      if (this.usedIds.has(id)) continue;
      const object = withoutUndefined({ isa, ...fields });
      this.usedIds.add(id);
      this.table[id] = object;
      this.ids.set(object, id);
      this.label(object, comment);
      return object;
    }
  }

  /** Sets the comment that follows an object's id. */
  label(object: Dictionary, comment: string): void {
    this.comments.set(this.idOf(object), comment);
  }

  delete(object: Dictionary): void {
    delete this.table[this.idOf(object)];
  }

  print(): string {
    const original = parsePlist(this.text);
    if (isDeepStrictEqual(original, this.plist)) return this.text;
    const result = rewrite(this.text, original, this.plist, this.comments);
    if (readsAs(result, this.plist)) return result;
    throw new InputError('The edit would change project.pbxproj in other ways too. Make the change in Xcode.');
  }
}

function readsAs(text: string, expected: Dictionary): boolean {
  try {
    return isDeepStrictEqual(parsePlist(text), expected);
  } catch {
    return false;
  }
}
