/** Maps folders to the project's groups, and adds the groups and file references that are missing. */
import path from 'node:path';
import type { Additions, Reference } from './additions.js';
import type { Project } from './project.js';

const FILE_TYPES = new Map([
  ['.h', 'sourcecode.c.h'],
  ['.m', 'sourcecode.c.objc'],
  ['.mm', 'sourcecode.cpp.objcpp'],
  ['.c', 'sourcecode.c.c'],
  ['.swift', 'sourcecode.swift'],
  ['.json', 'text.json'],
  ['.plist', 'text.plist.xml'],
  ['.md', 'net.daringfireball.markdown'],
]);

interface Group {
  id: string;
  folder: string;
}

/** macOS takes composed and decomposed accents for the same name. */
const keyOf = (file: string): string => file.normalize('NFC');

const relative = (from: string, to: string): string => path.relative(from, to).split(path.sep).join('/');

function* selfAndAncestors(file: string): Generator<string> {
  for (let current = file, previous = ''; current !== previous; current = path.dirname(current)) {
    yield (previous = current);
  }
}

export class Groups {
  private readonly byFolder = new Map<string, string>();
  private readonly files = new Set<string>();
  private readonly synchronized = new Set<string>();
  private readonly sourceRoot: string;
  private readonly main: Group;

  constructor(
    private readonly project: Project,
    private readonly additions: Additions,
    projectFolder: string,
  ) {
    this.sourceRoot = path.resolve(projectFolder, project.string(project.root, 'projectDirPath') ?? '');
    const id = project.string(project.root, 'mainGroup') ?? '';
    this.main = { id, folder: this.resolve(id, this.sourceRoot) ?? this.sourceRoot };
    this.index();
  }

  /** Whether the project has a file already, by reference or through a synchronized folder. */
  has(file: string): boolean {
    const key = keyOf(file);
    return this.files.has(key) || [...selfAndAncestors(key)].some((folder) => this.synchronized.has(folder));
  }

  /** The id of the group of the original project that is closest to a file. */
  closest(file: string): string {
    for (const folder of selfAndAncestors(path.dirname(file))) {
      const id = this.byFolder.get(keyOf(folder));
      if (id && !this.additions.objects.has(id)) return id;
    }
    return this.main.id;
  }

  add(file: string): Reference {
    const group = this.groupFor(path.dirname(file)) ?? this.main;
    const name = path.basename(file);
    const location = relative(group.folder, file);
    const reference = this.additions.create('PBXFileReference', this.seed(file), name, {
      lastKnownFileType: FILE_TYPES.get(path.extname(file)) ?? 'text',
      ...(location !== name && { name }),
      path: location,
      sourceTree: '<group>',
    });
    this.additions.append(group.id, 'children', reference);
    this.files.add(keyOf(file));
    return reference;
  }

  /** Creates groups down from the nearest folder that has one. Undefined if no folder above has one. */
  private groupFor(folder: string): Group | undefined {
    const existing = this.byFolder.get(keyOf(folder));
    if (existing) return { id: existing, folder };
    const parent = path.dirname(folder) === folder ? undefined : this.groupFor(path.dirname(folder));
    if (!parent) return undefined;

    const name = path.basename(folder);
    const fields = { children: [], path: name, sourceTree: '<group>' };
    const group = this.additions.create('PBXGroup', this.seed(folder), name, fields);
    this.additions.append(parent.id, 'children', group);
    this.byFolder.set(keyOf(folder), group.id);
    return { id: group.id, folder };
  }

  /** Ids come from the path within the project, so that they are the same in every checkout. */
  private seed(file: string): string {
    return keyOf(relative(this.sourceRoot, file));
  }

  /** Walks breadth first, so that of two groups for a folder the outer one wins. */
  private index(): void {
    const nameOnly: Group[] = [];
    const seen = new Set([this.main.id]);
    const queue: { id: string; folder: string | undefined }[] = [this.main];
    for (const { id, folder } of queue) {
      for (const child of this.project.list(id, 'children')) {
        if (!seen.has(child)) queue.push({ id: child, folder: this.resolve(child, folder) });
        seen.add(child);
      }
      if (folder === undefined) continue;
      const isa = this.project.string(id, 'isa');
      if (isa === 'PBXFileReference') this.files.add(keyOf(folder));
      else if (isa === 'PBXFileSystemSynchronizedRootGroup') this.synchronized.add(keyOf(folder));
      else if (isa !== 'PBXGroup') continue;
      else if (id === this.main.id || this.project.string(id, 'path')) this.claim({ id, folder });
      else nameOnly.push({ id, folder });
    }
    for (const group of nameOnly) this.claim(group);
  }

  private claim({ id, folder }: Group): void {
    if (!this.byFolder.has(keyOf(folder))) this.byFolder.set(keyOf(folder), id);
  }

  /** Undefined for a location that depends on the build, such as one under `BUILT_PRODUCTS_DIR`. */
  private resolve(id: string, parentFolder: string | undefined): string | undefined {
    const own = this.project.string(id, 'path') ?? '';
    if (path.isAbsolute(own)) return path.resolve(own);
    switch (this.project.string(id, 'sourceTree') ?? '<group>') {
      case '<group>':
        return parentFolder && path.resolve(parentFolder, own);
      case '<absolute>':
        return own ? path.resolve(this.sourceRoot, own) : undefined;
      case 'SOURCE_ROOT':
      case 'SRCROOT':
      case 'PROJECT_DIR':
        return path.resolve(this.sourceRoot, own);
      default:
        return undefined;
    }
  }
}
