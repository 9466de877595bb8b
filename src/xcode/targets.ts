/** Finds a target by its name, or chooses the one that fits a new file. */
import { InputError } from '../base/errors.js';
import { isProduct, isUnitTests, type Item, type Project, type Target } from './model.js';

export const listNames = (targets: Target[]): string => targets.map((target) => JSON.stringify(target.name)).join(', ');

const only = <T>(items: T[]): T | undefined => (items.length === 1 ? items[0] : undefined);

export class Targets {
  readonly products: Target[];
  readonly unitTests: Target[];
  private readonly compilersByGroup = new Map<Item, Set<Target>>();

  constructor(
    private readonly project: Project,
    private readonly projectName: string,
  ) {
    this.products = project.targets.filter(isProduct);
    this.unitTests = project.targets.filter(isUnitTests);
  }

  named(name: string, role: 'target' | 'test target'): Target {
    const { targets } = this.project;
    const target = targets.find((candidate) => candidate.name.normalize() === name.normalize());
    if (target) return target;
    const choices = targets.filter((each) => isProduct(each) === (role === 'target'));
    const fix = choices.length > 0 ? `Choose one of ${listNames(choices)}.` : 'Add one in Xcode.';
    throw new InputError(
      `The Xcode project has no ${role} named ${JSON.stringify(name)}. ${fix}`,
      role.replace(' ', '-'),
    );
  }

  /** The non-test target for a file in a group, if one stands out. */
  productFor(group: Item): Target | undefined {
    return (
      only(this.products) ??
      this.compilerOf(group, this.products) ??
      this.products.find((target) => target.name === this.projectName)
    );
  }

  /** The unit-test target for a file in a group, if one stands out. */
  unitTestFor(group: Item, tested: Target | undefined): Target | undefined {
    const testers = this.unitTests.filter(({ needs }) => tested && needs.includes(tested.name));
    return (
      only(this.unitTests) ?? only(testers) ?? this.compilerOf(group, testers.length > 0 ? testers : this.unitTests)
    );
  }

  private compilerOf(group: Item, candidates: Target[]): Target | undefined {
    const compilers = this.compilersByGroup.get(group) ?? this.compilersUnder(group);
    this.compilersByGroup.set(group, compilers);
    return only(candidates.filter((target) => compilers.has(target)));
  }

  /** The targets that compile a group's files or, if it has no sources, those of the nearest level of subgroups. */
  private compilersUnder(group: Item): Set<Target> {
    const { project } = this;
    const seen = new Set<Item>();
    for (let level = [group]; level.length > 0;) {
      for (const item of level) seen.add(item);
      level = [...new Set(level.flatMap((item) => project.children(item)))].filter((item) => !seen.has(item));
      const files = level.filter((item) => project.describe(item).kind === 'file');
      const compiled = files.flatMap((file) => project.memberships(file)).filter(({ visibility }) => !visibility);
      if (compiled.length > 0) return new Set(compiled.map(({ target }) => target));
    }
    return new Set();
  }
}
