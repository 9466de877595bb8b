/** How Xcode lays project.xcproj out: the order of keys, and what goes on one line. */
import { asList, isDictionary } from '../values.js';

/** The keys that we add, among those that can stand beside them. */
const ORDER = [
  ...['kind', 'target', 'build-phase', 'path', 'name', 'file-types', 'opaque-folders', 'target-membership'],
  ...['membership-exceptions', 'children', 'public-headers', 'private-headers', 'compiler-flags', 'inclusions'],
  ...['exclusions', 'platforms', 'header-role', 'arguments', 'attributes', 'asset-tags', 'build-phases'],
  ...['build-rules', 'package-product-members', 'build-settings'],
];

/** Whether a new key goes before one that is there. Keys that are paths are sorted. */
export function precedes(key: string, other: string): boolean {
  if (ORDER.includes(key)) return ORDER.indexOf(key) < ORDER.indexOf(other);
  return key < other;
}

/** @param keys The keys that lead to the value. The items of a list have its keys. */
export function isCompact(value: unknown, keys: readonly string[]): boolean {
  if (['platforms', 'attributes', 'asset-tags'].includes(keys.at(-2) ?? '')) return true;
  if (!isDictionary(value)) return false;
  if (keys.at(-1) === 'target-membership') return true;
  if (keys.at(-1) !== 'files' && keys.at(-1) !== 'children') return false;
  if (value.kind === 'folder') return asList(value['membership-exceptions']).length === 0;
  return asList(value.children).length === 0 && asList(value['target-membership']).length <= 1;
}
