/** What is to be added to a project, apart from how it is written. */
import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../base/errors.js';
import { asDictionary, Project } from './project.js';

/** An object's id, with the comment that Xcode writes after it. */
export interface Reference {
  id: string;
  comment: string;
}

export type Value = string | Reference | Reference[];

export interface NewObject extends Reference {
  isa: 'PBXBuildFile' | 'PBXFileReference' | 'PBXGroup';
  /** In the order in which they are written. */
  fields: Record<string, Value>;
}

export interface NewItems {
  key: 'children' | 'files';
  items: Reference[];
}

export class Additions {
  readonly objects = new Map<string, NewObject>();
  /** Items for the lists of existing groups and build phases, by the id of the list's owner. */
  readonly lists = new Map<string, NewItems>();
  /** Everything in the text that looks like an id, so that no dangling reference comes to life either. */
  private readonly usedIds: Set<string>;

  constructor(private readonly project: Project) {
    this.usedIds = new Set(project.text.toUpperCase().match(/[0-9A-F]{24}/g));
  }

  /** Adds an object whose id follows from its kind and `seed`. */
  create(isa: NewObject['isa'], seed: string, comment: string, fields: NewObject['fields']): Reference {
    for (let attempt = 0; ; attempt++) {
      const id = createHash('sha256').update(`${isa}\0${seed}\0${attempt}`).digest('hex').slice(0, 24).toUpperCase();
      if (this.usedIds.has(id)) continue;
      this.usedIds.add(id);
      this.objects.set(id, { id, comment, isa, fields });
      return { id, comment };
    }
  }

  append(owner: string, key: NewItems['key'], item: Reference): void {
    const list = this.objects.get(owner)?.fields[key] ?? this.lists.get(owner)?.items;
    if (Array.isArray(list)) list.push(item);
    else this.lists.set(owner, { key, items: [item] });
  }

  /** Throws unless `text` reads as the original project with exactly these additions. */
  verify(text: string): void {
    const objects = { ...asDictionary(this.project.plist.objects) };
    for (const { id, isa, fields } of this.objects.values()) {
      const values = Object.entries(fields).map(([key, value]) => [key, withoutComments(value)] as const);
      objects[id] = { isa, ...Object.fromEntries(values) };
    }
    for (const [owner, { key, items }] of this.lists) {
      const list = [...this.project.list(owner, key), ...items.map((item) => item.id)];
      objects[owner] = { ...this.project.object(owner), [key]: list };
    }
    if (!readsAs(text, { ...this.project.plist, objects })) {
      throw new InputError('Inserting lines would change project.pbxproj in other ways too. Add the files in Xcode.');
    }
  }
}

function withoutComments(value: Value): string | string[] {
  if (typeof value === 'string') return value;
  return Array.isArray(value) ? value.map((item) => item.id) : value.id;
}

function readsAs(text: string, expected: unknown): boolean {
  try {
    return isDeepStrictEqual(numbersAsStrings(new Project(text).plist), numbersAsStrings(expected));
  } catch {
    return false;
  }
}

function numbersAsStrings(plist: unknown): unknown {
  return JSON.parse(JSON.stringify(plist, (_, value: unknown) => (typeof value === 'number' ? String(value) : value)));
}
