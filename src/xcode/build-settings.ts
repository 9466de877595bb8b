/** Looks build settings up as Xcode does: the target, its xcconfig file, the project, and its xcconfig file. */
import { dirname, resolve } from 'node:path';
import { LIMITS } from '../base/limits.js';
import { readFileSync, statSync } from '../system/fs.js';
import type { Project, Target } from './model.js';
import type { Tree } from './tree.js';
import { asString, asStrings, type Dictionary } from './values.js';

/** Empty for a file that is not there, as the xcconfig file of a pod is before `pod install`. */
export function textOrNothing(path: string): string {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size <= LIMITS.sourceBytes ? readFileSync(path, 'utf8') : '';
  } catch {
    return '';
  }
}

function readXcconfig(path: string, seen = new Set<string>()): Dictionary {
  const settings: Dictionary = {};
  if (seen.has(path)) return settings;
  seen.add(path);
  for (const line of textOrNothing(path).split('\n')) {
    const included = /^\s*#include\??\s*"([^"]+)"/.exec(line)?.[1];
    const [, name, value = ''] = /^\s*(\w+)\s*=(.*)/.exec(line.replace(/\/\/.*/, '')) ?? [];
    if (included) Object.assign(settings, readXcconfig(resolve(dirname(path), included), seen));
    if (name) settings[name] = value.trim().replace(/;$/, '');
  }
  return settings;
}

export class BuildSettings {
  /** The first that has a setting decides. */
  private readonly layers: Dictionary[];

  constructor(project: Project, tree: Tree, target: Target | undefined, projectName: string) {
    const configurations = [...(target ? [project.configuration(target)] : []), project.configuration()];
    const given = configurations.flatMap(({ settings, file }) => {
      const path = file && tree.pathOf(file.item);
      return path ? [settings, readXcconfig(resolve(path, file.inside))] : [settings];
    });
    const root = tree.pathOf(project.mainGroup);
    this.layers = [
      ...given,
      { TARGET_NAME: target?.name, PROJECT_NAME: projectName, SRCROOT: root, PROJECT_DIR: root },
    ];
  }

  /** Undefined if it is not set, or rests on a setting that is not. */
  get(name: string): string | undefined {
    const value = this.expanded(name, this.layers, 0);
    return value && !/\$[({]/.test(value) ? value : undefined;
  }

  private expanded(name: string, layers: Dictionary[], depth: number): string | undefined {
    const at = layers.findIndex((layer) => layer[name] !== undefined);
    const value = layers[at]?.[name];
    if (value === undefined || depth > 8) return undefined;
    const text = asString(value) ?? asStrings(value).join(' ');
    const expand = (whole: string, other: string, operator?: string) => {
      if (other === 'inherited') return this.expanded(name, layers.slice(at + 1), depth + 1) ?? '';
      const found = this.expanded(other, this.layers, depth + 1);
      if (found === undefined || operator === undefined) return found ?? whole;
      return /^(?:c99ext)?identifier$/.test(operator) ? found.replace(/\W/g, '_') : whole;
    };
    return text.replace(/\$[({](\w+)(?::(\w+))?[)}]/g, expand).trim();
  }
}
