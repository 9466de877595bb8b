/** Reads the property list in project.pbxproj. */
import type * as Reader from '@bacons/xcode/json';
import { InputError } from '../../base/errors.js';
import { load } from '../../render/package.js';
import { asDictionary, type Dictionary } from '../values.js';

const RESAVE = 'Open the project in Xcode and change any setting to have it rewritten';

/** The format has only strings, but the reader turns those that look like numbers into numbers. */
function withStrings(value: unknown): unknown {
  if (typeof value === 'number') return String(value);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(withStrings);
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, withStrings(each)]));
}

/** One run asks about the same text several times. */
let last: { text: string; plist: unknown } | undefined;

/** Each call gives a copy of its own. */
export function parsePlist(text: string): Dictionary {
  const { parse } = load<typeof Reader>('@bacons/xcode/json');
  try {
    if (last?.text !== text) last = { text, plist: parse(text.replace(/^\uFEFF/, '')) };
    return asDictionary(withStrings(last.plist));
  } catch (error) {
    const form = foreignForm(text.trimStart());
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
