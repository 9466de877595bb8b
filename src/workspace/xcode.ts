/** Finds Xcode projects on the disk, and plans their edits. */
import { basename, dirname, join } from 'node:path';
import { InputError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import type { Options } from '../patterns/pattern.js';
import { shown } from './disk/errors.js';
import { isFolder, listFolder } from './disk/read.js';
import type { Workspace } from './disk/workspace.js';

/** The Xcode projects in these folders. */
export const findXcodeProjects = (folders: readonly string[]): string[] =>
  [...new Set(folders)].flatMap((folder) =>
    listFolder(folder)
      .filter((name) => name.endsWith('.xcodeproj'))
      .map((name) => join(folder, name)),
  );

/** @param options `project` is absolute. */
export async function joinXcodeProject(
  workspace: Workspace,
  files: { path: string; test: boolean }[],
  options: Options,
): Promise<void> {
  const { project, target, 'test-target': testTarget } = options as Record<string, string | undefined>;
  if (!project) {
    if (target) throw new InputError('--target needs a project. Add --project App.xcodeproj.');
    return;
  }
  const bundle = basename(project) === 'project.pbxproj' ? dirname(project) : project;
  const { addToProject } = await import('../xcode/index.js');
  const add = (text: string | undefined) => {
    if (text === undefined) throw new InputError('There is no Xcode project here. Name the .xcodeproj with --project.');
    const result = addToProject(text, { projectFolder: dirname(bundle), files, target, testTarget });
    workspace.notes.push(...result.notes);
    return result.text;
  };
  try {
    if (isFolder(bundle)) await workspace.edit(join(bundle, 'project.pbxproj'), add, LIMITS.projectBytes);
    else add(undefined);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${shown(bundle)}: ${error.message}`) : error;
  }
}
