/** `completion`: prints a shell's completion script, made from the declared options. */
import { InputError, quote, suggest } from '../../base/errors.js';
import type { OptionSpecs } from '../../patterns/pattern.js';
import type { Project } from '../../workspace/project.js';
import { parseArguments } from '../arguments.js';
import { COMMANDS as SUMMARIES, commandHelp, generatorOptions } from '../help.js';
import type { Host } from '../host.js';

export const SHELLS = ['zsh', 'bash', 'fish'] as const;

export const completionHelp = (host: Pick<Host, 'commandFor'>): string =>
  commandHelp(host, 'completion', SHELLS.join('|'), {}, [
    'zsh > ~/.zfunc/_objc-gen',
    'bash >> ~/.bash_completion',
    'fish > ~/.config/fish/completions/objc-gen.fish',
  ]);

export async function runCompletion(
  commands: ReadonlyMap<string, { options: OptionSpecs; words?: readonly string[] }>,
  host: Host,
  { patterns }: Project,
  argv: readonly string[],
): Promise<void> {
  const choices = SHELLS.map((value) => ({ value, name: value }));
  const [given] = parseArguments(argv, {}, host).words;
  const answer =
    given ?? (host.canAsk ? await host.ask({ type: 'select', name: 'shell', message: 'Which shell?', choices }) : '');
  const shell = SHELLS.find((each) => each === answer);
  if (!shell)
    throw new InputError(`There is no completion for ${quote(String(answer))}. ${suggest(given ?? 'a shell', SHELLS)}`);
  const { SCRIPTS } = await import('../completion-scripts.js');
  host.print(
    SCRIPTS[shell]([
      ...patterns.map((pattern) => ({
        name: pattern.name,
        summary: pattern.summary,
        options: generatorOptions(pattern),
      })),
      ...SUMMARIES.map(({ name, summary }) => ({ name, summary, options: {}, ...commands.get(name) })),
    ]),
  );
}
