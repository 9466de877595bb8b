/** The question that `yo objc:check` asks. */
import { keyOfFinding } from '../../checks/fix.js';
import type { Finding } from '../../checks/run.js';
import type { Host } from '../host.js';

/** Offers the findings that have a repair, none of them ticked. Gives a test for those that were, if any were. */
export async function askRepairs(
  host: Host,
  findings: readonly Finding[],
): Promise<((finding: Finding) => boolean) | undefined> {
  const offered = findings.filter(({ fix }) => fix);
  if (offered.length === 0) return undefined;
  const choices = offered.map(({ message }, index) => ({ value: String(index), name: message, checked: false }));
  const answer = await host.ask({ type: 'checkbox', name: 'repairs', message: 'Which should be repaired?', choices });
  const ticked = new Set([answer].flat());
  const keys = new Set(offered.filter((_, index) => ticked.has(String(index))).map(keyOfFinding));
  return keys.size > 0 ? (finding) => keys.has(keyOfFinding(finding)) : undefined;
}
