/** Finds and reads the files that `check` works on. */
import { accessSync, constants } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import { InputError } from '../base/errors.js';
import { existsSync } from '../system/fs.js';
import { diskError, RunError, shown } from './disk/errors.js';
import { isFolder } from './disk/read.js';
import { listSources } from './headers/walk.js';
import type { Settings } from './settings.js';
import { writtenText } from './written.js';

export interface Sources {
  /** The files to report on. */
  asked: Set<string>;
  /** Those, and the rest of their project, which has their headers, superclasses, macros and constants. */
  texts: Map<string, string>;
  /** Of those that were asked for. */
  unreadable: { path: string; message: string }[];
}

/** With prefix headers, in which many projects keep their macros. */
export const listChecked = (folder: string): string[] => listSources(folder, [], /\.(?:h|m|mm|pch)$/);

function filesAt(path: string): string[] {
  if (isFolder(path)) {
    try {
      accessSync(path, constants.R_OK);
    } catch (error) {
      throw diskError(error, 'read', path);
    }
    return listChecked(path);
  }
  if (!existsSync(path))
    throw new InputError(`${shown(path)} does not exist. Name files or folders, or nothing for the whole project.`);
  if (!/\.(?:h|m|mm)$/.test(path)) throw new InputError(`${shown(path)} is not a .h, .m or .mm file.`);
  return [path];
}

/** @param paths Absolute. None for the whole project. */
export function readSources({ root, values }: Settings, paths: readonly string[]): Sources {
  const asked = new Set((paths.length > 0 ? paths : [root]).flatMap(filesAt));
  const homeOf = (path: string) => {
    if (`${path}${sep}`.startsWith(`${root}${sep}`)) return root;
    return isFolder(path) ? path : dirname(path);
  };
  const around = [...new Set(paths.map(homeOf))].flatMap((home) => listChecked(home));
  const libraries = (values.headers ?? []).flatMap((folder) => listChecked(resolve(root, folder)));
  const sources: Sources = { asked, texts: new Map(), unreadable: [] };
  for (const path of new Set([...asked, ...around, ...libraries])) {
    try {
      sources.texts.set(path, writtenText(path));
    } catch (error) {
      if (!(error instanceof InputError || error instanceof RunError)) throw error;
      if (asked.has(path)) sources.unreadable.push({ path, message: error.message });
    }
  }
  return sources;
}
