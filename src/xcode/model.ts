/** What a project is, whichever format holds it. `pbxproj/` and `xcproj/` each read and write one. */
import type { Dictionary } from './values.js';

export type Visibility = 'public' | 'private' | 'project';

export type Phase = 'sources' | 'headers';

export interface Target {
  name: string;
  /** The product type without Apple's prefix: `framework`, `bundle.unit-test`. */
  type: string;
  /** The name of the file that it builds. */
  product?: string;
  /** The names of the targets that it depends on, or runs its tests in. */
  needs: string[];
}

/** A file's place among a target's sources or headers. */
export interface Membership {
  target: Target;
  /** Only a header has one. */
  visibility?: Visibility;
  flags?: string;
  platforms?: string[];
}

/** Something in Xcode's navigator, as its format stores it. */
export type Item = Dictionary;

export interface Description {
  /** A `folder` is synchronized: it holds whatever is on the disk. */
  kind: 'group' | 'file' | 'folder' | 'other';
  name: string;
  path: string;
  /** What the path starts from. Only a build knows where `build` is. */
  base: 'group' | 'project' | 'build';
}

/** Where files of a synchronized folder differ from the rest. Each value of `keys` names one of the `fields`. */
export interface ExceptionSet {
  /** Absent where the set is about one build phase. */
  target?: Target;
  fields: Dictionary;
  keys: {
    /** Lists the files that leave the target if it has the folder, and those that join it if not. */
    members: string;
    public: string;
    private: string;
    flags: string;
    platforms: string;
    attributes: string;
    tags: string;
  };
}

export interface Configuration {
  settings: Dictionary;
  /** Its xcconfig file: an item, or a path inside one. */
  file?: { item: Item; inside: string };
}

export interface Project {
  /** The project's name, where the file holds it. */
  readonly name?: string;
  readonly classPrefix?: string;
  readonly organization?: string;
  /** What paths start from, relative to the folder of the `.xcodeproj`. */
  readonly sourceRoot: string;
  readonly mainGroup: Item;
  /** Those that compile code. */
  readonly targets: Target[];

  /** The default configuration of a target, or of the project. */
  configuration(target?: Target): Configuration;
  hasPhase(target: Target, phase: Phase): boolean;
  addHeadersPhase(target: Target): void;

  describe(item: Item): Description;
  children(group: Item): Item[];
  /** @param seed The path within the project. An id comes from it, and so is the same in every checkout. */
  add(kind: 'group' | 'file', parent: Item, path: string, seed: string): Item;
  /** Gives a file another path from its base, or a place in another group and a path from that. */
  move(file: Item, path: string, groups?: { from: Item; to: Item }): void;
  /** Takes an item out of its group and of every build phase. */
  remove(item: Item, parent: Item): void;

  memberships(file: Item): Membership[];
  /** Adds a file to a phase. One that is there only takes the visibility. */
  join(file: Item, phase: Phase, membership: Membership): void;

  /** The targets that a synchronized folder's files belong to, but for its exceptions. */
  owners(folder: Item): Target[];
  /** The subfolders that Xcode copies whole, and does not look into. */
  opaqueFolders(folder: Item): string[];
  exceptionSets(folder: Item): ExceptionSet[];
  addExceptionSet(folder: Item, target: Target): ExceptionSet;
  removeExceptionSet(folder: Item, set: ExceptionSet): void;

  /** The original text with the changes. Throws unless that reads back as exactly the changed project. */
  print(): string;
}

export const isHeader = (path: string): boolean => path.endsWith('.h');

export const isCompiled = (path: string): boolean => /\.(?:m|mm|c|swift)$/.test(path);

export const isExported = (visibility: Visibility | undefined): boolean =>
  visibility === 'public' || visibility === 'private';

export const isUnitTests = ({ type }: Target): boolean => /\.(?:oc)?unit-test$/.test(type);

export const isProduct = (target: Target): boolean => !isUnitTests(target) && !target.type.endsWith('.ui-testing');

export const isFramework = ({ type }: Target): boolean => type.startsWith('framework');

export const shortType = (productType: string): string => productType.replace(/^com\.apple\.product-type\./, '');

const FILE_TYPES: Readonly<Record<string, string>> = {
  '.h': 'sourcecode.c.h',
  '.m': 'sourcecode.c.objc',
  '.mm': 'sourcecode.cpp.objcpp',
  '.c': 'sourcecode.c.c',
  '.swift': 'sourcecode.swift',
  '.json': 'text.json',
  '.plist': 'text.plist.xml',
  '.md': 'net.daringfireball.markdown',
};

export const fileTypeOf = (path: string): string => FILE_TYPES[/\.\w+$/.exec(path)?.[0] ?? ''] ?? 'text';
