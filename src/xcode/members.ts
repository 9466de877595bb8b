/** A file of a project and the targets that it is in, whether a group lists it or a synchronized folder holds it. */
import { basename, join } from 'node:path';
import { InputError } from '../base/errors.js';
import { type ExceptionSet, isExported, isHeader, type Membership, type Project, type Target } from './model.js';
import { folded } from './paths.js';
import type { Placed, Tree } from './tree.js';
import { asDictionary, asString, asStrings, dropIfEmpty, listAt, removeFrom } from './values.js';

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
      .flatMap(pathsIn)
      .filter((inside) => folded(basename(inside)) === folded(name))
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

/** Each field of a set is a list of paths, or a dictionary by path. */
function pathsUnder({ fields }: ExceptionSet, key: string): string[] {
  return Array.isArray(fields[key]) ? asStrings(fields[key]) : Object.keys(asDictionary(fields[key]));
}

const pathsIn = (set: ExceptionSet): string[] => Object.values(set.keys).flatMap((key) => pathsUnder(set, key));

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
    return this.sets.some((set) => Object.values(set.keys).some((key) => this.spellingIn(set, key)));
  }

  /** The folder above it that Xcode copies whole, and compiles nothing from. */
  get opaqueFolder(): string | undefined {
    const isAbove = (folder: string) => folded(this.inside).startsWith(`${folded(folder)}/`);
    return this.project.opaqueFolders(this.folder.item).find(isAbove);
  }

  memberships(): Membership[] {
    const owners = this.project.owners(this.folder.item);
    return this.project.targets.flatMap((target) => {
      const sets = this.sets.filter((set) => set.target === target);
      const lists = (key: keyof ExceptionSet['keys']) => sets.some((set) => this.spellingIn(set, set.keys[key]));
      const valueOf = (key: keyof ExceptionSet['keys']) =>
        sets.map((set) => asDictionary(set.fields[set.keys[key]])[this.spellingIn(set, set.keys[key]) ?? '']).at(0);
      if (owners.includes(target) === lists('members')) return [];
      const visibility = (['public', 'private'] as const).find(lists) ?? 'project';
      return {
        target,
        visibility: isHeader(this.inside) ? visibility : undefined,
        flags: asString(valueOf('flags')),
        platforms: lists('platforms') ? asStrings(valueOf('platforms')) : undefined,
      };
    });
  }

  join({ target, visibility, flags, platforms }: Membership): void {
    const isOwner = this.project.owners(this.folder.item).includes(target);
    if (isExported(visibility) || !(isOwner || isHeader(this.path))) ensurePhase(this.project, target, this.path);
    this.change(target, (set) => {
      this.setListed(set, set.keys.members, !isOwner);
      if (visibility) this.setListed(set, set.keys.public, visibility === 'public');
      if (visibility) this.setListed(set, set.keys.private, visibility === 'private');
      if (flags) this.put(set, set.keys.flags, flags);
      if (platforms) this.put(set, set.keys.platforms, platforms);
    });
  }

  leave(target: Target): void {
    const isOwner = this.project.owners(this.folder.item).includes(target);
    this.change(target, (set) => {
      for (const key of Object.values(set.keys)) this.setListed(set, key, isOwner && key === set.keys.members);
    });
  }

  /** Drops every exception for it, or hands them to another file of the folder. */
  dropExceptions(heir?: SynchronizedFile): void {
    for (const set of this.sets) {
      const keys = Object.values(set.keys).filter((key) => this.spellingIn(set, key));
      for (const key of keys) {
        const value = asDictionary(set.fields[key])[this.spellingIn(set, key) ?? ''];
        this.setListed(set, key, false);
        if (value === undefined) heir?.setListed(set, key, true);
        else heir?.put(set, key, structuredClone(value));
      }
      if (keys.length > 0) this.tidy(set);
    }
  }

  private get sets(): ExceptionSet[] {
    return this.project.exceptionSets(this.folder.item);
  }

  /** How a field of a set names this file, if it does. */
  private spellingIn(set: ExceptionSet, key: string): string | undefined {
    const own = folded(this.inside);
    return pathsUnder(set, key).find((path) => path === this.inside || folded(path) === own);
  }

  private change(target: Target, work: (set: ExceptionSet) => void): void {
    const existing = this.sets.find((set) => set.target === target);
    const wasEmpty = existing && pathsIn(existing).length === 0;
    const set = existing ?? this.project.addExceptionSet(this.folder.item, target);
    work(set);
    if (!wasEmpty) this.tidy(set);
  }

  private tidy(set: ExceptionSet): void {
    for (const key of Object.values(set.keys)) dropIfEmpty(set.fields, key);
    if (pathsIn(set).length === 0) this.project.removeExceptionSet(this.folder.item, set);
  }

  private setListed(set: ExceptionSet, key: string, isListed: boolean): void {
    const spelling = this.spellingIn(set, key);
    if (spelling === undefined && isListed) {
      const list = listAt(set.fields, key);
      const next = list.findIndex((other) => String(other) > this.inside);
      list.splice(next < 0 ? list.length : next, 0, this.inside);
    } else if (spelling !== undefined && !isListed) {
      removeFrom(set.fields[key], spelling);
      delete asDictionary(set.fields[key])[spelling];
    }
  }

  private put(set: ExceptionSet, key: string, value: unknown): void {
    const values = (set.fields[key] = asDictionary(set.fields[key]));
    values[this.spellingIn(set, key) ?? this.inside] = value;
  }
}
