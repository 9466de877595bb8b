/** Whatever a run discards is first copied into `.objc/backup/`, which git ignores. */
import { join, relative } from 'node:path';
import { existsSync } from '../../system/fs.js';
import type { Change } from './workspace.js';

const isDiscarded = ({ outcome, discards, isRecord }: Change) =>
  discards || (!isRecord && (outcome === 'overwrite' || outcome === 'delete'));

/** A folder named after the time, in UTC. */
function newFolder(backups: string): string {
  const time = new Date().toISOString().slice(0, 19).replace('T', '-').replaceAll(':', '');
  let folder = join(backups, time);
  for (let count = 2; existsSync(folder); count++) folder = join(backups, `${time}-${count}`);
  return folder;
}

/** The copies to write before these changes. Undefined if nothing is discarded. */
export function backupOf(
  changes: readonly Change[],
  findRoot: () => string,
): { folder: string; changes: Change[] } | undefined {
  const discarded = changes.filter(isDiscarded).map((change) => change.from ?? change);
  if (discarded.length === 0) return undefined;
  const root = findRoot();
  const backups = join(root, '.objc', 'backup');
  const folder = newFolder(backups);
  const created = (path: string, after: Change['after']): Change => ({
    path,
    outcome: 'create',
    after,
    isRecord: true,
  });
  const copies = discarded.map(({ path, before }) =>
    created(join(folder, relative(root, path).replace(/(?<=^|\/)\.\.(?=\/)/g, '_')), before),
  );
  const rules = join(backups, '.gitignore');
  return { folder, changes: existsSync(rules) ? copies : [created(rules, '*\n'), ...copies] };
}
