/**
 * The trial of docs/import.md, on files from elsewhere. OBJC_IMPORT_TRIAL names a file that lists one input a line, and
 * OBJC_APPLE_SDK starts with an iPhoneOS SDK. With OBJC_IMPORT_QUICKTYPE, the folder of the package quicktype-core, the
 * same inputs go through quicktype too. Each outcome is added to a file beside the list.
 */
import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, readFileSync, rmSync } from 'node:fs';
import { describe, expect } from 'vitest';
import { isOpenApi } from '../../src/importers/source.js';
import { readInput } from '../../src/spec/import/identify.js';
import { STRICT_FLAGS } from '../native/toolchain.js';
import { test } from '../support/sandbox.js';
import { quicktypeFiles, quicktypeRoundTrip } from './quicktype.js';
import { roundTrips } from './round-trip.js';

const { OBJC_IMPORT_TRIAL: list, OBJC_IMPORT_QUICKTYPE: quicktype, OBJC_APPLE_SDK: sdks = '' } = process.env;
const SAMPLES_IN_A_PROGRAM = 12;

const inputs = () =>
  readFileSync(list, 'utf8')
    .split('\n')
    .filter(Boolean)
    .map((path) => ({ path, text: readFileSync(path, 'utf8'), ...readInput([path]) }));

function record(tool: string, { kind, path }, outcome: string, detail = '') {
  appendFileSync(
    `${list}.results`,
    `${[tool, kind, outcome, path, detail.replace(/\s+/g, ' ').slice(0, 400)].join('\t')}\n`,
  );
}

/** Gives a function that compiles each .m of a folder on its own, under the strict flags, and returns the first complaint. */
function compilerIn(box) {
  const flags = ['-target', 'arm64-apple-ios15', '-isysroot', sdks.split(':')[0], '-fobjc-arc'];
  const header = box.write({ 'prefix.h': '#import <Foundation/Foundation.h>\n' }).path('prefix.h');
  execFileSync('clang', [...flags, '-x', 'objective-c-header', header, '-o', `${header}.pch`]);
  return (folder: string, files: object) => {
    const sources = Object.keys(files).filter((name) => name.endsWith('.m'));
    const argv = [
      ...flags,
      ...STRICT_FLAGS,
      '-Wno-error',
      '-include-pch',
      `${header}.pch`,
      '-fsyntax-only',
      ...sources,
    ];
    const { status, stderr } = spawnSync('clang', argv, {
      cwd: box.path(folder),
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
    if (status !== 0) return { outcome: 'errors', detail: /.*error:.*/.exec(stderr)?.[0] ?? stderr };
    return stderr === '' ? { outcome: 'strict' } : { outcome: 'warnings', detail: stderr };
  };
}

const tripOutcome = (faults: string[]) => (faults.length === 0 ? 'same' : 'different');

describe.runIf(list)('the trial', { timeout: 2 * 3600_000 }, () => {
  test('objc-gen', async ({ box }) => {
    const compile = compilerIn(box);
    const waiting = [];
    const sendWaiting = async () => {
      const batch = waiting.splice(0);
      const files = Object.assign({}, ...batch.map((each) => each.files));
      const results = await roundTrips(
        files,
        batch.map(({ root, input }) => [root, input.text]),
      );
      for (const [index, faults] of results.entries()) {
        record('objc-gen', batch[index].input, tripOutcome(faults), faults[0]);
        expect.soft(faults, batch[index].input.path).toEqual([]);
      }
    };
    for (const [index, input] of inputs().entries()) {
      const prefix = `XY${index}`;
      box.write({ [`${prefix}/.yo-rc.json`]: { 'generator-objc': { prefix } } });
      const { status, stderr } = await box.gen(['import', input.path, '--name', 'Root', '--quiet'], prefix);
      const made = Object.entries(box.files(new RegExp(`^${prefix}/\\w+\\.[hm]$`)));
      const files = Object.fromEntries(made.map(([name, text]) => [name.slice(prefix.length + 1), text]));
      const { outcome, detail } = status === 0 ? compile(prefix, files) : { outcome: 'refused', detail: stderr };
      record('objc-gen', input, outcome, detail ?? `${made.length / 2} types`);
      expect.soft(outcome, `${input.path}: ${detail}`).toBe('strict');
      if (outcome === 'strict' && input.kind === 'sample') waiting.push({ input, files, root: `${prefix}Root` });
      rmSync(box.path(prefix), { recursive: true });
      if (waiting.length === SAMPLES_IN_A_PROGRAM) await sendWaiting();
    }
    if (waiting.length > 0) await sendWaiting();
  });

  test.runIf(quicktype)('quicktype', async ({ box }) => {
    const compile = compilerIn(box);
    for (const input of inputs().filter(({ sources }) => !isOpenApi(sources[0].value))) {
      const files = await quicktypeFiles(quicktype, input).catch((error) =>
        record('quicktype', input, 'refused', String(error)),
      );
      if (!files) continue;
      box.write(files);
      const { outcome, detail } = compile('.', files);
      record('quicktype', input, outcome, detail);
      if (outcome === 'errors' || input.kind !== 'sample') continue;
      const faults = await quicktypeRoundTrip(files, input.text);
      record('quicktype', input, tripOutcome(faults), faults[0]);
    }
    expect(readFileSync(`${list}.results`, 'utf8')).toMatch(/^quicktype\t\w+\t(?:strict|warnings)/m);
  });
});
