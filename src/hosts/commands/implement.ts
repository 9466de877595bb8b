/** `implement`: writes or completes the value methods of a hand-written class. */
import { InputError, quote } from '../../base/errors.js';
import { listedNames } from '../../patterns/shared/unit.js';
import { fieldOf } from '../../patterns/written/fields.js';
import { implement } from '../../patterns/written/implement.js';
import { type Feature, FEATURES, IMPLEMENT_OPTIONS, JSON_FORM_OPTIONS } from '../../patterns/written/options.js';
import type { Project } from '../../workspace/project.js';
import { useSdk } from '../../workspace/sdk/use.js';
import { WrittenPlanner } from '../../workspace/written-plan.js';
import { flagsOf, parseArguments, pickOptions, shellWord } from '../arguments.js';
import { execute } from '../execute.js';
import type { Arguments, Host } from '../host.js';
import { implementHelp, OPTIONS } from './implement-options.js';

type Options = Arguments['options'];

/** A longer list is quicker to type in than to scroll through. */
const LISTED_CLASSES = 40;

export const listOf = (value: Options[string]): readonly string[] => (typeof value === 'object' ? value : []);

/** Makes a prompt's check out of work that throws on bad input. */
export const checking = (check: (answer: string) => unknown) => (answer: string) => {
  try {
    check(answer.trim());
    return true;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
};

export async function askClass(host: Host, planner: WrittenPlanner): Promise<string> {
  const { classNames } = planner;
  const question = { name: 'class', message: 'Which class?' };
  if (classNames.length === 0)
    throw new InputError('No file of the project has an @implementation. Run this in its folder.');
  const answer = await host.ask(
    classNames.length > LISTED_CLASSES
      ? {
          ...question,
          type: 'input',
          names: () => classNames,
          validate: checking((name) => planner.revise(planner.find(name))),
        }
      : { ...question, type: 'select', choices: classNames.map((name) => ({ name, value: name })) },
  );
  return String(answer).trim();
}

async function tick(
  host: Host,
  name: string,
  message: string,
  choices: { value: string; name: string; checked: boolean }[],
) {
  const answer = await host.ask({ type: 'checkbox', name, message, choices, required: true });
  return Array.isArray(answer)
    ? answer.map(String)
    : choices.filter(({ checked }) => checked).map(({ value }) => value);
}

/** The answers, as options. */
async function askOptions(host: Host, planner: WrittenPlanner, name: string, given: Options): Promise<Options> {
  const { subject } = planner.revise(planner.find(name));
  const usual = ['coding', 'copying', 'equality'];
  const choices = Object.entries(FEATURES).map(([value, { help }]) => ({
    value,
    name: help,
    checked: usual.includes(value),
  }));
  const features = await tick(host, 'features', 'What should it get?', choices);
  const answers = Object.fromEntries(features.map((feature) => [feature, true]));
  const members = subject.written.members.filter((member) => typeof fieldOf(subject, member) !== 'string');
  if (given.only || given.skip || members.length === 0) return answers;
  const offered = members.map((member) => ({
    value: member.name,
    name: `${member.name}: ${member.type}`,
    checked: true,
  }));
  const ticked = await tick(host, 'properties', 'From which properties?', offered);
  const skipped = offered.map(({ value }) => value).filter((each) => !ticked.includes(each));
  return skipped.length > 0 ? { ...answers, skip: [skipped.join(',')] } : answers;
}

const featuresOf = (options: Options) => (Object.keys(FEATURES) as Feature[]).filter((feature) => options[feature]);
const saysWhat = (options: Options) => featuresOf(options).length + listOf(options.adopt).length > 0;

export async function runImplement(host: Host, project: Project, argv: readonly string[]): Promise<void> {
  const { words, options: given } = parseArguments(argv, OPTIONS, host);
  if (given.help) return host.print(implementHelp(host));
  const command = host.commandFor('implement', true);
  if (words[1] !== undefined)
    throw new InputError(
      `${command} takes one class, and ${quote(words[1])} is a second word. Choose properties with --only.`,
    );
  const asks = host.canAsk && !given.yes;
  if (!asks && words[0] === undefined)
    throw new InputError(`A class is missing. Name one, as in: ${command} XYZPerson --coding`);
  if (!asks && !saysWhat(given)) {
    const flags = Object.keys(FEATURES).map((feature) => `--${feature}`);
    throw new InputError(`Say what to implement: ${flags.join(', ')} or --adopt PROTOCOL.`);
  }
  await useSdk(host, project.settings, given);
  const newPlanner = () => new WrittenPlanner(project, host.cwd);
  const name = words[0] ?? (await askClass(host, newPlanner()));
  const options = saysWhat(given) ? given : { ...given, ...(await askOptions(host, newPlanner(), name, given)) };

  await execute(host, options, () => {
    const planner = newPlanner();
    const request = {
      features: featuresOf(options),
      adopt: listedNames(listOf(options.adopt)),
      only: listOf(options.only).length > 0 ? listedNames(listOf(options.only)) : undefined,
      skip: listedNames(listOf(options.skip)),
      conversion: { ...planner.conversion, ...pickOptions(options, JSON_FORM_OPTIONS) },
    };
    return planner.plan(planner.find(name), (revision) => implement(revision, request));
  });

  if ((options !== given || words[0] === undefined) && !options.quiet && options.report !== 'json') {
    const line = [name, ...flagsOf({ ...pickOptions(options, IMPLEMENT_OPTIONS), yes: true })].map(shellWord).join(' ');
    host.print(`\nTo repeat this without prompts:\n  ${command} ${line}`);
  }
}
