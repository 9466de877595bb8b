/** After the files of a run are placed: checks that clients can follow their imports, and edits umbrella headers. */
import { existsSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { InputError } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import type { Departures, EditResult } from '../../xcode/edit.js';
import { frameworkName, type UmbrellaEdit, umbrellaEdits, visibilitiesOf } from '../../xcode/frameworks.js';
import { editUmbrella, type UmbrellaChange } from '../../xcode/header-imports.js';
import { isFramework, isHeader, type Visibility } from '../../xcode/model.js';
import type { OpenProject } from '../../xcode/open.js';
import { isWithin, type PackageTarget, packageTargetOf } from '../../xcode/swift-package.js';
import { shown } from '../disk/errors.js';
import type { Workspace } from '../disk/workspace.js';
import type { ExportedFile } from './index.js';

const writtenBy = (workspace: Workspace): Set<string> =>
  new Set(workspace.changes.flatMap(({ path, outcome }) => (outcome === 'identical' ? [] : path)));

async function applyUmbrellaEdit(workspace: Workspace, { path, module, changes }: UmbrellaEdit): Promise<void> {
  if (!workspace.open(path, LIMITS.sourceBytes)) {
    workspace.notes.push(`The umbrella header ${shown(path)} is not on the disk, so it was not changed.`);
  } else {
    await workspace.edit(path, (text = '') => editUmbrella(text, module, changes), LIMITS.sourceBytes);
  }
}

/** @param role What the imported header is in the module, if that is known. */
function checkImport(file: ExportedFile, name: string, module: string, role: Visibility | undefined): string[] {
  const importer = `The ${file.visibility} header ${basename(file.path)} imports ${name}`;
  if (role === undefined)
    return [`${importer}, which ${module} does not export. Its clients must be able to find that.`];
  if (role === 'public' || role === file.visibility) return [];
  throw new InputError(
    `${importer}, which is a ${role} header of ${module}, so clients could not compile it. Make ${name} ${file.visibility} first.`,
  );
}

export async function finishFrameworks(
  workspace: Workspace,
  open: OpenProject,
  files: readonly ExportedFile[],
  result: EditResult,
): Promise<void> {
  const written = writtenBy(workspace);
  const notes = new Set<string>();
  for (const file of files.filter(({ visibility }) => visibility === 'public' || visibility === 'private')) {
    const hosts = (open.memberAt(file.path)?.memberships() ?? []).filter(({ target }) => isFramework(target));
    for (const name of file.imports ?? []) {
      const roles = visibilitiesOf(open, name);
      const beside = join(dirname(file.path), name);
      const isOwn = open.membersNamed(name).length > 0 || (open.memberAt(beside) && existsSync(beside));
      for (const { target } of hosts) {
        const isForeign = ([other, role]: [typeof target, Visibility | undefined]) =>
          role !== 'project' && frameworkName(open, other) !== frameworkName(open, target);
        if (!roles.has(target) && [...roles].some(isForeign)) continue;
        const role = roles.get(target) ?? (isOwn ? 'project' : undefined);
        for (const note of checkImport(file, name, `"${target.name}"`, role))
          if (written.has(file.path)) notes.add(note);
      }
    }
  }

  const { edits, bare } = umbrellaEdits(open, result);
  for (const edit of edits) await applyUmbrellaEdit(workspace, edit);
  for (const target of files.some(({ path }) => written.has(path)) ? bare : []) {
    const name = frameworkName(open, target);
    notes.add(`"${target.name}" has no public header ${name}.h, so no umbrella header was changed.`);
  }
  workspace.notes.push(...notes);
}

function checkPackageHeader(file: ExportedFile, target: PackageTarget, planned: Map<string, ExportedFile>): string[] {
  const notes = (file.imports ?? []).flatMap((name) => {
    const isExported = [target.headers, target.include].some((folder) => existsSync(join(folder, name)));
    if (isExported || planned.get(name)?.visibility === 'public') return [];
    const isOwn = planned.has(name) || existsSync(join(file.sourceFolder ?? target.headers, name));
    return checkImport(file, name, target.name, isOwn ? 'project' : undefined);
  });
  const link = join(target.headers, basename(file.path));
  if (target.isLinked && !existsSync(link) && !isWithin(target.include, dirname(file.path))) {
    notes.push(
      `The public headers of the package's ${target.name} are symbolic links. Add one at ${shown(link)} to ${relative(target.headers, file.path)}.`,
    );
  }
  return notes;
}

export async function finishPackages(
  workspace: Workspace,
  files: readonly ExportedFile[],
  { removed = [], moved = [] }: Departures,
): Promise<void> {
  const edits = new Map<string, UmbrellaEdit>();
  const change = (target: PackageTarget | undefined, each: UmbrellaChange) => {
    if (!target?.umbrella || target.isLinked || basename(target.umbrella) === each.name) return;
    const edit = edits.get(target.umbrella) ?? { path: target.umbrella, module: target.module, changes: [] };
    edit.changes.push(each);
    edits.set(edit.path, edit);
  };
  for (const path of removed.filter(isHeader))
    change(packageTargetOf(dirname(path)), { name: basename(path), isPublic: false });
  for (const { from, to } of moved.filter((each) => isHeader(each.to)))
    change(packageTargetOf(dirname(from)), { name: basename(to), isPublic: true, formerName: basename(from) });

  const written = writtenBy(workspace);
  const planned = new Map(files.map((file) => [basename(file.path), file]));
  for (const file of files) {
    const { path, visibility, inPackage } = file;
    if (!inPackage || !visibility) continue;
    const notes = visibility === 'public' ? checkPackageHeader(file, inPackage, planned) : [];
    if (written.has(path)) workspace.notes.push(...notes);
    change(inPackage, { name: basename(path), isPublic: visibility === 'public' });
  }
  for (const edit of edits.values()) await applyUmbrellaEdit(workspace, edit);
}

/** Says so if new headers land in a target of a Swift package whose clients will not see them. */
export function noteUnexported(workspace: Workspace, folder: string): void {
  const target = packageTargetOf(folder);
  if (!target || isWithin(target.include, folder) || !existsSync(target.include)) return;
  workspace.notes.push(
    `Clients of the package's ${target.name} see only the headers in ${shown(target.include)}. Pass --visibility public to export new ones, or --visibility project to keep them here.`,
  );
}
