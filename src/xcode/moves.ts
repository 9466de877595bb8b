/** Takes files out of a project, and follows those that move. */
import { basename, dirname } from 'node:path';
import { existsSync } from '../system/fs.js';
import { targetsOf } from './choice.js';
import { ListedFile, type Member, SynchronizedFile } from './members.js';
import { isCompiled, isHeader } from './model.js';
import type { OpenProject } from './open.js';

export function removeMember({ tree }: OpenProject, member: Member): void {
  if (member instanceof SynchronizedFile) member.dropExceptions();
  else for (const reference of member.references) tree.removeFile(reference);
}

/** The file keeps its targets, and its flags, platforms and visibility in each. */
export function moveMember(open: OpenProject, from: Member, to: string): void {
  const { tree } = open;
  const there = open.memberAt(to);
  const isItself = tree.paths.fileKey(from.path) === tree.paths.fileKey(to);
  const staysInFolder = tree.paths.folderKey(dirname(from.path)) === tree.paths.folderKey(dirname(to));
  if (from instanceof ListedFile && (!there || isItself || (staysInFolder && there instanceof SynchronizedFile))) {
    for (const reference of from.references) tree.moveFile(reference, to);
    return;
  }
  if (from instanceof SynchronizedFile && there instanceof SynchronizedFile && from.folder === there.folder)
    return from.dropExceptions(there);

  const memberships = from.memberships();
  const heir = there ?? new ListedFile(open.project, to, [tree.addFile(to)]);
  removeMember(open, from);
  if (heir instanceof SynchronizedFile && isCompiled(to)) {
    const kept = memberships.map(({ target }) => target);
    for (const target of targetsOf(heir)) if (!kept.includes(target)) heir.leave(target);
  }
  for (const membership of memberships) {
    const isPlainHeader = isHeader(to) && !open.project.hasPhase(membership.target, 'headers');
    if (!isPlainHeader && (isHeader(to) || isCompiled(to))) heir.join(membership);
  }
}

/**
 * Where the project looks for a file that has been moved here, or renamed between `.m` and `.mm`: the one place
 * at which it has a file of that name that is not on the disk.
 */
export function formerSelf(open: OpenProject, path: string, planned: ReadonlySet<string>): Member | undefined {
  const name = basename(path);
  const names = /\.mm?$/.test(name) ? ['.m', '.mm'].map((extension) => name.replace(/\.mm?$/, extension)) : [name];
  const [missing, another] = names
    .flatMap((each) => open.membersNamed(each))
    .filter((member) => !planned.has(open.tree.paths.fileKey(member.path)) && !existsSync(member.path));
  return another ? undefined : missing;
}
