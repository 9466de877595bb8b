/** Recovers a generator's raw arguments under yo, whose own parser garbles repeated flags and leading dashes. */
import { realpathSync } from 'node:fs';
import { InputError, quote } from '../base/errors.js';

/** Flags that yo reads for itself. */
const YO_FLAGS =
  /^--(?:debug|bail|local-only|ask-answered|force-install|(?:no-)?(?:color|insight|update-notifier)|skip-[\w-]+)(?:=.*)?$/;

export function isRunByYo(): boolean {
  try {
    return /[\\/]yo[\\/]lib[\\/]cli\.[cm]?js$/.test(realpathSync(process.argv[1] ?? ''));
  } catch {
    return false;
  }
}

const names = (word: string | undefined, command: string) =>
  word !== undefined &&
  new RegExp(`^(?:generator-)?objc${command === 'app' ? '(?::app)?' : `:${command}`}$`).test(word);

let commands: string[][] | undefined;

/** yo runs several generators, with a comma after the last argument of each. */
function split(isGenerator: (word: string) => boolean): string[][] {
  const argv = process.argv.slice(2);
  const all: string[][] = [[]];
  for (const [index, word] of argv.entries()) {
    const next = argv[index + 1];
    if (word.endsWith(',') && (next === undefined || !isGenerator(next))) {
      throw new InputError(
        `yo takes the comma at the end of ${quote(word)} for the start of another generator. Remove it, or put a space after it inside the quotes.`,
      );
    }
    if (word !== ',') all.at(-1)?.push(word.replace(/,$/, ''));
    if (word.endsWith(',')) all.push([]);
  }
  return all;
}

/** The arguments of the next command on yo's line, if that command is this one. */
export function takeArguments(command: string, isGenerator: (word: string) => boolean): string[] | undefined {
  if (!process.argv.slice(2).some((word) => names(word.replace(/,$/, ''), command))) return undefined;
  commands ??= split(isGenerator);
  const position = (words: string[]) => words.findIndex((word) => !word.startsWith('-'));
  const at = commands.findIndex((words) => names(words[position(words)], command));
  const [words] = at < 0 ? [] : commands.splice(at, 1);
  return words?.filter((word, index) => index !== position(words) && !YO_FLAGS.test(word));
}
