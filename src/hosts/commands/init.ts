/** `init`: writes the team's settings. */
import { basename, join, relative, resolve } from 'node:path';
import { InputError, quote } from '../../base/errors.js';
import { guessPrefix } from '../../objc/names.js';
import { looksLikeSdk } from '../../objc/sdk/frameworks.js';
import type { OptionSpecs, OptionValue } from '../../patterns/pattern.js';
import { lineEndOf } from '../../syntax/lines.js';
import { Workspace } from '../../workspace/disk/workspace.js';
import { listSources } from '../../workspace/headers/walk.js';
import { Project } from '../../workspace/project.js';
import { REPORT_OPTIONS } from '../../workspace/run-options.js';
import {
  checkSettings,
  checkSettingValue,
  isObject,
  parseSettingsFile,
  SETTING_OPTIONS,
  SETTINGS_FILE,
  SETTINGS_KEY,
} from '../../workspace/settings.js';
import { indentationOf } from '../../spec/edit.js';
import { formatData } from '../../render/clang-format.js';
import { flagsOf, parseArguments, pickOptions, shellWord } from '../arguments.js';
import { execute } from '../execute.js';
import { commandHelp } from '../help.js';
import type { Host } from '../host.js';
import { offerXcodeProject, xcodeDefaults } from '../xcode.js';
import { checkAgainstDisk, checkOutFolder } from './init-checks.js';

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

type Given = Record<string, OptionValue | undefined>;

/** What is wrong with an answer, if anything is. */
function problemWith(root: string, name: string, text: string): string | undefined {
  try {
    checkSettingValue(name, text);
    if (name === 'out') checkOutFolder(resolve(root, text), text);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

async function askSettings(host: Host, project: Project, given: Given): Promise<void> {
  const { root, settings } = project;
  const { values } = settings;
  const fromXcode: Given = await xcodeDefaults(host, project, given);
  for (const [name, question] of Object.entries(QUESTIONS)) {
    if (given[name] !== undefined || (name === 'author' && !(given.organization ?? values.organization))) continue;
    const offered = values[name] ?? fromXcode[name] ?? (name === 'prefix' ? commonPrefix(root) : undefined);
    const initial = typeof offered === 'string' ? offered : undefined;
    const message = initial && values[name] === undefined ? question.replace('Enter for', 'a space for') : question;
    const validate = (text: string) => problemWith(root, name, text.trim()) ?? true;
    const answer = await host.ask({ type: 'input', name, message, default: initial, validate });
    const text = typeof answer === 'string' ? answer.trim() : '';
    if (text) given[name] = name === 'out' ? relative(host.cwd, resolve(root, text)) || '.' : text;
  }
  if (given.project === undefined && values.project === undefined)
    Object.assign(given, await offerXcodeProject(host, project, given));
}

/** With nobody to ask, what would have been offered is taken. */
async function assumeSettings(host: Host, project: Project, given: Given): Promise<void> {
  const missing = (name: string) => given[name] === undefined && project.settings.values[name] === undefined;
  if (!missing('prefix') && !missing('organization')) return;
  const fromXcode = await xcodeDefaults(host, project, given);
  if (missing('prefix')) given.prefix = fromXcode.prefix ?? commonPrefix(project.root);
  // Later runs change only what they are given, and a team may have removed this one.
  if (missing('organization') && !project.settings.isFound) given.organization = fromXcode.organization;
}

const isRemoval = (value: OptionValue | undefined) => [value].flat().every((item) => item === '');

function storedValue(name: string, value: OptionValue, root: string, cwd: string): OptionValue | undefined {
  if (typeof value === 'object') return value.length === 1 && name.endsWith('target') ? value[0] : value;
  const isPath = typeof value === 'string' && ['out', 'tests-out', 'project'].includes(name);
  return isPath ? relative(root, resolve(cwd, value)) || '.' : value;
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
  for (const [name, value] of Object.entries(given)) if (!isRemoval(value)) checkSettingValue(name, value);
  const asks = host.canAsk && !options.yes;
  if (asks) await askSettings(host, project, given);
  else await assumeSettings(host, project, given);
  const variables = Object.fromEntries(((options.variable as string[] | undefined) ?? []).map(readVariable));

  const path = join(root, SETTINGS_FILE);
  const update = async (text = '') => {
    const all = parseSettingsFile(text, path);
    const own = isObject(all[SETTINGS_KEY]) ? { ...all[SETTINGS_KEY] } : {};
    for (const [name, value] of Object.entries(given)) {
      if (isRemoval(value)) delete own[name];
      else if (value !== undefined) own[name] = storedValue(name, value, root, host.cwd);
    }
    if (Object.keys(variables).length > 0) own.variables = { ...(own.variables as object | undefined), ...variables };
    if (JSON.stringify(own) === JSON.stringify(all[SETTINGS_KEY])) return text;
    // Settings that would stop every later run are refused now.
    const { settings } = new Project(checkSettings(root, own));
    await checkAgainstDisk(root, settings.values, Object.keys(given));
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
