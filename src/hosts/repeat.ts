/** The command that a run prints after its prompts. */
import type { Options } from '../patterns/pattern.js';
import { flagsOf, shellWord } from './arguments.js';
import type { Host } from './host.js';

/** The command line that gives these words and options, and asks nothing. */
export const commandLine = (command: string, words: readonly string[], options: Options): string =>
  [command, ...[...words, ...flagsOf({ ...options, yes: true })].map(shellWord)].join(' ');

/** Whether standard output is for a person. */
export const isTalkative = (options: Options): boolean => !options.quiet && options.report !== 'json';

export function printRepeat(host: Host, line: string): void {
  host.print(`\nTo repeat this without prompts:\n  ${line}`);
}
