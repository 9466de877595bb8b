/**
 * Each folder that a run writes to gets a hidden folder, with a subfolder for the run. That is both the lock on the
 * folder and the place where new content waits, on the same volume, to be renamed into place.
 */
/* eslint-disable no-restricted-imports -- What a write looks at is no input to a plan. */
import {
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
/* eslint-enable no-restricted-imports */
import { basename, join } from 'node:path';
import { codeOf, diskError, RunError, shown } from './errors.js';
import { listFolder } from './read.js';

const STAGING = '.objc-gen-tmp';
const WAIT_MS = 60_000;
/** A run holds its locks for seconds. After this long, its process id has been given to another. */
const ABANDONED_MS = 10 * 60_000;

/** A staged file: the folder's index, the target's name, how the target looked when it was planned, and whether it goes. */
export type JournalEntry = [folder: number, name: string, stamp: string, isDeletion?: boolean];

export const stagingOf = (folder: string, run: string): string => join(folder, STAGING, run);

/** ext4 reads a whole block of names for each one that it looks up or adds. Long names leave fewer in a block. */
export const stagedName = (index: number): string => String(index).padEnd(80, '-');

export const newRun = (): string => `${process.pid}-${Math.random().toString(36).slice(2)}`;

export function stampOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats ? `${stats.size}:${stats.mtimeMs}` : '';
}

/** Runs a step of cleaning up, which another run may have done already. */
export function quietly(step: () => void): void {
  try {
    step();
  } catch {
    // What cannot be removed now is removed by the next run.
  }
}

/** Returns whether it was this call that made it. Node's recursive form never returns on some file systems. */
export function makeFolder(path: string): boolean {
  try {
    mkdirSync(path);
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    throw error;
  }
}

function readJson<T>(path: string): T | undefined {
  try {
    return JSON.parse(readFileSync(path, 'utf8')) as T;
  } catch {
    return undefined;
  }
}

function isAlive(folder: string, run: string): boolean {
  const pid = Number(/^\d+(?=-)/.exec(run)?.[0]);
  const age = Date.now() - (statSync(stagingOf(folder, run), { throwIfNoEntry: false })?.mtimeMs ?? 0);
  if (!pid || pid === process.pid || age > ABANDONED_MS) return false;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** Removes a run's staging folders. The journal goes first, so that no later run acts on half of them. */
export function release(folders: readonly string[], run: string): void {
  if (folders[0]) quietly(() => unlinkSync(join(stagingOf(folders[0] as string, run), 'journal')));
  for (const folder of folders) {
    const staging = stagingOf(folder, run);
    for (const name of listFolder(staging)) quietly(() => unlinkSync(join(staging, name)));
    quietly(() => rmdirSync(staging));
    quietly(() => rmdirSync(join(folder, STAGING)));
  }
}

/** Finishes the renames of a run that was killed after it had staged everything, and clears up after it. */
function finish(folder: string, run: string): void {
  const listed = readJson<string[]>(join(stagingOf(folder, run), 'folders'));
  const folders = Array.isArray(listed) && listed.includes(folder) ? listed.map(String) : [folder];
  const journal = readJson<JournalEntry[]>(join(stagingOf(folders[0] ?? folder, run), 'journal'));
  for (const [index, [at, name, stamp, isDeletion]] of (Array.isArray(journal) ? journal : []).entries()) {
    const home = folders[at];
    // An earlier release names a staged file by its bare index.
    const names = home ? [stagedName(index), String(index)].map((each) => join(stagingOf(home, run), each)) : [];
    const staged = names.find((each) => existsSync(each)) ?? names[0];
    const target = join(home ?? '', basename(name));
    if (!home || !staged || !existsSync(isDeletion ? target : staged)) continue;
    // Someone has edited the file since. The records that follow it in the journal would no longer be true of it.
    if (stampOf(target) !== stamp) break;
    quietly(() => (isDeletion ? unlinkSync(target) : renameSync(staged, target)));
  }
  release(folders, run);
}

/** Clears up after dead runs in a folder. Returns whether any other run is at work there. */
function recover(folder: string, own?: string): boolean {
  if (!existsSync(join(folder, STAGING))) return false;
  const others = listFolder(join(folder, STAGING)).filter((run) => run !== own && !run.startsWith('.'));
  const alive = others.filter((run) => isAlive(folder, run));
  for (const run of others) if (!alive.includes(run)) finish(folder, run);
  if (others.length === 0 && !own) quietly(() => rmdirSync(join(folder, STAGING)));
  return alive.length > 0;
}

export const pause = () => new Promise((resolve) => setTimeout(resolve, 5 + Math.random() * 45));

/**
 * Waits while other runs are writing to these folders, and finishes the work of dead ones.
 * Returns whether there was any such run, in which case what was read from the folders is out of date.
 */
export async function waitForQuiet(folders: readonly string[]): Promise<boolean> {
  const runsIn = (folder: string) => listFolder(join(folder, STAGING)).join();
  const marked = folders.filter((folder) => existsSync(join(folder, STAGING)));
  const before = marked.map(runsIn).join();
  const deadline = Date.now() + WAIT_MS;
  for (let busy; (busy = marked.find((folder) => recover(folder))); await pause()) {
    if (Date.now() > deadline)
      throw new RunError(`Another run is still writing to ${shown(busy)}. If none is, delete ${STAGING} there.`);
  }
  return marked.map(runsIn).join() !== before;
}

/** Locks the folders, or none of them. Two runs that try at once see each other, and both give way. */
export function tryLock(folders: readonly string[], run: string): boolean {
  for (const folder of folders) {
    try {
      makeFolder(join(folder, STAGING));
    } catch (error) {
      throw diskError(error, 'write', folder);
    }
    try {
      makeFolder(stagingOf(folder, run));
    } catch (error) {
      // Another run removed the empty hidden folder just then.
      if (codeOf(error) === 'ENOENT') return false;
      throw diskError(error, 'write', folder);
    }
    if (recover(folder, run)) return false;
    writeFileSync(join(stagingOf(folder, run), 'folders'), JSON.stringify(folders));
  }
  return true;
}

/** The point of no return: once the journal is there, the renames happen, by this run or the next. */
export function writeJournal(folder: string, run: string, entries: readonly JournalEntry[]): void {
  // A journal that is cut short does not parse, and so counts as absent.
  writeFileSync(join(stagingOf(folder, run), 'journal'), JSON.stringify(entries));
}
