/** Decides which targets a file belongs in. */
import { basename } from 'node:path';
import { InputError } from '../base/errors.js';
import { unique } from '../base/text.js';
import { existsSync } from '../system/fs.js';
import { type Member, SynchronizedFile } from './members.js';
import { isFramework, isHeader, isProduct, type Target } from './model.js';
import type { OpenProject } from './open.js';
import { listNames } from './targets.js';

export interface Wishes {
  names: readonly string[];
  /** Whether they come from the settings, and so say nothing about a file that was put in other targets. */
  areStored: boolean;
}

export interface TargetWishes {
  targets?: Wishes;
  testTargets?: Wishes;
}

/** A file as the project had it before this run. */
export interface Standing {
  path: string;
  member: Member | undefined;
  current: Target[];
  /** Whether nobody has yet chosen its targets. */
  isNew: boolean;
}

export const targetsOf = (member: Member | undefined): Target[] =>
  unique(member?.memberships().map(({ target }) => target) ?? []);

export class Choice {
  private readonly asked: Target[];
  private readonly askedForTests: Target[];

  constructor(
    private readonly open: OpenProject,
    private readonly wishes: TargetWishes,
  ) {
    this.asked = unique(wishes.targets?.names.map((name) => open.targets.named(name, 'target')) ?? []);
    this.askedForTests = unique(wishes.testTargets?.names.map((name) => open.targets.named(name, 'test target')) ?? []);
  }

  standing(path: string): Standing {
    const member = this.open.memberAt(path);
    const isNew = member instanceof SynchronizedFile ? !member.isExcepted && !existsSync(path) : !member;
    return { path, member, current: targetsOf(member), isNew };
  }

  /** Empty for a new file if no target stands out. */
  forSource(standing: Standing): Target[] {
    const guess = () => [this.open.targets.productFor(this.open.tree.closestGroup(standing.path))];
    return this.choose(standing, this.asked, !!this.wishes.targets?.areStored, guess);
  }

  /** @param tested The targets of the code that it tests. */
  forTest(standing: Standing, tested: Target[]): Target[] {
    const group = this.open.tree.closestGroup(standing.path);
    const guess = () =>
      (tested.length > 0 ? tested : [undefined]).map((each) => this.open.targets.unitTestFor(group, each));
    // A synchronized folder hands a test case to the app, which cannot link it.
    const current =
      standing.member instanceof SynchronizedFile
        ? standing.current.filter((each) => !isProduct(each))
        : standing.current;
    const isNew = standing.isNew || (current.length === 0 && standing.current.length > 0);
    const areStored = !!this.wishes.testTargets?.areStored;
    return this.choose({ ...standing, current, isNew }, this.askedForTests, areStored, guess);
  }

  /** The targets that a header is for: those that list it, and those of its implementation. */
  forHeader(standing: Standing): Target[] {
    const source = this.sourceOf(standing.path);
    if (!source) return this.forSource({ ...standing, isNew: standing.isNew || standing.current.length === 0 });
    const listed = standing.isNew ? [] : standing.current;
    return unique([...listed, ...this.forSource(this.standing(source))]);
  }

  /** Whether a target hands headers to its clients. */
  exports(target: Target): boolean {
    return isFramework(target) || (target.type.startsWith('library') && this.open.project.hasPhase(target, 'headers'));
  }

  isAsked(target: Target): boolean {
    return this.asked.includes(target);
  }

  noTarget(path: string): InputError {
    const { products } = this.open.targets;
    const job = `${isHeader(path) ? 'export' : 'compile'} ${basename(path)}`;
    return new InputError(
      products.length > 0
        ? `Cannot tell which Xcode target should ${job}. Name one or more of ${listNames(products)} with --target.`
        : `The Xcode project has no app or library target to ${job}. Add one in Xcode or name the target.`,
    );
  }

  noFramework(header: string, targets: Target[]): InputError {
    if (targets.length === 0) return this.noTarget(header);
    return new InputError(
      `${basename(header)} is for ${listNames(targets)}, but only a framework, or a library with a Headers phase, has public and private headers. Name one with --target, or pass --visibility project.`,
    );
  }

  noTestTarget(files: string[]): string {
    const choices = this.open.targets.unitTests;
    const names = files.length > 3 ? `${files.slice(0, 3).join(', ')} and ${files.length - 3} more` : files.join(', ');
    return choices.length > 0
      ? `No target compiles ${names}, since several unit-test targets could. Name one of ${listNames(choices)} with --test-target.`
      : `No target compiles ${names}, since the project has no unit-test target. Add one in Xcode.`;
  }

  private choose(
    { current, isNew }: Standing,
    asked: Target[],
    areStored: boolean,
    guess: () => (Target | undefined)[],
  ): Target[] {
    const overlaps = asked.some((target) => current.includes(target));
    if (areStored && overlaps) return unique([...current, ...asked]);
    if (!isNew) return areStored ? current : unique([...current, ...asked]);
    if (asked.length > 0) return asked;
    return current.length > 0 ? current : unique(guess().filter((target) => target !== undefined));
  }

  /** The implementation that the project has for a header: beside it, or else the only one of that name. */
  private sourceOf(header: string): string | undefined {
    const twins = ['.m', '.mm'].map((extension) => header.replace(/\.h$/, extension));
    const beside = twins.find((path) => !this.standing(path).isNew);
    const [elsewhere, another] = twins.flatMap((path) => this.open.tree.named(basename(path)));
    return beside ?? (another ? undefined : elsewhere?.path);
  }
}
