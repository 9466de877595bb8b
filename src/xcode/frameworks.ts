/** What a framework target is to its clients: a name, the headers that it exports, and an umbrella header. */
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../base/errors.js';
import { existsSync } from '../system/fs.js';
import { textOrNothing } from './build-settings.js';
import type { EditResult } from './edit.js';
import type { UmbrellaChange } from './umbrella.js';
import { isExported, isFramework, type Target, type Visibility } from './model.js';
import type { OpenProject } from './open.js';

export interface UmbrellaEdit {
  path: string;
  module: string;
  usesQuotes?: boolean;
  changes: UmbrellaChange[];
}

/** The `Kit` of `<Kit/Name.h>`. */
export const frameworkName = (open: OpenProject, target: Target): string =>
  open.setting(target, 'PRODUCT_NAME') ?? /^([^$]+)\.framework$/.exec(target.product ?? '')?.[1] ?? target.name;

/** What the header of this name is in each target that lists it. */
export function visibilitiesOf(open: OpenProject, name: string): Map<Target, Visibility | undefined> {
  const memberships = open.membersNamed(name).flatMap((member) => member.memberships());
  return new Map(memberships.map(({ target, visibility }) => [target, visibility]));
}

/** The framework that a header of `hosts` imports another header from: its own, unless only another exports that. */
export function frameworkOfImport(open: OpenProject, hosts: Target[], name: string): string | undefined {
  const namesOf = (targets: Target[]) => [
    ...new Set(targets.filter(isFramework).map((each) => frameworkName(open, each))),
  ];
  const [own, other] = namesOf(hosts);
  if (own === undefined) return undefined;
  const exporters = [...visibilitiesOf(open, name)].flatMap(([target, role]) => (role === 'project' ? [] : target));
  const [foreign] = namesOf(exporters);
  if (foreign !== undefined && !namesOf(exporters).includes(own)) return foreign;
  if (other === undefined) return own;
  throw new InputError(
    `A header of both ${own} and ${other} cannot import ${name} as <${own}/${name}>. Put it in one framework.`,
  );
}

/**
 * What the header of a name is to a framework's clients: `project` if it lies among the framework's files and is not
 * exported, and undefined if the project does not have it.
 */
export function roleOfImport(
  open: OpenProject,
  target: Target,
  importer: string,
  name: string,
): Visibility | undefined {
  const roles = visibilitiesOf(open, name);
  const isForeign = ([other, role]: [Target, Visibility | undefined]) =>
    isExported(role) && frameworkName(open, other) !== frameworkName(open, target);
  const beside = join(dirname(importer), name);
  const isOwn = open.membersNamed(name).length > 0 || (open.memberAt(beside) && existsSync(beside));
  return roles.get(target) ?? [...roles].find(isForeign)?.[1] ?? (isOwn ? 'project' : undefined);
}

function umbrellaOf(open: OpenProject, target: Target): string | undefined {
  const moduleMap = open.setting(target, 'MODULEMAP_FILE');
  const map = moduleMap ? textOrNothing(resolve(open.tree.sourceRoot, moduleMap)) : '';
  const names = [
    /^\s*umbrella\s+header\s+"([^"]+)"/m.exec(map)?.[1],
    `${open.setting(target, 'PRODUCT_MODULE_NAME') ?? frameworkName(open, target).replace(/\W/g, '_')}.h`,
  ];
  return names
    .flatMap((name) => (name ? open.membersNamed(basename(name)) : []))
    .find((member) => member.memberships().some((each) => each.target === target && each.visibility === 'public'))
    ?.path;
}

/** What the umbrella headers need after an edit, and the frameworks that have a public header but no umbrella. */
export function umbrellaEdits(open: OpenProject, { headers }: EditResult): { edits: UmbrellaEdit[]; bare: Target[] } {
  if (headers.every(({ targets }) => targets.length === 0)) return { edits: [], bare: [] };
  const umbrellas = new Map(open.project.targets.filter(isFramework).map((each) => [each, umbrellaOf(open, each)]));
  const edits = new Map<string, UmbrellaEdit>();
  const bare = new Set<Target>();
  for (const { path, targets, isPublic, formerName } of headers) {
    const name = basename(path);
    const roles = visibilitiesOf(open, name);
    for (const [umbrella, target] of new Map(targets.filter(isFramework).map((each) => [umbrellas.get(each), each]))) {
      if (!umbrella && isPublic && !formerName) bare.add(target);
      if (!umbrella || basename(umbrella) === name) continue;
      const isOptional = [...umbrellas].some(([other, its]) => its === umbrella && roles.get(other) !== 'public');
      const edit = edits.get(umbrella) ?? { path: umbrella, module: frameworkName(open, target), changes: [] };
      edit.changes.push({ name, isPublic, formerName, isOptional });
      edits.set(umbrella, edit);
    }
  }
  return { edits: [...edits.values()], bare: [...bare] };
}
