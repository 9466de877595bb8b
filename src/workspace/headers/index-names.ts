/** A quick, generous index from names to the headers that may declare them. The reader has the last word. */
import { basename } from 'node:path';
import { LIMITS } from '../../base/limits.js';
import { toLf } from '../../syntax/lines.js';
import { readFileSync, statSync } from '../../system/fs.js';
import { decode } from '../disk/encoding.js';
import { shown } from '../disk/errors.js';

const DECLARING =
  /@(?:interface|protocol)\s+(\w+)\b(?!\s*[;,])|\b(?:typedef|enum|struct|\w+_(?:ENUM|OPTIONS))\b([^;{]{0,400})|\}([^;{}]{1,200});/g;

/** Throws if the file cannot be read as text. */
export function sourceText(path: string): string {
  if (statSync(path).size > LIMITS.sourceBytes)
    throw new Error(`it is over the limit of ${LIMITS.sourceBytes / 1024 / 1024} MiB`);
  return toLf(decode(readFileSync(path), shown(path)).text);
}

export function indexHeaders(paths: readonly string[]): Map<string, string[]> {
  const index = new Map<string, string[]>();
  for (const path of paths) {
    const names = new Set<string>();
    try {
      for (const [, container, head, tail] of sourceText(path).matchAll(DECLARING)) {
        for (const name of container ? [container] : ((head ?? tail ?? '').match(/\w+/g) ?? [])) names.add(name);
      }
    } catch {
      // It is opened again, and reported, only if a request needs the type that it is named after.
      names.add(basename(path, '.h'));
    }
    for (const name of names) {
      const files = index.get(name);
      if (files) files.push(path);
      else index.set(name, [path]);
    }
  }
  return index;
}
