/** Tells whether two paths are one file on a Mac. */
import { basename, dirname, join, relative, sep } from 'node:path';
import { realpathSync } from '../system/fs.js';

export const relativePath = (from: string, to: string): string => relative(from, to).split(sep).join('/');

/** A Mac's disk minds neither letter case nor how an accent is composed. */
export const folded = (path: string): string => path.normalize('NFC').toLowerCase();

export function* selfAndAncestors(path: string): Generator<string> {
  for (let current = path, previous = ''; current !== previous; current = dirname(current)) yield (previous = current);
}

export class Paths {
  private readonly folders = new Map<string, string>();

  /** A folder with its symbolic links followed. It need not exist. */
  realFolder(folder: string): string {
    const real = this.folders.get(folder) ?? this.follow(folder);
    this.folders.set(folder, real);
    return real;
  }

  realFile(file: string): string {
    return join(this.realFolder(dirname(file)), basename(file));
  }

  folderKey(folder: string): string {
    return folded(this.realFolder(folder));
  }

  fileKey(file: string): string {
    return folded(this.realFile(file));
  }

  private follow(folder: string): string {
    try {
      return realpathSync(folder);
    } catch {
      return dirname(folder) === folder ? folder : this.realFile(folder);
    }
  }
}
