/** The team's templates and generators: `.objc/templates/`, and the folders and packages of the `templates` setting. */
import { join, resolve } from 'node:path';
import { InputError, quote } from '../base/errors.js';
import type { Override } from '../render/templates.js';
import { existsSync } from '../system/fs.js';
import { shown } from './disk/errors.js';
import { ancestors, isFolder, listFolder, readText } from './disk/read.js';
import { type Settings, SETTINGS_FILE } from './settings.js';

export const MANIFEST = 'generator.yaml';

export const ownTemplatesFolder = (root: string): string => join(root, '.objc', 'templates');

/** A package is only looked for as a folder. None of its code is loaded. */
function resolveFolder(root: string, entry: string): string {
  const direct = resolve(root, entry);
  if (isFolder(direct)) return direct;
  const found = ancestors(root)
    .map((folder) => join(folder, 'node_modules', entry))
    .find(isFolder);
  if (found) return isFolder(join(found, 'templates')) ? join(found, 'templates') : found;
  throw new InputError(
    `${shown(join(root, SETTINGS_FILE))}: ${quote(entry)} in 'templates' is neither a folder nor an installed package.`,
  );
}

export interface TeamTemplates {
  overrides: Map<string, Override>;
  /** The manifest of each generator, by its name. */
  manifests: Map<string, string>;
}

/** Where two folders have the same path, the earlier one wins. */
export function findTeamTemplates({ root, values }: Settings): TeamTemplates {
  const found: TeamTemplates = { overrides: new Map(), manifests: new Map() };
  const visit = (folder: string, prefix: string, depth: number) => {
    for (const entry of listFolder(folder).filter((name) => !name.startsWith('.') && name !== 'node_modules')) {
      const path = join(folder, entry);
      const name = prefix + entry.replace(/\.hbs$/, '');
      if (entry.endsWith('.hbs')) {
        if (!found.overrides.has(name))
          found.overrides.set(name, {
            file: shown(path),
            isOwn: path.startsWith(`${ownTemplatesFolder(root)}/`),
            read: () => readText(path) ?? '',
          });
      } else if (depth < 4 && isFolder(path)) {
        if (depth === 0 && !found.manifests.has(entry) && existsSync(join(path, MANIFEST)))
          found.manifests.set(entry, join(path, MANIFEST));
        visit(path, `${name}/`, depth + 1);
      }
    }
  };
  const folders = [ownTemplatesFolder(root), ...(values.templates ?? []).map((entry) => resolveFolder(root, entry))];
  for (const folder of folders) if (existsSync(folder)) visit(folder, '', 0);
  return found;
}
