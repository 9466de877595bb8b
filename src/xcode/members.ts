/** A file of a project and the targets that it is in, whether a group lists it or a synchronized folder holds it. */
import { join } from 'node:path';
import { InputError } from '../base/errors.js';
import { type ExceptionSet, isExported, isHeader, type Membership, type Project, type Target } from './model.js';
import { fieldOf, fieldsOf } from './path-field.js';
import { folded } from './paths.js';
import type { Placed, Tree } from './tree.js';
import { asString, asStrings } from './values.js';

export type Member = ListedFile | SynchronizedFile;

/** Undefined for a file that the project does not have. */
export function memberAt(project: Project, tree: Tree, path: string): Member | undefined {
  const references = tree.references(path);
  if (references.length > 0) return new ListedFile(project, path, references);
  const found = tree.synchronizedFolderOf(path);
  return found && new SynchronizedFile(project, found.folder, found.inside);
}

/** The files of a name that the project speaks of, in a group or in an exception. */
export function membersNamed(project: Project, tree: Tree, name: string): Member[] {
  const excepted = tree.synchronizedFolders.flatMap((folder) =>
    project
      .exceptionSets(folder.item)
      .flatMap(fieldsOf)
      .flatMap((field) => field.named(name))
      .map((inside) => join(folder.path, inside)),
  );
  const paths = new Set([...tree.named(name).map(({ path }) => path), ...excepted]);
  return [...paths].flatMap((path) => memberAt(project, tree, path) ?? []);
}

function ensurePhase(project: Project, target: Target, path: string): void {
  if (isHeader(path) && !project.hasPhase(target, 'headers')) project.addHeadersPhase(target);
  if (isHeader(path) || project.hasPhase(target, 'sources')) return;
  throw new InputError(
    `The target "${target.name}" has no Compile Sources phase. Add one in Xcode or name another target.`,
  );
}

export class ListedFile {
  constructor(
    private readonly project: Project,
    readonly path: string,
    readonly references: Placed[],
  ) {}

  memberships(): Membership[] {
    return this.references.flatMap(({ item }) => this.project.memberships(item));
  }

  join(membership: Membership): void {
    const { project, path, references } = this;
    ensurePhase(project, membership.target, path);
    const isIn = ({ item }: Placed) => project.memberships(item).some(({ target }) => target === membership.target);
    const reference = references.find(isIn) ?? references[0];
    if (reference) project.join(reference.item, isHeader(path) ? 'headers' : 'sources', membership);
  }
}

const isEmpty = (set: ExceptionSet): boolean => fieldsOf(set).every((field) => field.isEmpty);

export class SynchronizedFile {
  readonly path: string;

  constructor(
    private readonly project: Project,
    readonly folder: Placed,
    readonly inside: string,
  ) {
    this.path = join(folder.path, inside);
  }

  /** Whether any exception is about it. */
  get isExcepted(): boolean {
    return this.sets.flatMap(fieldsOf).some((field) => field.has(this.inside));
  }

  /** The folder above it that Xcode copies whole, and compiles nothing from. */
  get opaqueFolder(): string | undefined {
    const isAbove = (folder: string) => folded(this.inside).startsWith(`${folded(folder)}/`);
    return this.project.opaqueFolders(this.folder.item).find(isAbove);
  }

  memberships(): Membership[] {
    const { inside, sets } = this;
    const owners = this.project.owners(this.folder.item);
    return this.project.targets.flatMap((target) => {
      const own = sets.filter((set) => set.target === target);
      const listing = (role: keyof ExceptionSet['keys']) =>
        own.map((set) => fieldOf(set, role)).find((field) => field.has(inside));
      if (owners.includes(target) === !!listing('members')) return [];
      const visibility = (['public', 'private'] as const).find(listing) ?? 'project';
      const platforms = listing('platforms')?.get(inside);
      return {
        target,
        visibility: isHeader(inside) ? visibility : undefined,
        flags: asString(listing('flags')?.get(inside)),
        platforms: platforms ? asStrings(platforms) : undefined,
      };
    });
  }

  join({ target, visibility, flags, platforms }: Membership): void {
    const { inside } = this;
    const isOwner = this.project.owners(this.folder.item).includes(target);
    if (isExported(visibility) || !(isOwner || isHeader(inside))) ensurePhase(this.project, target, inside);
    this.change(this.setFor(target), (set) => {
      fieldOf(set, 'members').toggle(inside, !isOwner);
      if (visibility) fieldOf(set, 'public').toggle(inside, visibility === 'public');
      if (visibility) fieldOf(set, 'private').toggle(inside, visibility === 'private');
      if (flags) fieldOf(set, 'flags').add(inside, flags);
      if (platforms) fieldOf(set, 'platforms').add(inside, platforms);
    });
  }

  leave(target: Target): void {
    const isOwner = this.project.owners(this.folder.item).includes(target);
    this.change(this.setFor(target), (set) => {
      for (const field of fieldsOf(set)) field.toggle(this.inside, isOwner && field === fieldOf(set, 'members'));
    });
  }

  /** Drops every exception for it, or hands them to another file of the folder. */
  dropExceptions(heir?: SynchronizedFile): void {
    for (const set of this.sets) {
      const fields = fieldsOf(set).filter((field) => field.has(this.inside));
      if (fields.length === 0) continue;
      this.change(set, () => {
        for (const field of fields) {
          const value = structuredClone(field.get(this.inside));
          field.remove(this.inside);
          if (heir) field.add(heir.inside, value);
        }
      });
    }
  }

  private get sets(): ExceptionSet[] {
    return this.project.exceptionSets(this.folder.item);
  }

  private setFor(target: Target): ExceptionSet {
    return this.sets.find((set) => set.target === target) ?? this.project.addExceptionSet(this.folder.item, target);
  }

  private change(set: ExceptionSet, work: (set: ExceptionSet) => void): void {
    work(set);
    if (isEmpty(set)) this.project.removeExceptionSet(this.folder.item, set);
  }
}
