/** `init`: writes the team's settings. */
import { basename, join, relative, resolve } from 'node:path';
import { InputError, quote } from '../../base/errors.js';
import { checkWord, guessPrefix } from '../../objc/names.js';
import { looksLikeSdk } from '../../objc/sdk/frameworks.js';
import type { OptionSpecs, OptionValue } from '../../patterns/pattern.js';
import { lineEndOf } from '../../workspace/disk/encoding.js';
import { Workspace } from '../../workspace/disk/workspace.js';
import { listSources } from '../../workspace/headers/walk.js';
import { Project } from '../../workspace/project.js';
import { REPORT_OPTIONS } from '../../workspace/run-options.js';
import {
  checkSettings,
  isObject,
  parseSettingsFile,
  SETTING_OPTIONS,
  SETTINGS_FILE,
  SETTINGS_KEY,
} from '../../workspace/settings.js';
import { indentationOf } from '../../spec/save.js';
import { formatData } from '../../render/clang-format.js';
import { flagsOf, parseArguments, pickOptions, shellWord } from '../arguments.js';
import { execute } from '../execute.js';
import { commandHelp } from '../help.js';
import type { Host } from '../host.js';
import { offerXcodeProject } from '../xcode.js';

export const INIT_OPTIONS = {
  ...SETTING_OPTIONS,
  variable: { type: 'list', placeholder: 'NAME=VALUE', help: 'A value for templates, as variables.NAME' },
  force: { type: 'boolean', help: 'Has no effect: init only changes the keys that it is given' },
  ...REPORT_OPTIONS,
} as const satisfies OptionSpecs;

export const initHelp = (host: Pick<Host, 'commandFor'>): string =>
  commandHelp(host, 'init', '[options]', INIT_OPTIONS, ["--prefix XYZ --organization 'Example Ltd' --out Sources"]);

/** The prefix that most of the project's classes have. */
function commonPrefix(root: string): string | undefined {
  const counts = new Map<string, number>();
  for (const name of listSources(root, [])
    .filter((path) => path.endsWith('.h'))
    .map((path) => basename(path, '.h'))) {
    // The capitals of `XYZURLCache` count for each prefix that they start with.
    const capitals = name.includes('+') || looksLikeSdk(name) ? '' : guessPrefix(name);
    for (let length = 2; length <= Math.min(capitals.length, 4); length++)
      counts.set(capitals.slice(0, length), (counts.get(capitals.slice(0, length)) ?? 0) + 1);
  }
  const most = Math.max(...counts.values());
  return [...counts]
    .filter(([, count]) => count > most * 0.75)
    .sort((a, b) => b[0].length - a[0].length || b[1] - a[1])[0]?.[0];
}

const QUESTIONS = {
  prefix: 'Class prefix',
  organization: 'Organization, for the file header (Enter for no header)',
  author: 'Author, for the file header (Enter for none)',
  out: 'Folder for generated files (Enter for wherever you are)',
};

async function askSettings(
  host: Host,
  project: Project,
  given: Record<string, OptionValue | undefined>,
): Promise<void> {
  const { values } = project.settings;
  for (const [name, message] of Object.entries(QUESTIONS)) {
    if (given[name] !== undefined || (name === 'author' && !(given.organization ?? values.organization))) continue;
    const initial =
      (values[name] as string | undefined) ?? (name === 'prefix' ? commonPrefix(project.root) : undefined);
    const validate = (text: string) =>
      Promise.resolve(
        name !== 'prefix' || /^(?:[A-Za-z]\w*)?$/.test(text.trim()) || 'Use letters and digits, as in XYZ.',
      );
    const answer = await host.ask({ type: 'input', name, message, default: initial, validate });
    const text = typeof answer === 'string' ? answer.trim() : '';
    if (text) given[name] = name === 'out' ? relative(host.cwd, resolve(project.root, text)) || '.' : text;
  }
  if (given.project === undefined && values.project === undefined)
    Object.assign(given, await offerXcodeProject(host, project));
}

function readVariable(text: string): [string, string] {
  const at = text.indexOf('=');
  if (at < 1) throw new InputError(`--variable takes NAME=VALUE, not ${quote(text)}.`);
  return [text.slice(0, at), text.slice(at + 1)];
}

export async function runInit(host: Host, project: Project, argv: readonly string[]): Promise<void> {
  const { words, options } = parseArguments(argv, INIT_OPTIONS, host);
  if (options.help) return host.print(initHelp(host));
  if (words[0] !== undefined) throw new InputError(`init takes only options, not ${quote(words[0])}. See --help.`);
  const { root } = project;
  const given = { ...pickOptions(options, SETTING_OPTIONS) };
  const asks = host.canAsk && !options.yes;
  if (asks) await askSettings(host, project, given);
  else given.prefix ??= project.settings.values.prefix ?? commonPrefix(root);
  if (typeof given.prefix === 'string' && given.prefix) checkWord(given.prefix, 'prefix');
  const variables = Object.fromEntries(((options.variable as string[] | undefined) ?? []).map(readVariable));

  const path = join(root, SETTINGS_FILE);
  const update = async (text = '') => {
    const all = parseSettingsFile(text, path);
    const own = isObject(all[SETTINGS_KEY]) ? { ...all[SETTINGS_KEY] } : {};
    for (const [name, value] of Object.entries(given)) {
      const isPath = typeof value === 'string' && ['out', 'tests-out', 'project'].includes(name);
      if (value === '') delete own[name];
      else if (value !== undefined) own[name] = isPath ? relative(root, resolve(host.cwd, value)) || '.' : value;
    }
    if (Object.keys(variables).length > 0) own.variables = { ...(own.variables as object | undefined), ...variables };
    if (JSON.stringify(own) === JSON.stringify(all[SETTINGS_KEY])) return text;
    // Settings that would stop every later run are refused now.
    void new Project(checkSettings(root, own));
    const json = await formatData(
      JSON.stringify({ ...all, [SETTINGS_KEY]: own }, null, 2),
      'json',
      indentationOf(text),
    );
    return json.replaceAll('\n', lineEndOf(text));
  };
  await execute(host, options, async () => {
    const workspace = new Workspace();
    await workspace.edit(path, update);
    return workspace;
  });
  if (asks && !options.quiet && options.report !== 'json') {
    host.print(
      `\nTo repeat this without prompts:\n  ${host.commandFor('init', true)} ${flagsOf({
        ...given,
        variable: options.variable,
        yes: true,
      })
        .map(shellWord)
        .join(' ')}`,
    );
  }
}
