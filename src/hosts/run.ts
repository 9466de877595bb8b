/** What both hosts do with a command line. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../base/errors.js';
import { PATTERNS } from '../patterns/index.js';
import { RunError } from '../workspace/disk/errors.js';
import { Project } from '../workspace/project.js';
import { findSettings } from '../workspace/settings.js';
import { PACKAGE_ROOT } from '../render/package.js';
import { applyHelp, runApply } from './commands/apply.js';
import { addHelp, removeHelp, renameHelp } from './commands/change-options.js';
import { checkHelp } from './commands/check-options.js';
import { runGenerator } from './commands/generator.js';
import { implementHelp } from './commands/implement-options.js';
import { importHelp } from './commands/import-options.js';
import { initHelp, runInit } from './commands/init.js';
import { runTemplates, templatesHelp } from './commands/templates.js';
import { generatorHelp, mainHelp, menuOf } from './help.js';
import type { Host } from './host.js';

const runCheck: typeof runApply = async (...given) => (await import('./commands/check.js')).runCheck(...given);
const runImplement: typeof runApply = async (...given) =>
  (await import('./commands/implement.js')).runImplement(...given);
const runImport: typeof runApply = async (...given) => (await import('./commands/import.js')).runImport(...given);

const changes = () => import('./commands/change.js');
const runAdd: typeof runApply = async (...given) => (await changes()).runAdd(...given);
const runRemove: typeof runApply = async (...given) => (await changes()).runRemove(...given);
const runRename: typeof runApply = async (...given) => (await changes()).runRename(...given);

const COMMANDS = new Map([
  ['add', { run: runAdd, help: addHelp }],
  ['remove', { run: runRemove, help: removeHelp }],
  ['rename', { run: runRename, help: renameHelp }],
  ['apply', { run: runApply, help: applyHelp }],
  ['check', { run: runCheck, help: checkHelp }],
  ['implement', { run: runImplement, help: implementHelp }],
  ['import', { run: runImport, help: importHelp }],
  ['init', { run: runInit, help: initHelp }],
  ['templates', { run: runTemplates, help: templatesHelp }],
]);

const projectOf = (host: Pick<Host, 'cwd' | 'settings'>) => new Project(host.settings ?? findSettings(host.cwd));

/** Help for a built-in command needs no project, and so works while the settings are broken. */
export function helpFor(host: Pick<Host, 'cwd' | 'settings' | 'commandFor'>, name: string | undefined): string {
  const command = COMMANDS.get(name ?? '');
  if (command) return command.help(host);
  if (name === undefined) return mainHelp(host, projectOf(host).patterns);
  return generatorHelp(
    host,
    PATTERNS.find((pattern) => pattern.name === name) ?? projectOf(host).pattern(name, [...COMMANDS.keys()]),
  );
}

/** @param argv The generator or command, then its arguments. */
export async function run(host: Host, argv: readonly string[]): Promise<void> {
  const isNamed = argv[0] !== undefined && !argv[0].startsWith('-');
  let name = isNamed ? argv[0] : undefined;
  const rest = argv.slice(isNamed ? 1 : 0);
  if (name === 'help') return host.print(helpFor(host, rest[0]));
  if (rest.includes('--help') || rest[0] === '-h') return host.print(helpFor(host, name));
  if (!isNamed && (rest[0] === '--version' || rest[0] === '-v')) {
    return host.print(
      (JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')) as { version: string }).version,
    );
  }
  const project = projectOf(host);
  if (name === undefined) {
    if (!host.canAsk || rest.includes('--yes'))
      throw new InputError(
        `A generator is missing. Name one first, as in: ${host.commandFor('singleton', true)} XYZStore. See --help.`,
      );
    name = String(
      await host.ask({
        type: 'select',
        name: 'generator',
        message: 'What do you want to make?',
        choices: menuOf(project.patterns),
      }),
    );
  }
  const command = COMMANDS.get(name);
  return command
    ? command.run(host, project, rest)
    : runGenerator(host, project, project.pattern(name, [...COMMANDS.keys()]), rest);
}

/** The exit status for an error that is no bug: 2 for bad input, 1 for a conflict or failed write, 130 for Ctrl-C. */
export function statusOf(error: unknown): number | undefined {
  if (error instanceof InputError) return 2;
  if (error instanceof RunError) return 1;
  return error instanceof Error && error.name === 'ExitPromptError' ? 130 : undefined;
}
