/** The one write: all of a plan's files, or none. */
/* eslint-disable no-restricted-imports -- What a write looks at is no input to a plan. */
import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  existsSync,
  lstatSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmdirSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
/* eslint-enable no-restricted-imports */
import { dirname, resolve } from 'node:path';
import { diskError } from './errors.js';
import { ancestors, listFolder, readBytes, splitPath } from './read.js';
import {
  type JournalEntry,
  makeFolder,
  newRun,
  quietly,
  release,
  stagedName,
  stagingOf,
  stampOf,
  tryLock,
  writeJournal,
} from './staging.js';
import { type Change, isWrite } from './workspace.js';

/** The file that a path names, through any symbolic links, so that the links stay links. */
function targetOf(path: string, depth = 0): string {
  const isLink = depth < 40 && lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? targetOf(resolve(realpathSync(dirname(path)), readlinkSync(path)), depth + 1) : path;
}

class Transaction {
  private readonly run = newRun();
  private readonly createdFolders: string[] = [];
  private readonly realFolders = new Map<string, string>();
  private readonly listings = new Map<string, Set<string>>();
  private folders: string[] = [];
  /** The path that an error is about. */
  current = '';

  constructor(private readonly writes: readonly Change[]) {}

  /** Returns false if another run is in the way, or has changed what the plan was based on. */
  carryOut(): boolean {
    const targets = this.writes.map((write) => this.locate(write));
    this.folders = [...new Set(targets.map(({ folder }) => folder))].sort();
    if (!tryLock(this.folders, this.run)) return false;
    this.listings.clear();
    const stagings = new Map(this.folders.map((folder) => [folder, stagingOf(folder, this.run)]));
    const journal: JournalEntry[] = [];
    const moves = [];
    for (const { write, folder, name } of targets) {
      const staged = `${stagings.get(folder)}/${stagedName(journal.length)}`;
      const target = `${folder}/${name}`;
      this.current = write.path;
      const isAsPlanned = write.before
        ? readBytes(target, Infinity)?.equals(write.before)
        : !this.listing(folder).has(name);
      if (!isAsPlanned) return false;
      const isDeletion = write.outcome === 'delete';
      writeFileSync(staged, write.after ?? '');
      if (write.before || write.from) keepAccess(write.from?.path ?? target, staged);
      journal.push([this.folders.indexOf(folder), name, write.before ? stampOf(target) : '', isDeletion]);
      moves.push({ write, staged, target });
    }
    writeJournal(this.folders[0] as string, this.run, journal);
    for (const [done, { write, staged, target }] of moves.entries()) {
      this.current = write.path;
      try {
        // A file that goes waits in the staging folder, from where it can be put back.
        if (write.outcome === 'delete') renameSync(target, staged);
        else renameSync(staged, target);
      } catch (error) {
        quietly(() => writeJournal(this.folders[0] as string, this.run, []));
        for (const move of moves.slice(0, done)) quietly(() => undo(move.write, move.staged, move.target));
        throw error;
      }
    }
    return true;
  }

  /** New folders stay unless the run has failed, because another run may be about to use them. */
  cleanUp(hasFailed: boolean): void {
    release(this.folders, this.run);
    for (const folder of hasFailed ? this.createdFolders.reverse() : []) quietly(() => rmdirSync(folder));
  }

  /** One listing of a folder is much quicker than a look for each of its new files. */
  private listing(folder: string): Set<string> {
    const names = this.listings.get(folder) ?? new Set(listFolder(folder));
    this.listings.set(folder, names);
    return names;
  }

  private locate(write: Change): { write: Change; folder: string; name: string } {
    const { path, before, outcome } = write;
    this.current = path;
    const [parent, own] = splitPath(path);
    const followsLinks = outcome !== 'delete' && (before || this.listing(parent).has(own));
    const [given, name] = followsLinks ? splitPath(targetOf(path)) : [parent, own];
    let folder = this.realFolders.get(given);
    if (folder === undefined) {
      for (const missing of ancestors(given)
        .filter((each) => !existsSync(each))
        .reverse()) {
        if (makeFolder(missing)) this.createdFolders.push(missing);
      }
      this.realFolders.set(given, (folder = realpathSync(given)));
    }
    return { write, folder, name };
  }
}

/** Gives the staged file the mode and owner of the one that it replaces, and refuses to replace a read-only one. */
function keepAccess(target: string, staged: string): void {
  accessSync(target, constants.W_OK);
  const { mode, uid, gid } = statSync(target);
  quietly(() => chownSync(staged, uid, gid));
  chmodSync(staged, mode);
}

function undo({ before, outcome }: Change, staged: string, target: string): void {
  if (outcome === 'delete') return renameSync(staged, target);
  if (!before) return unlinkSync(target);
  writeFileSync(staged, before);
  keepAccess(target, staged);
  renameSync(staged, target);
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Writes every change or none. Returns false, with nothing written, if the plan has to be made again. */
export function commit(changes: readonly Change[]): boolean {
  const writes = changes.filter(isWrite);
  if (writes.length === 0) return true;
  // While there is a listener, a signal waits for the event loop, and so cannot stop the work half-way.
  const hold = () => undefined;
  for (const signal of SIGNALS) process.on(signal, hold);
  const transaction = new Transaction(writes);
  try {
    const isDone = transaction.carryOut();
    transaction.cleanUp(false);
    return isDone;
  } catch (error) {
    transaction.cleanUp(true);
    throw diskError(error, 'write', transaction.current);
  } finally {
    for (const signal of SIGNALS) process.off(signal, hold);
  }
}

export const foldersOf = (changes: readonly Change[]): string[] => [
  ...new Set(changes.map(({ path }) => splitPath(path)[0])),
];
