/**
 * Node's functions that read the disk, with a list of every path that they have been given. All reading goes through
 * here, as ESLint sees to, so that `apply` can tell when nothing that it depends on has changed.
 */
import type { PathLike } from 'node:fs';

const fs = process.getBuiltinModule('node:fs');

export const pathsRead = new Set<string>();

function noting<Read extends (path: PathLike, ...rest: never[]) => unknown>(read: Read): Read {
  const noted = (path: PathLike, ...rest: never[]) => {
    pathsRead.add(String(path));
    return read(path, ...rest);
  };
  return noted as Read;
}

export const existsSync = noting(fs.existsSync);
export const lstatSync = noting(fs.lstatSync);
export const readdirSync = noting(fs.readdirSync);
export const readFileSync = noting(fs.readFileSync);
export const realpathSync = noting(fs.realpathSync);
export const nativeRealpathSync = noting(fs.realpathSync.native);
export const statSync = noting(fs.statSync);
