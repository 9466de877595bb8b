/** How project.xcproj names a file, an item of the navigator, and a build phase. */
import { posix } from 'node:path';
import type { Description, Item } from '../model.js';
import { asDictionary, asList, asString, isDictionary } from '../values.js';

const KINDS: Readonly<Record<string, Description['kind']>> = {
  'file-reference': 'file',
  group: 'group',
  folder: 'folder',
};

export function describe(item: Item): Description {
  const written = asString(item.path) ?? '';
  const [, base, rest = ''] = /^<((?:\\.|[^>])*)>\/(.*)$/s.exec(written) ?? [];
  const path = base === undefined ? written.replace(/\\(.)/gs, '$1') : rest;
  const isProject = /^(?:PROJECT|USER:(?:SRCROOT|PROJECT_DIR))$/.test(base ?? '');
  const otherBase = base === undefined && !path.startsWith('~') ? 'group' : 'build';
  return {
    kind: KINDS[asString(item.kind) ?? 'file-reference'] ?? 'other',
    name: asString(item.name) ?? posix.basename(path),
    path,
    base: isProject ? 'project' : otherBase,
  };
}

/** A path from a group. A tilde at its start would make it absolute. */
export const spellPath = (path: string): string => path.replace(/[<\\]/g, '\\$&').replace(/^~/, './~');

/** The names in `A/B`, or in the form `["A", { "name": "B/C" }]`. */
export function namesIn(reference: unknown): string[] {
  if (typeof reference === 'string') return reference.split('/');
  return asList(reference).map((name) => asString(name) ?? asString(asDictionary(name).name) ?? '');
}

export function spellNames(names: string[]): unknown {
  const isPlain = (name: string) => !name.includes('/') && name !== '.' && name !== '..';
  return names.every(isPlain) ? names.join('/') : names.map((name) => (isPlain(name) ? name : { name }));
}

/** The id in `id:0123`. */
export const idIn = (reference: unknown): string | undefined => /^id:(.*)$/s.exec(asString(reference) ?? '')?.[1];

/** The project itself is the main group. */
export const childrenKey = (group: Item): string => ('files' in group ? 'files' : 'children');

export const childrenOf = (group: Item): Item[] => asList(group[childrenKey(group)]).filter(isDictionary);

export function findItem(root: Item, reference: unknown): Item | undefined {
  const id = idIn(reference);
  const below = (group: Item): Item[] => childrenOf(group).flatMap((child) => [child, ...below(child)]);
  if (id !== undefined) return below(root).find((item) => item.id === id);
  let level = [root];
  for (const name of namesIn(reference))
    level = level.flatMap(childrenOf).filter((item) => describe(item).name === name);
  return level[0] === root ? undefined : level[0];
}
