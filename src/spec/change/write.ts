import { LIMITS } from '../../base/limits.js';
import { lineEndOf, toLf } from '../../syntax/lines.js';
import type { Workspace } from '../../workspace/disk/workspace.js';

/**
 * Plans a spec's new text, in the file's encoding and line ends.
 * @param before The bytes that the text was made from, which the write must find unchanged.
 */
export async function planSpecText(
  workspace: Workspace,
  path: string,
  before: Buffer | undefined,
  text: string,
): Promise<void> {
  const fitted = (current = '') => (toLf(current) === text ? current : text.replaceAll('\n', lineEndOf(current)));
  await workspace.edit(path, fitted, LIMITS.specBytes);
  const change = workspace.changes.find((each) => each.path === path);
  if (change?.after !== undefined) workspace.set({ ...change, before });
}
