/** Seeded property test: for every generator, `rename` is refused clearly or keeps every edit. */
import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { InputError } from '../../src/base/errors.js';
import { run } from '../../src/hosts/run.js';
import { membersOf } from '../../src/spec/change/members.js';
import { SpecText } from '../../src/spec/edit.js';
import { readSource } from '../../src/syntax/read.js';
import { walk } from '../../src/syntax/source.js';
import { split } from '../support/make.js';
import { fuzzing, request, SURROUNDINGS } from '../support/random-requests.js';
import { Sandbox, test } from '../support/sandbox.js';

/** Returns false for a refusal. */
async function attempt(box, argv) {
  const host = { cwd: box.folder, canAsk: false, commandFor: String, print() {}, warn() {} };
  try {
    await run(host as never, [...argv, '--sdk', 'none']);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw new Error(`${argv.join(' ')}\n${box.read('objc.yaml')}\n${error.message}`, { cause: error });
  }
}

/** Puts a statement at the start of every method. */
function editEveryMethod(box) {
  for (const name of Object.keys(box.files(/^[^.].*\.m$/))) {
    const text = readFileSync(box.path(name), 'utf8');
    const starts = [...walk(readSource(text).declarations)].flatMap(
      (each) => (each.kind === 'method' && each.body?.start + 1) || [],
    );
    writeFileSync(
      box.path(name),
      starts.reduceRight((all, at) => `${all.slice(0, at)}\n    Mine();${all.slice(at)}`, text),
    );
  }
}

const editsIn = (box) => Object.values(box.sources()).join().split('Mine();').length - 1;
const withoutEdits = (box) => Object.values(box.sources()).map((text) => text.replaceAll('\n    Mine();', ''));

test('a rename keeps every edit, and gives what the spec now says', { timeout: 0 }, async ({ box: around, expect }) => {
  for (const command of SURROUNDINGS) await attempt(around, [...split(command), '--save']);
  const failures = [];
  let renames = 0;
  // The methods of a class that is named like a method family, such as XYZInit, change by more than its name.
  const commands = fc.sample(request, fuzzing(30)).filter(([, name]) => !/Init|Copy|New|Class/.test(name));
  for (const command of commands) {
    const [box, fresh] = [new Sandbox().write(around.files()), new Sandbox()];
    try {
      if (!(await attempt(box, [...command, '--save']))) continue;
      editEveryMethod(box);
      const edits = editsIn(box);
      const entry = new SpecText(box.read('objc.yaml'), box.path('objc.yaml')).entries.at(-1);
      const type = command[0] === 'delegate' ? command[1] : entry[command[0]];
      const members = membersOf(entry).filter(({ kind }) => kind !== 'other');
      for (const [index, { name }] of members.slice(0, 2).entries())
        renames += Number(await attempt(box, ['rename', `${type}.${name}`, `renamed${index}`]));
      renames += Number(await attempt(box, ['rename', type, 'XYZRenamed']));
      expect(editsIn(box)).toBe(edits);

      await attempt(fresh.write({ 'objc.yaml': box.read('objc.yaml') }), ['apply']);
      expect(withoutEdits(box)).toEqual(Object.values(fresh.sources()));
    } catch (error) {
      failures.push(`${JSON.stringify(command)}\n${error.message}`);
    } finally {
      for (const each of [box, fresh]) each.remove();
    }
  }
  expect(failures.join('\n\n')).toBe('');
  expect(renames).toBeGreaterThan(fuzzing(30).numRuns / 2);
});
