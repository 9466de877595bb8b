/** A project in project.xcproj, the JSON5 format of Xcode 27.2. */
import { InputError } from '../../base/errors.js';
import type { Configuration, Description, ExceptionSet, Item, Membership, Phase, Project, Target } from '../model.js';
import { fileTypeOf, shortType } from '../model.js';
import type { Dictionary } from '../values.js';
import { asDictionary, asList, asString, asStrings, dropIfEmpty, isDictionary, listAt } from '../values.js';
import { removeFrom, withoutUndefined } from '../values.js';
import { Document } from './document.js';
import { childrenKey, childrenOf, describe, findItem, idIn, namesIn, spellNames, spellPath } from './references.js';

const PHASES = { sources: 'compile-sources', headers: 'headers' } as const;

/** Much has a short form: a string that stands for a dictionary with one key. */
const longForm = (value: unknown, key: string): Dictionary => (isDictionary(value) ? value : { [key]: value });

export class Xcproj implements Project {
  readonly classPrefix?: string;
  readonly organization?: string;
  readonly sourceRoot = '';
  readonly mainGroup: Item;
  readonly targets: Target[];
  private readonly document: Document;
  private readonly targetObjects: Map<Target, Dictionary>;

  constructor(text: string) {
    this.document = new Document(text);
    const root = (this.mainGroup = this.document.root);
    if (!Array.isArray(root.files))
      throw new InputError('project.xcproj has no list of files. Restore it from version control.');
    const [capability] = asStrings(root['required-capabilities']);
    if (capability !== undefined) {
      throw new InputError(
        `project.xcproj may only be changed by a tool that knows ${JSON.stringify(capability)}. Add the files in Xcode.`,
      );
    }
    this.classPrefix = asString(root['class-prefix']);
    this.organization = asString(root.organization);
    const native = asList(root.targets)
      .filter(isDictionary)
      .filter(({ kind }) => (kind ?? 'native') === 'native');
    this.targetObjects = new Map(native.map((object) => [this.readTarget(object), object]));
    this.targets = [...this.targetObjects.keys()];
  }

  configuration(target?: Target): Configuration {
    const root = this.mainGroup;
    const owner = target ? this.objectOf(target) : root;
    const name = asString(root['default-configuration']);
    const settings = { ...asDictionary(owner['build-settings']) };
    const suffix = `[config=${name}]`;
    for (const [key, value] of Object.entries(settings))
      if (key.endsWith(suffix)) settings[key.slice(0, -suffix.length)] = value;

    const all = asList(owner[target ? 'specialized-configurations' : 'configurations']).map(asDictionary);
    const file = longForm(all.find((each) => each.name === name)?.file, 'anchor');
    const item = findItem(root, file.anchor);
    return { settings, file: item && { item, inside: namesIn(file['relative-path']).join('/') } };
  }

  hasPhase(target: Target, phase: Phase): boolean {
    return this.phasesOf(target).some(({ kind }) => kind === PHASES[phase]);
  }

  addHeadersPhase(target: Target): void {
    listAt(this.objectOf(target), 'build-phases').unshift(PHASES.headers);
  }

  describe(item: Item): Description {
    return item === this.mainGroup ? { kind: 'group', name: '', path: '', base: 'project' } : describe(item);
  }

  children(group: Item): Item[] {
    return childrenOf(group);
  }

  add(kind: 'group' | 'file', parent: Item, path: string): Item {
    const item = kind === 'group' ? { kind, path: spellPath(path) } : { path: spellPath(path) };
    listAt(parent, childrenKey(parent)).push(item);
    return item;
  }

  move(file: Item, path: string, groups?: { from: Item; to: Item }): void {
    const old = describe(file);
    if (file.type === fileTypeOf(old.path)) file.type = fileTypeOf(path);
    file.path = groups || old.base === 'group' ? spellPath(path) : `<PROJECT>/${path}`;
    if (!groups || groups.from === groups.to) return;
    this.remove(file, groups.from);
    listAt(groups.to, childrenKey(groups.to)).push(file);
  }

  remove(item: Item, parent: Item): void {
    removeFrom(parent[childrenKey(parent)], item);
    dropIfEmpty(parent, 'children');
  }

  memberships(file: Item): Membership[] {
    return asList(file['target-membership']).flatMap((entry) => {
      const fields = longForm(entry, 'build-phase');
      const { target, kind } = this.resolvePhase(fields['build-phase']);
      if (!target || (kind !== PHASES.sources && kind !== PHASES.headers)) return [];
      const role = fields['header-role'];
      const visibility = role === 'public' || role === 'private' ? role : 'project';
      return {
        target,
        visibility: kind === PHASES.headers ? visibility : undefined,
        flags: asString(fields.arguments),
        platforms: fields.platforms ? asStrings(fields.platforms) : undefined,
      };
    });
  }

  join(file: Item, phase: Phase, { target, visibility, flags, platforms }: Membership): void {
    const entries = listAt(file, 'target-membership');
    const found = entries.findIndex((entry) => {
      const place = this.resolvePhase(longForm(entry, 'build-phase')['build-phase']);
      return place.target === target && place.kind === PHASES[phase];
    });
    const role = visibility === 'project' ? undefined : visibility;
    const fields =
      found < 0
        ? withoutUndefined({ 'build-phase': this.spellPhase(target, phase), platforms, arguments: flags })
        : longForm(entries[found], 'build-phase');
    if (found >= 0 && (!visibility || (fields['header-role'] ?? undefined) === role)) return;
    if (role) fields['header-role'] = role;
    else delete fields['header-role'];
    const short = Object.keys(fields).length === 1 ? asString(fields['build-phase']) : undefined;
    entries[found < 0 ? entries.length : found] = short ?? fields;
  }

  owners(folder: Item): Target[] {
    return this.targets.filter(({ name }) => asList(folder['target-membership']).includes(name));
  }

  opaqueFolders(folder: Item): string[] {
    return asStrings(folder['opaque-folders']);
  }

  exceptionSets(folder: Item): ExceptionSet[] {
    return asList(folder['membership-exceptions'])
      .filter(isDictionary)
      .map((fields) => this.exceptionSet(folder, fields));
  }

  addExceptionSet(folder: Item, target: Target): ExceptionSet {
    const fields = { target: target.name };
    listAt(folder, 'membership-exceptions').push(fields);
    return this.exceptionSet(folder, fields);
  }

  removeExceptionSet(folder: Item, { fields }: ExceptionSet): void {
    removeFrom(folder['membership-exceptions'], fields);
    dropIfEmpty(folder, 'membership-exceptions');
  }

  print(): string {
    return this.document.print();
  }

  private exceptionSet(folder: Item, fields: Dictionary): ExceptionSet {
    const target = this.targets.find(({ name }) => name === fields.target);
    // The two words mean the same to Xcode, and a set may have only one of them.
    const fitting = target && this.owners(folder).includes(target) ? 'exclusions' : 'inclusions';
    const keys = {
      members: ['inclusions', 'exclusions'].find((key) => key in fields) ?? fitting,
      public: 'public-headers',
      private: 'private-headers',
      flags: 'compiler-flags',
      platforms: 'platforms',
      attributes: 'attributes',
      tags: 'asset-tags',
    };
    return { target, fields, keys };
  }

  private readTarget(object: Dictionary): Target {
    const product = findItem(this.mainGroup, object.product);
    const dependencies = asList(object.dependencies).map((each) => longForm(each, 'target').target);
    return {
      name: asString(object.name) ?? '',
      type: shortType(asString(object['product-type'] ?? object['full-product-type']) ?? ''),
      product: product && describe(product).name,
      needs: asStrings([object['test-host-target'], ...dependencies]),
    };
  }

  private objectOf(target: Target): Dictionary {
    return this.targetObjects.get(target) ?? {};
  }

  private phasesOf(target: Target): Dictionary[] {
    return asList(this.objectOf(target)['build-phases']).map((phase) => longForm(phase, 'kind'));
  }

  private resolvePhase(reference: unknown): { target?: Target; kind?: unknown } {
    const id = idIn(reference);
    if (id === undefined) {
      const [name, kind] = namesIn(reference);
      return { target: this.targets.find((target) => target.name === name), kind };
    }
    const phaseIn = (target: Target) => this.phasesOf(target).find((phase) => phase.id === id);
    const target = this.targets.find(phaseIn);
    return { target, kind: target && phaseIn(target)?.kind };
  }

  /** A phase goes by its kind and name, or by its id where another has those too. */
  private spellPhase(target: Target, phase: Phase): unknown {
    const [first = {}, ...others] = this.phasesOf(target).filter(({ kind }) => kind === PHASES[phase]);
    if (typeof first.id === 'string' && others.some(({ name }) => name === first.name)) return `id:${first.id}`;
    return spellNames(asStrings([target.name, PHASES[phase], first.name]));
  }
}
