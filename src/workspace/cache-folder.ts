/** The user's cache folder, for files that can be made again. */
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';

/** FNV-1a, four bytes at a time. Loading zlib or crypto would take longer than this runs. */
export function checksum(bytes: Uint8Array): string {
  const padded = new Uint8Array(Math.ceil(bytes.length / 4) * 4);
  padded.set(bytes);
  const words = new Int32Array(padded.buffer);
  let sum = 0x811c9dc5;
  for (let at = 0; at < words.length; at++) sum = Math.imul(sum ^ (words[at] as number), 0x01000193);
  return (sum >>> 0).toString(36);
}

/** Two keys may share a name, so the file has to say what it is about. Its folder may not exist yet. */
export function cacheFileFor(kind: string, key: string, ending: string): string {
  const stated = process.env.XDG_CACHE_HOME;
  const usual = join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  const folder = stated && isAbsolute(stated) ? stated : usual;
  return join(folder, 'generator-objc', `${kind}-${checksum(Buffer.from(key))}${ending}`);
}
