import { relative } from 'node:path';

/** The request was sound but could not be carried out: a conflict, drift or a failed write. Exit status 1. */
export class RunError extends Error {
  override name = 'RunError';
}

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

/** A path as messages show it. */
export function shown(path: string, from = process.cwd()): string {
  const short = relative(from, path) || '.';
  return short.startsWith('../../..') ? path : short;
}

const CAUSES: Record<string, string> = {
  EACCES: 'permission is denied. Check the permissions of the file and its folder',
  EPERM: 'permission is denied. Check that the file is not locked',
  EROFS: 'the volume is read-only. Choose another folder',
  ENOSPC: 'the disk is full. Free some space',
  EDQUOT: 'the disk quota is used up. Free some space',
  EFBIG: 'the file would be larger than the system allows',
  EISDIR: 'a folder is in its place. Move the folder away',
  ENOTDIR: 'a file is where its folder should be. Move that file away',
  EEXIST: 'a file is where its folder should be. Move that file away',
  ENOENT: 'its folder cannot be made there. Choose another',
  ELOOP: 'its symbolic links form a loop. Remove one',
  ENAMETOOLONG: 'its name is too long. Choose a shorter one',
};

/** Restates a file system error. Any other error passes through. */
export function diskError(error: unknown, action: 'read' | 'write', path: string): unknown {
  const code = codeOf(error);
  if (typeof code !== 'string' || !code.startsWith('E')) return error;
  return new RunError(`Cannot ${action} ${shown(path)}: ${CAUSES[code] ?? (error as Error).message}.`);
}
