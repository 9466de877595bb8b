/** What decides the JSON form of one value, beyond its type. */
import { stringLiteral, unique } from '../../base/text.js';
import { capitalize } from '../../objc/names.js';
import { leavesOf, type ObjcType, objectType, type StructType } from '../../objc/types.js';
import type { DateForm } from '../../objc/value-attributes.js';
import { jsonKeyFor } from './json-keys.js';

export const NUMBER = objectType('NSNumber');
export const NUMBERS = objectType('NSArray', { args: [NUMBER] });

export interface JsonRules {
  /** The declaration, for errors. */
  source: string;
  date: DateForm;
  /** The date formats that the file has used so far. Their functions are numbered in this order. */
  formats: string[];
  keys?: string;
  isLossy?: boolean;
}

export const holdsDate = (type: ObjcType): boolean =>
  type.kind === 'object' && (type.name === 'NSDate' || type.args.some(holdsDate));

export const formatOf = (date: 'day' | { format: string }): string => (date === 'day' ? 'yyyy-MM-dd' : date.format);

/** What sets the name of a function apart from that of one for the same type with dates in another form. */
export function variationOf(type: ObjcType, { date, formats }: JsonRules): string {
  if (date === 'iso8601' || !holdsDate(type)) return '';
  if (typeof date === 'string') return `As${capitalize(date)}`;
  if (!formats.includes(date.format)) formats.push(date.format);
  return `AsFormat${formats.indexOf(date.format) + 1}`;
}

/** A struct's fields under their own names (`x`, `width`), or their whole paths where those repeat. */
export function structKeys(type: StructType, { keys }: JsonRules) {
  const leaves = leavesOf(type) ?? [];
  const names = leaves.map(({ path }) => path.replace(/.*\./, ''));
  const areDistinct = unique(names).length === names.length;
  return leaves.map((leaf) => {
    const parts = leaf.path.split('.').slice(areDistinct ? -1 : 1);
    return { ...leaf, key: stringLiteral(parts.map((part) => jsonKeyFor(part, keys)).join('.')) };
  });
}
