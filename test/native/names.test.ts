/** A member that is named like one that its class has for other reasons is refused, or compiles. */
import fc from 'fast-check';
import { test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { words } from '../../src/base/text.js';
import { SDK } from '../../src/objc/catalog.js';
import { readSource } from '../../src/syntax/read.js';
import { walk } from '../../src/syntax/source.js';
import { make, split } from '../support/make.js';
import { fuzzing, SURROUNDINGS, TAKEN_NAMES, USED_NAMES } from '../support/random-requests.js';
import { checkStrictly } from './toolchain.js';

const SUPERCLASSES = 'NSObject XYZPart UIView UIViewController UITableViewCell NSView NSOperation NSManagedObject';
const VALUE = 'model XYZThing amount:int --json --archive-file --archive-version 3 --was OldThing';

const WITH_PROPERTIES = [
  ...words(SUPERCLASSES).map((name) => `class XYZThing --super ${name}`),
  'class XYZThing amount:int --factory --failable --class-setup --adopt NSCopying --adopt XYZNamed',
  'class XYZThing --storyboard --super UIView',
  'class XYZThing amount:int=1 --entity',
  `${VALUE} --builder --factory --failable`,
  `${VALUE} --mutable`,
  'model XYZThing --super XYZPart --json --builder',
  ...words('once open strict per-subclass resettable').map((style) => `singleton XYZThing --style ${style}`),
  ...words('NSObject XYZPart UIView').map(
    (name) => `abstract XYZThing --method '- (double)area' --subclass XYZConcrete --super ${name}`,
  ),
  'extension XYZPart',
  ...words('XYZPart NSString NSOperation').map((name) => `category ${name} --name More --prefix XYZ`),
  'wrapper XYZThing --wraps XYZPart --adopt XYZNamed',
];

const WITH_METHODS = [
  ...WITH_PROPERTIES,
  ...words('array set ordered-set dictionary').map((kind) => `collection XYZThing --of NSURL --json --kind ${kind}`),
  'collection XYZThing --generic --immutable',
  'factory XYZThing --base XYZPart',
  'cluster XYZThing --case disk(amount:int)',
  'variant XYZThing --case idle --case busy(amount:int) --json',
];

const TYPES = ['int', 'NSString *', 'id', 'Class', 'void (^)(BOOL)'];

function methodOf(sign, type, selector) {
  const labels = selector.split(':').slice(0, -1);
  const parts = labels.map((label, index) => `${label}:(${type === 'void' ? 'id' : type})given${index}`);
  return `${sign} (${type})${parts.join(' ') || selector}`;
}

/** A request, and the arguments that add a member to it. The last of those declares the member. */
const methodsIn = (command, flag) =>
  ['-', '+'].flatMap((sign) =>
    ['void', ...TYPES].map((type) => ({ command, member: (selector) => [flag, methodOf(sign, type, selector)] })),
  );

const propertiesIn = (command) =>
  ['', '(class) '].flatMap((attribute) =>
    ['int', 'NSString?'].map((type) => ({
      command,
      member: (selector) => (selector.includes(':') ? [] : [`${attribute}${selector}:${type}`]),
    })),
  );

const SWEEPS = [
  ...WITH_METHODS.flatMap((command) => methodsIn(command, '--method')),
  ...[...WITH_PROPERTIES, 'protocol XYZThing', 'delegate XYZThing --optional didStart'].flatMap(propertiesIn),
  ...methodsIn('protocol XYZThing --adopt XYZNamed', '--required'),
];

const around = make(...SURROUNDINGS);
const filesOf = (command, members) => make(...SURROUNDINGS, [...split(command), ...members.flat()]);

/** The awkward names, NSObject's selectors, and those that the request gives by itself. */
function selectorsFor(command) {
  const generated = Object.values(filesOf(command, []))
    .flatMap((text) => [...walk(readSource(text).declarations)])
    .flatMap((each) => (each.kind === 'method' ? each.selector : []));
  const awkward = words(`${USED_NAMES} ${TAKEN_NAMES}`).flatMap((name) => [name, `${name}:`]);
  const all = new Set([...awkward, ...SDK.type('NSObject').selectors.map((key) => key.slice(1)), ...generated]);
  return [...all];
}

/** The files of as few requests as hold each member that is not refused. */
function accepted(command, members) {
  if (members.length === 0) return [];
  try {
    return [filesOf(command, members)];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (members.length === 1) return [];
    const culprit = members.find((member) => member.at(-1) === error.subject);
    const first = culprit ? [culprit] : members.slice(0, members.length / 2);
    return [first, members.filter((member) => !first.includes(member))].flatMap((part) => accepted(command, part));
  }
}

// An extension's class property, and the stub of its initializer, are meant to draw a warning.
const isLeftToFinish = (command, member) =>
  command.startsWith('extension') && /^\(class\)|^- \([^:]*\)init(?![a-z])/.test(member.at(-1));

test('every name, in every generator, below every superclass', { timeout: 0 }, async ({ expect }) => {
  const { numRuns, seed } = fuzzing(12);
  const length = Math.min(numRuns, SWEEPS.length);
  const [sweeps] = fc.sample(fc.shuffledSubarray(SWEEPS, { minLength: length, maxLength: length }), {
    seed,
    numRuns: 1,
  });
  const failures = [];
  let compiled = 0;
  for (const { command, member } of sweeps) {
    const members = selectorsFor(command)
      .map(member)
      .filter((each) => each.length > 0 && !isLeftToFinish(command, each));
    for (const files of accepted(command, members)) {
      const needed = Object.entries(files).filter(([name, text]) => name.endsWith('.h') || around[name] !== text);
      compiled++;
      await checkStrictly(Object.fromEntries(needed), { analyze: false, headersAlone: false }).catch((error) =>
        failures.push(`${command} ${member('NAME').join(' ')}\n${error.message}`),
      );
    }
  }
  expect(failures.join('\n\n')).toBe('');
  expect(compiled).toBeGreaterThan(length / 2);
});
