/** Seeded property tests: any request is refused clearly, or gives code that compiles and works. */
import fc from 'fast-check';
import { test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { make } from '../support/make.js';
import { fuzzing, model, request, SURROUNDINGS } from '../support/random-requests.js';
import { checkStrictly, runXCTest } from './toolchain.js';

const around = make(...SURROUNDINGS);

/** The files of a request, or undefined if it is refused. A refusal has to be one line that ends in advice. */
function attempt(command) {
  try {
    return make(...SURROUNDINGS, command);
  } catch (error) {
    if (error instanceof InputError && /^.+[.?'"]$/.test(error.message)) return undefined;
    throw error;
  }
}

/** Checks the samples two at a time, and reports every failure, so that one long run finds each kind of fault. */
async function failuresOf(samples, check) {
  const failures = [];
  let accepted = 0;
  const queue = samples.values();
  const work = async () => {
    for (const command of queue) {
      try {
        const files = attempt(command);
        if (files) await check(files, ++accepted);
      } catch (error) {
        failures.push(`${JSON.stringify(command)}\n${error.message}`);
      }
    }
  };
  await Promise.all([work(), work()]);
  return { report: failures.join('\n\n'), accepted };
}

const timeout = process.env.OBJC_FUZZ_RUNS ? 0 : 600_000;

test('any request is refused, or compiles under the strict flags', { timeout }, async ({ expect }) => {
  const samples = fc.sample(request, fuzzing(120));
  const { report, accepted } = await failuresOf(samples, (files) => {
    const needed = Object.entries(files).filter(([name, text]) => name.endsWith('.h') || around[name] !== text);
    return checkStrictly(Object.fromEntries(needed), { analyze: false, headersAlone: false });
  });
  expect(report, report).toBe('');
  expect(accepted).toBeGreaterThan(samples.length / 3);
});

test('every accepted model equals its own archive round trip', { timeout }, async ({ expect }) => {
  const { numRuns, seed } = fuzzing(160);
  const samples = fc.sample(model, { numRuns: numRuns / 4, seed }).map((command) => [...command, '--tests']);
  let roundTrips = 0;
  const { report } = await failuresOf(samples, async (files) => {
    roundTrips += Object.values(files).filter((text) => text.includes('testRoundTrips')).length;
    const { ok, output } = await runXCTest(files);
    if (!ok) throw new Error(output);
  });
  expect(report, report).toBe('');
  expect(roundTrips).toBeGreaterThan(samples.length / 5);
});
