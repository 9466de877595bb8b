/** The functions that the build makes of the templates give what Handlebars gives, also beside a team's templates. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { builtInNames, builtInSource } from '../../src/render/built-ins.js';
import { Renderer } from '../../src/render/generate.js';
import { Templates } from '../../src/render/templates.js';
import { CASES } from '../native/contract-cases.js';
import { make, makeWith } from '../support/make.js';
import { fuzzing, request, SURROUNDINGS } from '../support/random-requests.js';

function ejecting(isEjected) {
  const ejected = builtInNames().filter(isEjected);
  const override = (name) => [name, { file: name, isOwn: true, read: () => builtInSource(name) }];
  return new Renderer(new Templates(new Map(ejected.map(override))));
}

function isAccepted(commands) {
  try {
    return !!make(...commands);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

const random = fc.sample(request, fuzzing(60)).map((command) => [...SURROUNDINGS, command]);
// Each has an implementation with no former name to register, which is no fault of a team's templates.
const unarchived = [
  'model XYZA --was XYZA',
  'model XYZB --was XYZOld --no-coding',
  'model XYZC --was XYZD --support XYZHelp',
];
const specs = [...Object.values(CASES), unarchived, ...random.filter(isAccepted)];

test.each([
  ['every template', () => true],
  ['every other one', (_, index) => index % 2 === 0],
  ['the rest', (_, index) => index % 2 === 1],
])('output is the same with %s ejected', { timeout: 600_000 }, (_, isEjected) => {
  const renderer = ejecting(isEjected);
  for (const commands of specs) expect(makeWith(renderer, commands)).toEqual(make(...commands));
});
