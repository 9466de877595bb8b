/** Maps paths on the disk to the items of a project's navigator, and keeps the two in step. */
import { basename, dirname, isAbsolute, posix, resolve } from 'node:path';
import { isCompiled, isHeader, type Item, type Project } from './model.js';
import { folded, Paths, relativePath, selfAndAncestors } from './paths.js';

export interface Placed {
  item: Item;
  /** Absolute. */
  path: string;
  parent?: Placed;
}

/** The innermost group that holds two others. */
function commonGroup(group: Placed, other: Placed): Placed {
  for (let each: Placed | undefined = other; each; each = each.parent) if (each === group) return group;
  return group.parent ? commonGroup(group.parent, other) : group;
}

export class Tree {
  readonly paths = new Paths();
  private readonly main: Placed;
  readonly sourceRoot: string;
  private readonly placed = new Map<Item, Placed>();
  /** By folder: its own group, and the group that holds all sources from there without being its own. */
  private readonly groups = new Map<string, Placed>();
  private readonly hosts = new Map<string, Placed>();
  private readonly synchronized = new Map<string, Placed>();
  /** By name, whatever their folder. */
  private readonly files = new Map<string, Placed[]>();
  private readonly added = new Set<Placed>();

  constructor(
    private readonly project: Project,
    projectFolder: string,
  ) {
    this.sourceRoot = resolve(this.paths.realFolder(projectFolder), project.sourceRoot);
    const item = project.mainGroup;
    this.main = { item, path: this.resolve(item, this.sourceRoot) ?? this.sourceRoot };
    this.index();
  }

  get synchronizedFolders(): Placed[] {
    return [...this.synchronized.values()];
  }

  pathOf(item: Item): string | undefined {
    return this.placed.get(item)?.path;
  }

  /** A path as a message gives it. */
  shown(path: string): string {
    return relativePath(this.sourceRoot, path);
  }

  named(name: string): Placed[] {
    return this.files.get(folded(name)) ?? [];
  }

  /** The references to a file. Real projects have some files twice. */
  references(file: string): Placed[] {
    return this.named(basename(file)).filter(({ path }) => this.paths.fileKey(path) === this.paths.fileKey(file));
  }

  /** The synchronized folder that holds a file, and the file's path inside it. */
  synchronizedFolderOf(file: string): { folder: Placed; inside: string } | undefined {
    const real = this.paths.realFile(file);
    for (const above of this.synchronized.size > 0 ? selfAndAncestors(dirname(real)) : []) {
      const folder = this.synchronized.get(folded(above));
      if (folder) return { folder, inside: relativePath(above, real) };
    }
    return undefined;
  }

  /** The group of the original project that is closest to a file. */
  closestGroup(file: string): Item {
    for (const folder of selfAndAncestors(dirname(this.spelling(file)))) {
      const group = this.groupOf(folder);
      if (group && !this.added.has(group)) return group.item;
    }
    return this.main.item;
  }

  addFile(file: string): Placed {
    const { group, location } = this.placeFor(file);
    return this.listFile(this.add('file', group, location));
  }

  moveFile(file: Placed, to: string): void {
    const { parent = this.main } = file;
    const { path } = this.project.describe(file.item);
    this.unlistFile(file);
    if (this.paths.folderKey(dirname(to)) === this.paths.folderKey(dirname(file.path))) {
      this.project.move(file.item, path.slice(0, path.lastIndexOf('/') + 1) + basename(to));
    } else {
      const { group, location } = this.placeFor(to);
      this.project.move(file.item, location, { from: parent.item, to: group.item });
      file.parent = group;
      this.prune(parent);
    }
    file.path = to;
    this.listFile(file);
  }

  removeFile(file: Placed): void {
    const { parent = this.main } = file;
    this.project.remove(file.item, parent.item);
    this.unlistFile(file);
    this.prune(parent);
  }

  /** Git keeps no empty folder, so its group would be red in every other checkout. */
  private prune(group: Placed): void {
    const { item, parent } = group;
    const { kind, path } = this.project.describe(item);
    if (!parent || kind !== 'group' || !path || this.project.children(item).length > 0) return;
    this.project.remove(item, parent.item);
    for (const groups of [this.groups, this.hosts])
      for (const [key, each] of groups) if (each === group) groups.delete(key);
    this.prune(parent);
  }

  private groupOf(folder: string): Placed | undefined {
    const key = this.paths.folderKey(folder);
    return this.groups.get(key) ?? this.hosts.get(key);
  }

  /** A file's real path, unless only the way through a symbolic link leads to a group. */
  private spelling(file: string): string {
    const hasGroup = (path: string) => [...selfAndAncestors(dirname(path))].some((folder) => this.groupOf(folder));
    const real = this.paths.realFile(file);
    return real === file || hasGroup(real) || !hasGroup(file) ? real : file;
  }

  /** The group for a file, created down from the nearest folder that has one, and the file's path from there. */
  private placeFor(given: string): { group: Placed; location: string } {
    const file = this.spelling(given);
    const folders = [...selfAndAncestors(dirname(file))];
    const nearest = folders.find((folder, depth) =>
      depth === 0 ? this.groupOf(folder) : this.groups.get(this.paths.folderKey(folder)),
    );
    let group = (nearest && this.groupOf(nearest)) || this.main;
    if (!nearest || this.paths.folderKey(group.path) !== this.paths.folderKey(nearest))
      return { group, location: relativePath(this.paths.realFolder(group.path), this.paths.realFile(file)) };

    const names = relativePath(nearest, file).split('/');
    // Xcode cannot open a project.xcproj in which a name that it looks up belongs to two items.
    const isTaken = (name: string) =>
      this.project.children(group.item).some((child) => this.project.describe(child).name === name);
    while (names.length > 1 && !isTaken(names[0] ?? '')) {
      group = this.add('group', group, names.shift() ?? '');
      this.groups.set(this.paths.folderKey(group.path), group);
    }
    return { group, location: posix.join(...names) };
  }

  private add(kind: 'group' | 'file', parent: Placed, location: string): Placed {
    const path = resolve(parent.path, location);
    const item = this.project.add(kind, parent.item, location, relativePath(this.sourceRoot, path).normalize('NFC'));
    const placed = { item, path, parent };
    this.added.add(placed);
    return placed;
  }

  private listFile(file: Placed): Placed {
    this.files.set(folded(basename(file.path)), [...this.named(basename(file.path)), file]);
    return file;
  }

  private unlistFile(file: Placed): void {
    const others = this.named(basename(file.path)).filter((each) => each !== file);
    this.files.set(folded(basename(file.path)), others);
  }

  /** Walks breadth first, so that of two groups for a folder the outer one wins. */
  private index(): void {
    const claim = (map: Map<string, Placed>, folder: string, placed: Placed) => {
      const key = this.paths.folderKey(folder);
      if (!map.has(key)) map.set(key, placed);
    };
    const nameOnly: Placed[] = [];
    this.placed.set(this.main.item, this.main);
    // The loop also visits what it adds.
    for (const placed of this.placed.values()) {
      const { item, path, parent } = placed;
      for (const child of this.project.children(item)) {
        const childPath = this.placed.has(child) ? undefined : this.resolve(child, path);
        if (childPath !== undefined) this.placed.set(child, { item: child, path: childPath, parent: placed });
      }
      const description = this.project.describe(item);
      if (description.kind === 'folder') claim(this.synchronized, path, placed);
      if (description.kind === 'group' && (!parent || description.path)) claim(this.groups, path, placed);
      if (description.kind === 'group') nameOnly.push(placed);
      if (description.kind !== 'file') continue;
      this.listFile(placed);
      if (!parent || !(isHeader(path) || isCompiled(path))) continue;
      const key = this.paths.folderKey(dirname(path));
      this.hosts.set(key, commonGroup(this.hosts.get(key) ?? parent, parent));
    }
    for (const [key, group] of this.hosts) if (group === this.main) this.hosts.delete(key);
    for (const group of nameOnly) claim(this.groups, group.path, group);
  }

  /** Undefined for a location that depends on the build, such as one among the built products. */
  private resolve(item: Item, parentFolder: string): string | undefined {
    const { path, base } = this.project.describe(item);
    if (base === 'build' && !isAbsolute(path)) return undefined;
    return resolve(base === 'project' ? this.sourceRoot : parentFolder, path);
  }
}
