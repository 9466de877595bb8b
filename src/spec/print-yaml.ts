/** A spec's entries as YAML. */
import type * as JsYaml from 'js-yaml';
import { jsYaml } from '../workspace/js-yaml.js';
import { type Entry, type EntryValue, listOf } from './edit-entry.js';

/** A part of a document, and so without the `...` that ends one whose last text ends in a blank line. */
export const dump = (value: unknown, options: JsYaml.DumpOptions = {}): string =>
  jsYaml()
    .dump(value, { lineWidth: -1, quoteStyle: 'double', noRefs: true, ...options })
    .replace(/\n\.\.\.\n$/, '\n');

export const indented = (text: string, indent: string): string => text.replace(/^(?=.)/gm, indent);

/** Text that needs no escapes of YAML's, and cannot be one of its own words or numbers. js-yaml is slow to print it. */
const ORDINARY = /^(?!(?:true|false|null|yes|no|on|off|y|n)$)[(a-z][ -~\xa1-\u2027]*$/i;

const spelt = (ordinary: string) => (/: | #|[ :]$/.test(ordinary) ? JSON.stringify(ordinary) : ordinary);

/** Nothing for a key that has no value. */
export function printPair(key: string, value: EntryValue | undefined, indent: string): string {
  if (value === undefined || (typeof value === 'object' && value.length === 0)) return '';
  const texts = value === true ? [key] : [key, ...listOf(value)];
  if (!texts.every((text) => ORDINARY.test(text))) return indented(dump({ [key]: value }), indent);
  if (typeof value !== 'object') return `${indent}${spelt(key)}: ${spelt(String(value))}\n`;
  return `${indent}${spelt(key)}:\n${value.map((item) => `${indent}  - ${spelt(item)}\n`).join('')}`;
}

/** As an item of a list. */
export function printEntry(entry: Entry, indent: string): string {
  const pairs = Object.keys(entry).map((key) => printPair(key, entry[key], `${indent}  `));
  return `${indent}- ${pairs.join('').trimStart()}`;
}
