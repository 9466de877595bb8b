/** Seeded property test: for every generator, `rename`, `remove` and `add` are refused clearly or keep every edit. */
import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { run } from '../../src/hosts/run.js';
import { listedMembers } from '../../src/spec/change/members.js';
import { SpecText } from '../../src/spec/edit.js';
import { readSource } from '../../src/syntax/read.js';
import { walk } from '../../src/syntax/source.js';
import { split } from '../support/make.js';
import { fuzzing, request, SURROUNDINGS } from '../support/random-requests.js';
import { Sandbox, test } from '../support/sandbox.js';

/** Returns false for a refusal. */
async function attempt(box, argv, conflict = /^$/) {
  const host = { cwd: box.folder, canAsk: false, commandFor: String, print() {}, warn() {} };
  try {
    await run(host as never, [...argv, '--sdk', 'none']);
    return true;
  } catch (error) {
    if (error instanceof InputError || conflict.test(error.message)) return false;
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

const lastEntry = (box) => new SpecText(box.read('objc.yaml'), box.path('objc.yaml')).entries.at(-1);

/** The sources are what the spec gives in an empty folder, but for the edits. */
async function expectAsSpecSays(box) {
  const fresh = new Sandbox().write({ 'objc.yaml': box.read('objc.yaml') });
  try {
    await attempt(fresh, ['apply']);
    expect(withoutEdits(box)).toEqual(Object.values(fresh.sources()));
  } finally {
    fresh.remove();
  }
}

/** Saves each request in a project of its own, and resolves to the sum of what `change` does there. */
async function changesOf(around, commands, change) {
  for (const command of SURROUNDINGS) await attempt(around, [...split(command), '--save']);
  const failures = [];
  let count = 0;
  for (const command of commands) {
    const box = new Sandbox().write(around.files());
    try {
      if (!(await attempt(box, [...command, '--save']))) continue;
      const entry = lastEntry(box);
      const type = command[0] === 'delegate' ? command[1] : entry[command[0]];
      count += await change(
        box,
        type,
        listedMembers(entry).filter(({ kind }) => kind !== 'other'),
      );
    } catch (error) {
      failures.push(`${JSON.stringify(command)}\n${error.message}`);
    } finally {
      box.remove();
    }
  }
  expect(failures.join('\n\n')).toBe('');
  return count;
}

/** Names that stand twice, constructors that end in the type's name, subclasses whose prefix changes, and members named like the type. */
const AWKWARD = [
  'model XYZThing error:double --failable',
  `class XYZThing --method '- (void)keys:(int)a keys:(int)b'`,
  `class XYZThing '(class) lock:int' --adopt NSLocking`,
  'variant XYZThing --case zone --case idle',
  'cluster ABCThing --case disk --case memory --method save',
  'singleton XYZThing XYZThing:NSMutableArray',
  'cluster XYZThing --case disk --case tape --case XYZThing',
  'model XYZThing a:int b:int XYZThing:XYZThing?',
  'variant XYZThing --case a --case b --case XYZThing(XYZThing:int)',
  `class XYZThing a:int b:int --method '- (XYZThing *)XYZThing:(int)XYZThing'`,
  `class XYZThing 'delegate:NSObject?=nil' on:BOOL`,
].map(split);

test('a rename keeps every edit, and gives what the spec now says', { timeout: 0 }, async ({ box: around }) => {
  const commands = fc.sample(request, fuzzing(30));
  const renames = await changesOf(around, [...AWKWARD, ...commands], async (box, type, members) => {
    editEveryMethod(box);
    const edits = editsIn(box);
    let count = 0;
    for (const [index, { name }] of members.slice(0, 2).entries())
      count += Number(await attempt(box, ['rename', `${type}.${name}`, `renamed${index}`]));
    count += Number(await attempt(box, ['rename', type, 'XYZRenamed']));
    expect(editsIn(box)).toBe(edits);
    await expectAsSpecSays(box);
    return count;
  });
  expect(renames).toBeGreaterThan(fuzzing(30).numRuns / 2);
});

const FLAGS = { property: [], method: ['--method'], case: ['--case'] };

test(
  'remove and add give what the spec now says, and add keeps every edit',
  { timeout: 0 },
  async ({ box: around }) => {
    const commands = fc
      .sample(request, fuzzing(30))
      .filter(([generator]) => !/extension|category|delegate/.test(generator));
    const changes = await changesOf(around, commands, async (box, type, members) => {
      const member = members.at(-1);
      const isRemoved = !!member && (await attempt(box, ['remove', type, member.name]));
      await expectAsSpecSays(box);
      if (isRemoved) {
        expect(listedMembers(lastEntry(box)).filter(({ kind }) => kind !== 'other')).toHaveLength(members.length - 1);
        editEveryMethod(box);
        const [edits, before] = [editsIn(box), box.files()];
        const flag = /required|optional/.test(member.key) ? [`--${member.key}`] : FLAGS[member.kind];
        // Where the member's return takes a method away that has been edited, the run has to stop.
        const isAdded = await attempt(box, ['add', type, ...flag, member.text], /conflict|edited/);
        if (!isAdded) expect(box.files()).toEqual(before);
        expect(editsIn(box)).toBe(edits);
        await expectAsSpecSays(box);
      }
      expect(await attempt(box, ['remove', type, '--force'])).toBe(true);
      // The support files stay, with a note.
      const left = Object.keys(box.sources()).filter((name) => !name.startsWith('XYZSupport.'));
      expect(left).toEqual(Object.keys(around.sources()));
      return Number(isRemoved);
    });
    expect(changes).toBeGreaterThan(fuzzing(30).numRuns / 10);
  },
);
