/** Lists a project's targets and chooses the one that compiles a new file. */
import path from 'node:path';
import { InputError } from '../base/errors.js';
import { asDictionary, asString, type Project } from './project.js';

export interface Target {
  id: string;
  name: string;
  kind: 'product' | 'unit-test' | 'ui-test';
  /** The id of its Sources phase. */
  phase?: string;
}

export function readTargets(project: Project): Target[] {
  return project
    .list(project.root, 'targets')
    .filter((id) => project.string(id, 'isa') === 'PBXNativeTarget')
    .map((id) => ({
      id,
      name: project.string(id, 'name') ?? id,
      kind: kindOf(project.string(id, 'productType') ?? ''),
      phase: project.list(id, 'buildPhases').find((phase) => project.string(phase, 'isa') === 'PBXSourcesBuildPhase'),
    }));
}

export const listNames = (targets: Target[]): string => targets.map((target) => JSON.stringify(target.name)).join(', ');

export class Targets {
  readonly products: Target[];
  readonly unitTests: Target[];
  private readonly all: Target[];
  private readonly projectName: string;
  /** The targets that compile each file reference. */
  private readonly compilers = new Map<string, Set<Target>>();
  private readonly compilersByGroup = new Map<string, Set<Target>>();

  constructor(
    private readonly project: Project,
    projectFolder: string,
  ) {
    this.all = readTargets(project);
    this.products = this.all.filter((target) => target.kind === 'product');
    this.unitTests = this.all.filter((target) => target.kind === 'unit-test');
    // The file holds the project's name only in a comment.
    this.projectName = /for PBXProject "([^"\n]+)"/.exec(project.text)?.[1] ?? path.basename(projectFolder);
    for (const target of this.all) {
      for (const buildFile of project.list(target.phase ?? '', 'files')) {
        const file = project.string(buildFile, 'fileRef') ?? '';
        this.compilers.set(file, (this.compilers.get(file) ?? new Set<Target>()).add(target));
      }
    }
  }

  named(name: string, role: 'target' | 'test target'): Target {
    const target = this.all.find((candidate) => candidate.name.normalize() === name.normalize());
    if (target) return target;
    const choices = this.all.filter(({ kind }) => (kind === 'product') === (role === 'target'));
    const fix = choices.length > 0 ? `Choose one of ${listNames(choices)}.` : 'Add one in Xcode.';
    throw new InputError(`The Xcode project has no ${role} named ${JSON.stringify(name)}. ${fix}`);
  }

  /** The non-test target for a file in a group, if one stands out. */
  productFor(group: string): Target | undefined {
    return (
      only(this.products) ??
      this.compilerOf(group, this.products) ??
      this.products.find((target) => target.name === this.projectName)
    );
  }

  /** The unit-test target for a file in a group, if one stands out. */
  unitTestFor(group: string, tested: Target | undefined): Target | undefined {
    const testers = this.unitTests.filter((target) => tested && this.tests(target, tested));
    return (
      only(this.unitTests) ?? only(testers) ?? this.compilerOf(group, testers.length > 0 ? testers : this.unitTests)
    );
  }

  private tests(test: Target, tested: Target): boolean {
    const { project } = this;
    const attributes = asDictionary(asDictionary(project.object(project.root).attributes).TargetAttributes);
    const host = asString(asDictionary(attributes[test.id]).TestTargetID);
    const dependencies = project.list(test.id, 'dependencies').map((id) => project.string(id, 'target'));
    return host === tested.id || dependencies.includes(tested.id);
  }

  private compilerOf(group: string, candidates: Target[]): Target | undefined {
    const compilers = this.compilersByGroup.get(group) ?? this.compilersUnder(group);
    this.compilersByGroup.set(group, compilers);
    return only(candidates.filter((target) => compilers.has(target)));
  }

  /** The targets that compile a group's files or, if it has no sources, those of the nearest level of subgroups. */
  private compilersUnder(group: string): Set<Target> {
    const seen = new Set<string>();
    for (let level = [group]; level.length > 0;) {
      for (const id of level) seen.add(id);
      level = [...new Set(level.flatMap((id) => this.project.list(id, 'children')))].filter((id) => !seen.has(id));
      const found = new Set(level.flatMap((id) => [...(this.compilers.get(id) ?? [])]));
      if (found.size > 0) return found;
    }
    return new Set();
  }
}

function kindOf(productType: string): Target['kind'] {
  if (/\.(oc)?unit-test$/.test(productType)) return 'unit-test';
  return productType.endsWith('.ui-testing') ? 'ui-test' : 'product';
}

const only = <T>(items: T[]): T | undefined => (items.length === 1 ? items[0] : undefined);
