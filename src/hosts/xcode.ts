/** Which Xcode project a run adds its files to. */
import type { Options } from '../patterns/pattern.js';
import { shown } from '../workspace/disk/errors.js';
import { ancestors } from '../workspace/disk/read.js';
import type { Project } from '../workspace/project.js';
import { withPathsFrom } from '../workspace/settings.js';
import { findXcodeProjects, peekAtXcodeProject } from '../workspace/xcode.js';
import type { Host } from './host.js';

/** The flags, laid over the settings. `--project ''` turns the setting off. */
export function xcodeOptions(host: Host, { root, settings }: Project, flags: Options): Options {
  const { project, target, 'test-target': testTarget } = settings.values;
  const fromSettings = flags.project === '' ? {} : withPathsFrom(root, { project, target, 'test-target': testTarget });
  const stored = Object.keys(fromSettings).filter((key) => flags[key] === undefined);
  return { ...fromSettings, ...withPathsFrom(host.cwd, flags), stored, root };
}

/** The projects in or just above the folder. */
function nearbyProjects(host: Host, { root, settings }: Project): string[] {
  const isNear = (folder: string, depth: number) => (settings.isFound ? folder.length >= root.length : depth < 3);
  return findXcodeProjects(ancestors(host.cwd).filter(isNear));
}

/** The class prefix and organization of the Xcode project that the options name, or else of the nearest one. */
export async function xcodeDefaults(
  host: Host,
  project: Project,
  flags: Options,
): Promise<{ prefix?: string; organization?: string }> {
  const named = xcodeOptions(host, project, flags).project ?? nearbyProjects(host, project)[0];
  const open = typeof named === 'string' && named !== '' ? await peekAtXcodeProject(named) : undefined;
  const { classPrefix = '', organization = '' } = open?.project ?? {};
  return {
    prefix: /^[A-Z][A-Za-z\d]*$/.test(classPrefix) ? classPrefix : undefined,
    // Old versions of Xcode store a placeholder.
    organization: /^\s*$|^__.*__$/.test(organization) ? undefined : organization.trim(),
  };
}

/** Asks whether to use a project in or just above the folder. Undefined if there is none or the answer is no. */
export async function offerXcodeProject(host: Host, of: Project, flags: Options = {}): Promise<Options | undefined> {
  for (const bundle of nearbyProjects(host, of)) {
    const targets = (await peekAtXcodeProject(bundle))?.targets.products.map(({ name }) => name) ?? [];
    const project = shown(bundle, host.cwd);
    if (targets.length === 0) continue;
    const message = `Add files to ${project}?`;
    if ((await host.ask({ type: 'confirm', name: 'addToProject', message, default: true })) !== true) continue;
    if (targets.length === 1 || flags.target !== undefined) return { project };
    const choices = targets.map((value) => ({ value, name: value }));
    const target = await host.ask({ type: 'select', name: 'target', message: 'Target', default: targets[0], choices });
    return { project, target: String(target) };
  }
  return undefined;
}
