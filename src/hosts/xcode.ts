/** Which Xcode project a run adds its files to. */
import { join } from 'node:path';
import { InputError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import type { Options } from '../patterns/pattern.js';
import { decode } from '../workspace/disk/encoding.js';
import { shown } from '../workspace/disk/errors.js';
import { ancestors, readBytes } from '../workspace/disk/read.js';
import { findXcodeProjects } from '../workspace/xcode.js';
import type { Project } from '../workspace/project.js';
import { withPathsFrom } from '../workspace/settings.js';
import type { Host } from './host.js';

/** The flags, laid over the settings. `--project ''` turns the setting off. */
export function xcodeOptions(host: Host, { root, settings }: Project, flags: Options): Options {
  const { project, target, 'test-target': testTarget } = settings.values;
  const fromSettings = flags.project === '' ? {} : withPathsFrom(root, { project, target, 'test-target': testTarget });
  return { ...fromSettings, ...withPathsFrom(host.cwd, flags) };
}

async function targetsOf(bundle: string): Promise<string[]> {
  const { targetNames } = await import('../xcode/index.js');
  try {
    const bytes = readBytes(join(bundle, 'project.pbxproj'), LIMITS.projectBytes);
    return bytes ? targetNames(decode(bytes, bundle).text) : [];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** Asks whether to use a project in or just above the folder. Undefined if there is none or the answer is no. */
export async function offerXcodeProject(host: Host, { root, settings }: Project): Promise<Options | undefined> {
  const near = ancestors(host.cwd).filter((folder, depth) =>
    settings.isFound ? folder.length >= root.length : depth < 3,
  );
  for (const bundle of findXcodeProjects(near)) {
    const targets = await targetsOf(bundle);
    const project = shown(bundle, host.cwd);
    if (targets.length === 0) continue;
    if (
      (await host.ask({
        type: 'confirm',
        name: 'addToProject',
        message: `Add files to ${project}?`,
        default: true,
      })) !== true
    )
      continue;
    if (targets.length === 1) return { project };
    const choices = targets.map((value) => ({ value, name: value }));
    return {
      project,
      target: String(
        await host.ask({ type: 'select', name: 'target', message: 'Target', default: targets[0], choices }),
      ),
    };
  }
  return undefined;
}
