/** A project in project.pbxproj, the property list that every Xcode reads. */
import { posix } from 'node:path';
import { InputError } from '../../base/errors.js';
import type { Configuration, Description, ExceptionSet, Item, Membership, Phase, Project, Target } from '../model.js';
import { fileTypeOf, shortType } from '../model.js';
import { asDictionary, asString, asStrings, type Dictionary, dropIfEmpty, listAt, removeFrom } from '../values.js';
import { BuildFiles } from './build-files.js';
import { Objects } from './objects.js';

const PHASES = { sources: 'PBXSourcesBuildPhase', headers: 'PBXHeadersBuildPhase' } as const;

const KINDS: Readonly<Record<string, Description['kind']>> = {
  PBXGroup: 'group',
  PBXFileReference: 'file',
  PBXFileSystemSynchronizedRootGroup: 'folder',
};

const BASES: Readonly<Record<string, Description['base']>> = {
  '<group>': 'group',
  '<absolute>': 'project',
  SOURCE_ROOT: 'project',
  SRCROOT: 'project',
  PROJECT_DIR: 'project',
};

const EXCEPTION_KEYS: ExceptionSet['keys'] = {
  members: 'membershipExceptions',
  public: 'publicHeaders',
  private: 'privateHeaders',
  flags: 'additionalCompilerFlagsByRelativePath',
  platforms: 'platformFiltersByRelativePath',
  attributes: 'attributesByRelativePath',
  tags: 'assetTagsByRelativePath',
};

export class Pbxproj implements Project {
  readonly name?: string;
  readonly classPrefix?: string;
  readonly organization?: string;
  readonly sourceRoot: string;
  readonly mainGroup: Item;
  readonly targets: Target[];
  private readonly objects: Objects;
  private readonly targetObjects: Map<Target, Dictionary>;
  private readonly phaseOwners = new Map<Dictionary, Target>();
  private readonly buildFiles: BuildFiles;

  constructor(text: string) {
    const objects = (this.objects = new Objects(text));
    this.mainGroup = objects.get(objects.root.mainGroup);
    if (!this.mainGroup.isa)
      throw new InputError('project.pbxproj has no project with a main group. Restore it from version control.');
    // The file holds the project's name only in a comment.
    this.name = /for PBXProject "([^"\n]+)"/.exec(text)?.[1];
    this.classPrefix = asString(asDictionary(objects.root.attributes).CLASSPREFIX);
    this.organization = asString(asDictionary(objects.root.attributes).ORGANIZATIONNAME);
    this.sourceRoot = asString(objects.root.projectDirPath) ?? '';

    const native = objects.all(objects.root.targets).filter(({ isa }) => isa === 'PBXNativeTarget');
    this.targetObjects = new Map(native.map((object) => [this.readTarget(object), object]));
    this.targets = [...this.targetObjects.keys()];
    for (const [target, { buildPhases }] of this.targetObjects) {
      const phases = objects.all(buildPhases).filter(({ isa }) => isa === PHASES.sources || isa === PHASES.headers);
      for (const phase of phases) this.phaseOwners.set(phase, target);
    }
    this.buildFiles = new BuildFiles(objects, this.phaseOwners);
  }

  configuration(target?: Target): Configuration {
    const { objects } = this;
    const list = objects.get((target ? this.objectOf(target) : objects.root).buildConfigurationList);
    const all = objects.all(list.buildConfigurations);
    const chosen = all.find(({ name }) => name === list.defaultConfigurationName) ?? all[0] ?? {};
    const id = chosen.baseConfigurationReference ?? chosen.baseConfigurationReferenceAnchor;
    const inside = asString(chosen.baseConfigurationReferenceRelativePath) ?? '';
    return { settings: asDictionary(chosen.buildSettings), file: id ? { item: objects.get(id), inside } : undefined };
  }

  hasPhase(target: Target, phase: Phase): boolean {
    return this.phaseOf(target, phase) !== undefined;
  }

  addHeadersPhase(target: Target): void {
    const fields = { buildActionMask: '2147483647', files: [], runOnlyForDeploymentPostprocessing: '0' };
    const phase = this.objects.create(PHASES.headers, target.name, 'Headers', fields);
    listAt(this.objectOf(target), 'buildPhases').unshift(this.objects.idOf(phase));
    this.phaseOwners.set(phase, target);
  }

  describe(item: Item): Description {
    const path = asString(item.path) ?? '';
    return {
      kind: KINDS[String(item.isa)] ?? 'other',
      name: asString(item.name) ?? posix.basename(path),
      path,
      base:
        item.sourceTree === '<absolute>' && !path
          ? 'build'
          : (BASES[asString(item.sourceTree) ?? '<group>'] ?? 'build'),
    };
  }

  children(group: Item): Item[] {
    return this.objects.all(group.children);
  }

  add(kind: 'group' | 'file', parent: Item, path: string, seed: string): Item {
    const name = posix.basename(path);
    const place = { name: name === path ? undefined : name, path, sourceTree: '<group>' };
    const item =
      kind === 'group'
        ? this.objects.create('PBXGroup', seed, name, { children: [], ...place })
        : this.objects.create('PBXFileReference', seed, name, { lastKnownFileType: fileTypeOf(path), ...place });
    listAt(parent, 'children').push(this.objects.idOf(item));
    return item;
  }

  move(file: Item, path: string, groups?: { from: Item; to: Item }): void {
    const name = posix.basename(path);
    const oldType = fileTypeOf(asString(file.path) ?? '');
    if (oldType !== fileTypeOf(path)) {
      if (file.lastKnownFileType) file.lastKnownFileType = fileTypeOf(path);
      if (file.explicitFileType === oldType) file.explicitFileType = fileTypeOf(path);
    }
    file.path = path;
    if (name === path) delete file.name;
    else file.name = name;
    this.objects.label(file, name);
    this.buildFiles.rename(file, name);
    if (!groups) return;
    file.sourceTree = '<group>';
    if (groups.from === groups.to) return;
    removeFrom(groups.from.children, this.objects.idOf(file));
    listAt(groups.to, 'children').push(this.objects.idOf(file));
  }

  remove(item: Item, parent: Item): void {
    this.buildFiles.remove(item);
    removeFrom(parent.children, this.objects.idOf(item));
    this.objects.delete(item);
  }

  memberships(file: Item): Membership[] {
    return this.buildFiles.memberships(file);
  }

  join(file: Item, phase: Phase, membership: Membership): void {
    this.buildFiles.join(file, this.describe(file).name, this.phaseOf(membership.target, phase) ?? {}, membership);
  }

  owners(folder: Item): Target[] {
    const id = this.objects.idOf(folder);
    return this.targets.filter((target) => asStrings(this.objectOf(target).fileSystemSynchronizedGroups).includes(id));
  }

  opaqueFolders(folder: Item): string[] {
    return asStrings(folder.explicitFolders);
  }

  exceptionSets(folder: Item): ExceptionSet[] {
    return this.objects.all(folder.exceptions).map((fields) => ({
      target: this.targets.find((target) => this.objectOf(target) === this.objects.get(fields.target)),
      fields,
      keys: EXCEPTION_KEYS,
    }));
  }

  addExceptionSet(folder: Item, target: Target): ExceptionSet {
    const id = this.objects.idOf(this.objectOf(target));
    const fields = this.objects.create(
      'PBXFileSystemSynchronizedBuildFileExceptionSet',
      `${this.objects.idOf(folder)} ${id}`,
      `Exceptions for "${this.describe(folder).name}" folder in "${target.name}" target`,
      { target: id },
    );
    listAt(folder, 'exceptions').push(this.objects.idOf(fields));
    return { target, fields, keys: EXCEPTION_KEYS };
  }

  removeExceptionSet(folder: Item, { fields }: ExceptionSet): void {
    removeFrom(folder.exceptions, this.objects.idOf(fields));
    dropIfEmpty(folder, 'exceptions');
    this.objects.delete(fields);
  }

  print(): string {
    return this.objects.print();
  }

  private readTarget(object: Dictionary): Target {
    const { objects } = this;
    const id = objects.idOf(object);
    const attributes = asDictionary(asDictionary(objects.root.attributes).TargetAttributes);
    const needed = [
      asDictionary(attributes[id]).TestTargetID,
      ...objects.all(object.dependencies).map((d) => d.target),
    ];
    return {
      name: asString(object.name) ?? id,
      type: shortType(asString(object.productType) ?? ''),
      product: asString(objects.get(object.productReference).path),
      needs: asStrings(needed.map((each) => objects.get(each).name)),
    };
  }

  private objectOf(target: Target): Dictionary {
    return this.targetObjects.get(target) ?? {};
  }

  private phaseOf(target: Target, phase: Phase): Dictionary | undefined {
    return this.objects.all(this.objectOf(target).buildPhases).find(({ isa }) => isa === PHASES[phase]);
  }
}
