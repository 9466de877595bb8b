/** What every generator promises, whatever it makes. */
import { describe, expect, test } from 'vitest';
import { PATTERNS } from '../../src/patterns/index.js';
import { make } from '../support/make.js';
import { CASES } from './contract-cases.js';
import { checkStrictly, runXCTest } from './toolchain.js';

test('every generator has a case', () => {
  const used = new Set(Object.values(CASES).flatMap((commands) => commands.map((command) => command.split(' ')[0])));
  expect([...used].sort()).toEqual(PATTERNS.map(({ name }) => name).sort());
});

describe.concurrent.each(Object.entries(CASES))('%s', (_, commands) => {
  const withTests = () => make(...commands.map((command) => `${command} --tests`));

  test('is clean under the strict flags, as Objective-C++ and in the analyzer', async ({ expect }) => {
    const complaints = await checkStrictly(make(...commands)).catch((error) => error.message);
    expect(complaints, complaints).toBeUndefined();
  });

  test('comes with test cases that pass', async ({ expect }) => {
    const { ok, output } = await runXCTest(withTests());
    expect(ok, output).toBe(true);
  });

  test('gives the same bytes twice, in any order of entries', ({ expect }) => {
    expect(make(...commands.toReversed())).toEqual(make(...commands));
  });

  test('has tidy white space and nothing left over from the templates', ({ expect }) => {
    for (const [name, text] of Object.entries(withTests())) {
      expect(text, name).not.toMatch(/[ \t]\n|\n\n\n|undefined|\[object Object\]|&(?:lt|gt|amp|quot);/);
      expect(text, name).not.toMatch(/!\((?:YES|NO)\)/);
      expect(text, name).toMatch(/\S\n$/);
    }
  });
});
