/** The same edits in both formats, on made-up projects and, in the long mode, on real ones. */
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, posix } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { editProject, OpenProject } from '../../src/xcode/index.js';
import { platformsOf } from '../../src/xcode/platforms.js';
import { test } from '../support/sandbox.js';
import { convert, itemsOf, printXcproj, rolesOf, valueOf } from './support/formats.js';
import { FORMATS, Suite, suitePbxproj } from './support/suite.js';

/** Paths are relative to the project's folder. */
function edit(
  text,
  { add = [], targets = [], visibility, removed = [], moved = [] }: Edit,
  bundle = '/no/Suite.xcodeproj',
) {
  const at = (path) => join(dirname(bundle), path);
  const open = new OpenProject(`${bundle}/project.${text.includes('rootObject') ? 'pbxproj' : 'xcproj'}`, text);
  editProject(open, {
    files: add.map((path) => ({ path: at(path), test: false, visibility })),
    targets: { names: targets, areStored: false },
    removed: removed.map(at),
    moved: moved.map(([from, to]) => ({ from: at(from), to: at(to) })),
  });
  return open.project.print();
}

type Edit = { add?; targets?; visibility?; removed?; moved? };

/** The order of a file's targets means nothing. */
const settled = (value) =>
  JSON.stringify(
    value,
    (key, each) =>
      /^target-membership$|-exceptions$/.test(key) ? each.map((use) => JSON.stringify(use)).sort() : each,
    1,
  );

/** Makes an edit in both formats, which must then say the same. */
function editBoth([pbxproj, xcproj], change: Edit, bundle = undefined) {
  const texts = [edit(pbxproj, change, bundle), edit(xcproj, change, bundle)];
  const [converted, value] = texts.map(valueOf);
  expect(settled(value)).toBe(settled(converted));
  expect(texts[1]).toBe(printXcproj(value));
  return { texts, value };
}

const both = (pbxproj) => [pbxproj, printXcproj(convert(pbxproj))];

it.each([false, true])('random edits leave each file in its targets (synchronized: %s)', (isSynchronized) => {
  const folder = fc.constantFrom('App', 'App/A b', 'App/A b/"é"', 'Kit', 'Kit/<\\>', 'Loose', 'Loose/1.0');
  const step = fc.record({
    action: fc.constantFrom('add', 'add', 'move', 'remove'),
    folder,
    pick: fc.nat(),
    targets: fc.subarray(['App', 'Kit', 'Widget'], { minLength: 1 }),
  });
  const property = fc.property(fc.array(step, { minLength: 3, maxLength: 8 }), (steps) => {
    let texts = both(suitePbxproj(isSynchronized));
    const expected = new Map([['App/Legacy.m', ['App -fno-objc-arc']]]);
    for (const [index, { action, folder, pick, targets }] of steps.entries()) {
      const [path, old] = [`${folder}/F${index}.m`, [...expected.keys()][pick % expected.size]];
      const changes = { add: { add: [path], targets }, move: { moved: [[old, path]] }, remove: { removed: [old] } };
      const kind = old ? action : 'add';
      if (kind !== 'remove') expected.set(path, kind === 'add' ? targets : expected.get(old));
      if (kind !== 'add') expected.delete(old);
      const result = editBoth(texts, changes[kind]);
      texts = result.texts;
      for (const [file, roles] of expected) expect(rolesOf(result.value, file)).toEqual(roles);
      if (kind !== 'add') expect(texts.join()).not.toContain(basename(old));
    }
  });
  fc.assert(property, {
    seed: Number(process.env.OBJC_FUZZ_SEED ?? 11),
    numRuns: Number(process.env.OBJC_FUZZ_RUNS ?? 20),
  });
});

describe('project.xcproj', () => {
  const PLAIN = printXcproj(convert(suitePbxproj(false)));
  const CHANGE = { add: ['App/New/A.h', 'App/New/A.m', 'App/Legacy.m'], targets: ['App', 'Kit'], visibility: 'public' };

  it.each([
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['tabs', (text) => text.replace(/^ +/gm, (indent) => '\t'.repeat(indent.length / 2))],
    ['no last commas', (text) => text.replace(/,(\n *[\]}])/g, '$1')],
    ['a byte order mark', (text) => `\uFEFF${text}`],
  ])('follows a file with %s', (_, restyle) => {
    expect(edit(restyle(PLAIN), CHANGE)).toBe(restyle(edit(PLAIN, CHANGE)));
  });

  it.each([
    ['bare keys and single quotes', (text) => text.replace(/"(\w+)":/g, '$1:').replaceAll('"', "'")],
    ['one line', (text) => JSON.stringify(valueOf(text))],
    ['a line for everything', (text) => JSON.stringify(valueOf(text), null, 4)],
  ])('reads and edits a file with %s', (_, restyle) => {
    expect(valueOf(edit(restyle(PLAIN), CHANGE))).toEqual(valueOf(edit(PLAIN, CHANGE)));
  });

  it('keeps each comment with its item', () => {
    const commented = (text) =>
      text
        .replace(/^( *)\{ "path": "KITOld\.h".*/m, '$1// Old.\n$& // "Keep", ]')
        .replace(/"Kit\.h",/, '$& /* Umbrella. */')
        .replace(/^/, '// Ours.\n');
    const change = { add: ['Kit/A.m'], targets: ['Kit'], removed: ['Kit/KITOld.m'] };
    expect(edit(commented(PLAIN), change)).toBe(commented(edit(PLAIN, change)));
    expect(edit(commented(PLAIN), { removed: ['Kit/KITOld.h'] })).not.toMatch(/Old\.\n|Keep/);
    expect(edit(commented(PLAIN), { add: ['Kit/Kit.h'], visibility: 'private' })).toMatch(/Umbrella[^]*"private"/);
  });

  it.each([
    ['a name', '{ "kind": "compile-sources", "name": "Build" }', 'A/compile-sources/Build'],
    [
      'a slash',
      '{ "kind": "compile-sources", "name": "a/b" }',
      { 'build-phase': ['A', 'compile-sources', { name: 'a/b' }] },
    ],
    ['a twin', '{ "kind": "compile-sources", "id": "P1" }, { "kind": "compile-sources", "id": "P2" }', 'id:P1'],
  ])('refers to a phase with %s, and finds it again', (_, phases, use) => {
    const text = edit(`{ files: [], targets: [{ name: "A", "build-phases": [${phases}] }] }`, { add: ['A.m'] });
    expect(valueOf(text).files).toEqual([{ path: 'A.m', 'target-membership': [use] }]);
    expect(edit(text, { add: ['A.m'], targets: ['A'] })).toBe(text);
  });

  it('makes no second group of a name that Xcode looks up', () => {
    const text = '{ files: [{ kind: "group", name: "Products" }], targets: [] }';
    expect(valueOf(edit(text, { add: ['Products/A.h'] })).files[1]).toEqual({ path: 'Products/A.h' });
  });

  it.each([
    [PLAIN.slice(0, 300), /cannot be read: .*\d+:\d+/],
    ['[]', /no list of files/],
    [PLAIN.replace('  "files"', '<<<<<<< HEAD\n$&'), /project\.xcproj has merge-conflict markers/],
    [PLAIN.replace('{', '{ "required-capabilities": ["glow"],'), /a tool that knows "glow"/],
  ])('refuses what it cannot edit safely (%#)', (text, message) => {
    expect(() => edit(text, CHANGE)).toThrow(message);
  });

  test('is refused beside a project.pbxproj', async ({ box }) => {
    const suite = new Suite(box, 'xcproj', false);
    box.write({ 'Suite.xcodeproj/project.pbxproj': suitePbxproj(false) });
    await expect(suite.gen('class XYZA')).rejects.toThrow(/Suite\.xcodeproj: It has both/);
  });
});

describe('platforms', () => {
  test.for(FORMATS)('come from the targets of a %s, each with its lowest version', (format, { box }) => {
    new Suite(box, format, false, (objects) => {
      const [, widget, kit] = objects.flatMap(({ buildSettings }) => buildSettings ?? []);
      Object.assign(widget, { IPHONEOS_DEPLOYMENT_TARGET: '9.3' });
      Object.assign(kit, {
        SDKROOT: 'auto',
        SUPPORTED_PLATFORMS: 'macosx xros xrsimulator',
        MACOSX_DEPLOYMENT_TARGET: '12.4',
      });
    });
    const others = [{ sdk: 'macosx', deploymentTarget: '12.4' }, { sdk: 'xros' }];
    expect(platformsOf(box.path('Suite.xcodeproj'))).toEqual([{ sdk: 'iphoneos', deploymentTarget: '9.3' }, ...others]);
    expect(platformsOf(box.path('Suite.xcodeproj'), ['Kit'])).toEqual(others);
    expect(platformsOf(box.path('None.xcodeproj'))).toEqual([]);
  });

  test('come from xcconfig files too', ({ box }) => {
    box.write({
      'A.xcodeproj/project.xcproj': `{ "default-configuration": "R", configurations: [{ name: "R", file: { anchor: "C", "relative-path": "a.xcconfig" } }],
        files: [{ kind: "folder", path: "C" }], targets: [{ name: "A" }], "build-settings": { "LOW[config=R]": "11.2" } }`,
      'C/a.xcconfig': '#include "b.xcconfig"\nTVOS_DEPLOYMENT_TARGET = $(LOW) // Not 10.\n',
      'C/b.xcconfig': '#include "a.xcconfig"\nSDKROOT = appletvos\n',
    });
    expect(platformsOf(box.path('A.xcodeproj'))).toEqual([{ sdk: 'appletvos', deploymentTarget: '11.2' }]);
  });
});

const REAL = process.env.OBJC_XCODE_PROJECTS;
const realProjects = (REAL ? readdirSync(REAL, { recursive: true, encoding: 'utf8' }) : []).filter((path) =>
  path.endsWith('.xcodeproj/project.pbxproj'),
);

describe.runIf(REAL)('real projects, which are only read', () => {
  it.each(realProjects)('%s', (file) => {
    const bundle = dirname(join(REAL, file));
    const original = both(readFileSync(join(REAL, file), 'utf8'));
    const before = valueOf(original[1]);
    const sources = itemsOf(before).filter(
      ({ item, path }) => item.kind === 'folder' || /^[^<]*\.(?:m|swift)$/.test(path),
    );
    const targets = before.targets.filter((target) => target['build-phases']?.includes('compile-sources'));

    for (const [index, { name, 'product-type': type, 'build-phases': phases }] of targets.entries()) {
      const { item, path } = sources[(index * 7) % sources.length] ?? { item: {}, path: 'A.m' };
      const folder = posix.join(item.kind === 'folder' ? path : dirname(path), index % 2 ? 'Fresh' : '.');
      const [header, source, moved] = ['ZZZA.h', 'ZZZA.m', 'Moved/ZZZB.mm'].map((each) => posix.join(folder, each));
      const visibility = type === 'framework' ? 'public' : undefined;
      const added = editBoth(original, { add: [header, source], targets: [name], visibility }, bundle);
      expect(rolesOf(added.value, source)).toEqual([name]);
      if (visibility) expect(rolesOf(added.value, header)).toEqual([`${name} public`]);
      const renamed = editBoth(added.texts, { moved: [[source, moved]] }, bundle);
      expect(rolesOf(renamed.value, moved)).toEqual([name]);
      const { texts, value } = editBoth(renamed.texts, { removed: [header, moved] }, bundle);
      // A Headers phase that was added stays.
      if (visibility && !phases.includes('headers')) expect(value.files).toEqual(before.files);
      else expect(texts).toEqual(original);
    }
    for (const { path } of sources.filter(({ item }) => item.kind !== 'folder').slice(0, 2)) {
      const to = posix.join(dirname(path), 'Moved', `Z${basename(path)}`);
      expect(rolesOf(editBoth(original, { moved: [[path, to]] }, bundle).value, to)).toEqual(rolesOf(before, path));
    }
  });
});
