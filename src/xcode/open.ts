/** Opens a project of either format. */
import { basename, dirname, join } from 'node:path';
import { InputError } from '../base/errors.js';
import { existsSync } from '../system/fs.js';
import { BuildSettings } from './build-settings.js';
import { type Member, memberAt, membersNamed } from './members.js';
import type { Project, Target } from './model.js';
import { Pbxproj } from './pbxproj/project.js';
import { Targets } from './targets.js';
import { Tree } from './tree.js';
import { Xcproj } from './xcproj/project.js';

const FILES = ['project.pbxproj', 'project.xcproj'];

/** @param path The `.xcodeproj`, or the file in it. */
export function projectFileOf(path: string): string {
  const bundle = FILES.includes(basename(path)) ? dirname(path) : path;
  const [file, other] = FILES.map((name) => join(bundle, name)).filter((each) => existsSync(each));
  if (!file) throw new InputError('There is no Xcode project here. Name the .xcodeproj with --project.', 'project');
  if (other) throw new InputError(`It has both ${FILES.join(' and ')}, and Xcode opens no such project. Remove one.`);
  return file;
}

function readProject(file: string, text: string): Project {
  try {
    return file.endsWith('.xcproj') ? new Xcproj(text) : new Pbxproj(text);
  } catch (error) {
    if (!/^(?:<{7}|>{7})(?: |\r?$)/m.test(text)) throw error;
    throw new InputError(`${basename(file)} has merge-conflict markers. Resolve the conflict and run this again.`);
  }
}

/** A project, with what is needed to find things in it. */
export class OpenProject {
  readonly project: Project;
  readonly tree: Tree;
  readonly targets: Targets;
  private readonly name: string;
  private readonly settings = new Map<Target | undefined, BuildSettings>();

  /** @param file The absolute path of project.pbxproj or project.xcproj. */
  constructor(file: string, text: string) {
    this.project = readProject(file, text);
    this.name = basename(dirname(file), '.xcodeproj');
    this.tree = new Tree(this.project, dirname(dirname(file)));
    this.targets = new Targets(this.project, this.project.name ?? this.name);
  }

  memberAt(path: string): Member | undefined {
    return memberAt(this.project, this.tree, path);
  }

  membersNamed(name: string): Member[] {
    return membersNamed(this.project, this.tree, name);
  }

  /** A build setting of a target, or of the project. */
  setting(target: Target | undefined, name: string): string | undefined {
    const settings = this.settings.get(target) ?? new BuildSettings(this.project, this.tree, target, this.name);
    this.settings.set(target, settings);
    return settings.get(name);
  }
}
