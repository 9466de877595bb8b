/** Reads project.pbxproj into objects that can be looked up by id. */
import { parse } from '@bacons/xcode/json';
import { InputError } from '../base/errors.js';

export type Dictionary = Record<string, unknown>;

export const RESAVE = 'Open the project in Xcode and change any setting to have it rewritten';

export class Project {
  /** The whole property list. */
  readonly plist: Dictionary;
  /** The id of the PBXProject object. */
  readonly root: string;
  private readonly objects: Dictionary;

  constructor(readonly text: string) {
    this.plist = parsePlist(text);
    this.objects = asDictionary(this.plist.objects);
    this.root = asString(this.plist.rootObject) ?? '';
    if (!this.string(this.string(this.root, 'mainGroup') ?? '', 'isa')) {
      throw new InputError('project.pbxproj has no project with a main group. Restore it from version control.');
    }
  }

  object(id: string): Dictionary {
    return asDictionary(this.objects[id]);
  }

  string(id: string, key: string): string | undefined {
    return asString(this.object(id)[key]);
  }

  list(id: string, key: string): string[] {
    const value = this.object(id)[key];
    return Array.isArray(value) ? value.flatMap((item) => asString(item) ?? []) : [];
  }
}

export function asDictionary(value: unknown): Dictionary {
  return typeof value === 'object' && value !== null ? (value as Dictionary) : {};
}

/** The format has only strings, but the reader turns those that look like numbers into numbers. */
export function asString(value: unknown): string | undefined {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}

function parsePlist(text: string): Dictionary {
  const body = text.trimStart();
  try {
    return asDictionary(parse(text.replace(/^\uFEFF/, '')));
  } catch (error) {
    if (/^(<{7}|>{7})( |$)/m.test(text)) {
      throw new InputError('project.pbxproj has merge-conflict markers. Resolve the conflict and run this again.');
    }
    const form = foreignForm(body);
    if (form) throw new InputError(`project.pbxproj is ${form} property list, which cannot take new lines. ${RESAVE}.`);
    const reason = error instanceof Error ? error.message : String(error);
    throw new InputError(`project.pbxproj cannot be read (${reason}). Repair it or restore it from version control.`);
  }
}

function foreignForm(body: string): string | undefined {
  if (body.startsWith('<')) return 'an XML';
  if (body.startsWith('bplist')) return 'a binary';
  return /^\{\s*"\w+"\s*:/.test(body) ? 'a JSON' : undefined;
}
