import type { TextEdit } from '../syntax/insertion/edits.js';

/** Unlike `applyEdits`, it lets removals overlap, as those of neighbours do that share a blank line. */
export function spliced(text: string, splices: TextEdit[]): string {
  let result = '';
  let done = 0;
  for (const splice of splices.sort((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(done, splice.start) + splice.text;
    done = Math.max(done, splice.end);
  }
  return result + text.slice(done);
}
