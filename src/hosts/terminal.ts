/** Writing to standard output and error without setting up their streams, which takes longer than a whole run. */
import { fstatSync, statSync, writeSync } from 'node:fs';
import { codeOf } from '../workspace/disk/errors.js';
import { load } from '../render/package.js';

export function writeLine(descriptor: 1 | 2, text: string): void {
  const bytes = Buffer.from(`${text}\n`);
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      // The reader has gone, as `head` does.
      if (codeOf(error) === 'EPIPE') return;
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

export function isTerminal(descriptor: 0 | 2): boolean {
  try {
    const { mode, rdev } = fstatSync(descriptor);
    const isDevice = (mode & 0o170000) === 0o020000;
    return (
      isDevice && rdev !== statSync('/dev/null').rdev && load<typeof import('node:tty')>('node:tty').isatty(descriptor)
    );
  } catch {
    return false;
  }
}
