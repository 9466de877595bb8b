/** `add` for a class that is not in the spec. */
import { InputError } from '../../base/errors.js';
import { listedNames } from '../../patterns/shared/unit.js';
import { add } from '../../patterns/written/add.js';
import type { Project } from '../../workspace/project.js';
import { WrittenPlanner } from '../../workspace/written-plan.js';
import { flagsOf, pickOptions, shellWord } from '../arguments.js';
import { execute } from '../execute.js';
import type { Arguments, Host } from '../host.js';
import { askClass, checking, listOf } from './implement.js';

async function askProperties(host: Host, planner: WrittenPlanner, name: string): Promise<string[]> {
  const written = planner.find(name);
  const tryOut = (properties: readonly string[]) =>
    add(planner.revise(written), { properties, methods: [], adopt: [], conversion: planner.conversion });
  const properties: string[] = [];
  for (tryOut([]); ;) {
    const isFirst = properties.length === 0;
    const message = isFirst ? 'Property, like nickname:NSString?' : 'Another property (Enter for none)';
    const validate = checking((text) => {
      if (text !== '') tryOut([...properties, text]);
      else if (isFirst) throw new InputError('Give a property.');
    });
    const answer = await host.ask({ type: 'input', name: `property${properties.length + 1}`, message, validate });
    if (typeof answer !== 'string' || answer.trim() === '') return properties;
    properties.push(answer.trim());
  }
}

/**
 * @param words The class, then the properties.
 * @param inSpec Names to suggest for one that is not found.
 */
export async function addToWrittenClass(
  host: Host,
  project: Project,
  { words, options }: Arguments,
  inSpec: readonly string[] = [],
): Promise<void> {
  const command = host.commandFor('add', true);
  const newPlanner = () => new WrittenPlanner(project, host.cwd);
  const [methods, adopt] = [listOf(options.method), listedNames(listOf(options.adopt))];
  const given = [...listOf(options.property), ...words.slice(1)];
  const isWhole = words[0] !== undefined && given.length + methods.length + adopt.length > 0;
  if (listOf(options.case).length > 0)
    throw new InputError('--case adds to an entry of the spec. A hand-written class has no cases.');
  if (!isWhole && (!host.canAsk || options.yes))
    throw new InputError(`Say what to add, as in: ${command} ${words[0] ?? 'XYZPerson'} 'nickname:NSString?'`);
  const name = words[0] ?? (await askClass(host, newPlanner()));
  const properties =
    given.length + methods.length + adopt.length > 0 ? given : await askProperties(host, newPlanner(), name);

  await execute(host, options, () => {
    const planner = newPlanner();
    return planner.plan(planner.find(name, inSpec), (revision) =>
      add(revision, { properties, methods, adopt, conversion: planner.conversion }),
    );
  });
  if (!isWhole && !options.quiet && options.report !== 'json') {
    const flags = flagsOf({ ...pickOptions(options, { method: true, adopt: true }), yes: true });
    host.print(
      `\nTo repeat this without prompts:\n  ${command} ${[name, ...properties, ...flags].map(shellWord).join(' ')}`,
    );
  }
}
