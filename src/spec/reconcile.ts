/** Decides what becomes of one generated file, given what was generated before. */
import { toLf } from '../syntax/lines.js';
import { decode, encode } from '../workspace/disk/encoding.js';
import { shown } from '../workspace/disk/errors.js';
import type { Workspace } from '../workspace/disk/workspace.js';
import { merge } from './merge.js';

export interface ConflictRules {
  /** Write git's markers where a merge conflicts. */
  markers?: boolean;
  /** Where a merge conflicts, write what is generated now. */
  force?: boolean;
  /** Treat a file that we did not generate as a single generator's run does: ask, or overwrite with `force`. */
  mayTakeOver?: boolean;
}

const indented = (text: string) =>
  text
    .split('\n')
    .slice(0, 30)
    .map((line) => `    ${line}`)
    .join('\n');

/** @param base What was last generated for this file, if anything was. */
export function reconcile(
  workspace: Workspace,
  path: string,
  generated: string,
  base: string | undefined,
  rules: ConflictRules,
): void {
  if (base === generated && workspace.isListed(path)) return workspace.set({ path, outcome: 'identical' });
  const before = workspace.open(path);
  if (!before) return workspace.set({ path, outcome: 'create', after: generated });
  const decoded = decode(before, shown(path));
  if (toLf(decoded.text) === generated) return workspace.set({ path, outcome: 'identical' });
  if (base === undefined) {
    if (rules.mayTakeOver) return workspace.write(path, generated, !!rules.force);
    workspace.conflicts.push(
      `${shown(path)} exists and was not generated from the spec. Move it away, or take the entry out.`,
    );
    return workspace.set({ path, outcome: 'conflict' });
  }

  const { text, conflicts } = merge(base, decoded.text, generated);
  if (conflicts.length > 0 && rules.force && !rules.markers)
    return workspace.set({ path, outcome: 'overwrite', before, after: generated });
  for (const conflict of conflicts) {
    const advice = rules.markers
      ? 'Settle it between the markers.'
      : 'Undo the edit, or pass --markers and settle it in the file.';
    workspace.conflicts.push(
      `${shown(path)}:${conflict.line}: An edit and the new code change the same lines. ${advice}\n${indented(conflict.text)}`,
    );
  }
  if (conflicts.length > 0 && !rules.markers) return workspace.set({ path, outcome: 'conflict' });
  if (text === decoded.text) return workspace.set({ path, outcome: 'identical' });
  workspace.set({
    path,
    outcome: conflicts.length > 0 ? 'markers' : 'update',
    before,
    after: encode(text, decoded, shown(path)),
  });
}
