import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parse } from '@bacons/xcode/json';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { editProject, OpenProject } from '../../src/xcode/index.js';

const fixture = (name: string) =>
  readFileSync(new URL(`fixtures/${name}.xcodeproj/project.pbxproj`, import.meta.url), 'utf8');
const APP = fixture('App');
const SYNCHRONIZED = fixture('Synchronized');

/** Paths are relative to the project's folder; those with `Tests` in them are tests. */
function add(text: string, paths: string[], options: Options = {}) {
  const { projectFolder = '/code/project', target, testTarget } = options;
  const files =
    options.files ?? paths.map((path) => ({ path: resolve(projectFolder, path), test: path.includes('Tests') }));
  const open = new OpenProject(`${projectFolder}/App.xcodeproj/project.pbxproj`, text);
  const wishes = (name?: string) => ({ names: name ? [name] : [], areStored: false });
  const { notes } = editProject(open, { files, targets: wishes(target), testTargets: wishes(testTarget) });
  return { text: open.project.print(), notes };
}

type Options = {
  projectFolder?: string;
  target?: string;
  testTarget?: string;
  files?: { path: string; test: boolean }[];
};
type Item = Partial<Record<'isa' | 'name' | 'path' | 'fileRef' | 'mainGroup', string>> &
  Partial<Record<'children' | 'files' | 'buildPhases', string[]>>;
const objectsOf = (text: string) => parse(text).objects as unknown as Record<string, Item>;

/** Every leaf of the navigator, as the path (or else the name) of each level joined with ` > `. */
function navigator(text: string): string[] {
  const objects = objectsOf(text);
  const walk = (id: string): string[] => {
    const { path, name, children } = objects[id]!;
    const label = String(path ?? name);
    return children ? children.flatMap(walk).map((leaf) => `${label} > ${leaf}`) : [label];
  };
  const main = Object.values(objects).find((item) => item.mainGroup)!.mainGroup!;
  return objects[main]!.children!.flatMap(walk);
}

function sources(text: string, target: string): string[] {
  const objects = objectsOf(text);
  const { buildPhases } = Object.values(objects).find((item) => item.buildPhases && item.name === target)!;
  return objects[buildPhases![0]!]!.files!.map((id) => objects[objects[id]!.fileRef!]!.path!);
}

/** The lines that `after` has in addition. Fails if it lacks or reorders any line of `before`. */
function inserted(before: string, after: string): string[] {
  const old = before.split('\n');
  let kept = 0;
  const added = after.split('\n').filter((line) => line !== old[kept] || ++kept < 0);
  expect(kept).toBe(old.length);
  return added;
}

function withTarget(text: string, name: string, type: string, compiles = ''): string {
  const objects = `\t\tT${name} = {isa = PBXNativeTarget; name = ${name}; buildPhases = (P${name}); productType = "com.apple.product-type.${type}"; };
\t\tB${name} = {isa = PBXBuildFile; fileRef = "${compiles}"; };
\t\tP${name} = {\n\t\t\tisa = PBXSourcesBuildPhase;\n\t\t\tfiles = (\n${compiles && `\t\t\t\tB${name},\n`}\t\t\t);\n\t\t};\n`;
  return text.replace('/* End PBXNativeTarget', `${objects}$&`).replace('targets = (\n', `$&\t\t\t\tT${name},\n`);
}

describe('insertion', () => {
  it('writes the lines that Xcode would', () => {
    const { text, notes } = add(APP, ['App/A+B.h', 'App/A+B.m']);
    expect(notes).toEqual([]);
    expect(
      inserted(APP, text)
        .map((line) => line.replace(/[0-9A-F]{24}/g, 'ID'))
        .sort(),
    ).toEqual([
      '\t\t\t\tID /* A+B.h */,',
      '\t\t\t\tID /* A+B.m */,',
      '\t\t\t\tID /* A+B.m in Sources */,',
      '\t\tID /* A+B.h */ = {isa = PBXFileReference; lastKnownFileType = sourcecode.c.h; path = "A+B.h"; sourceTree = "<group>"; };',
      '\t\tID /* A+B.m */ = {isa = PBXFileReference; lastKnownFileType = sourcecode.c.objc; path = "A+B.m"; sourceTree = "<group>"; };',
      '\t\tID /* A+B.m in Sources */ = {isa = PBXBuildFile; fileRef = ID /* A+B.m */; };',
    ]);
  });

  it('keeps each section sorted by id', () => {
    const paths = Array.from({ length: 30 }, (_, n) => `App/G${n}/F.m`);
    const sections = add(APP, paths).text.split('/* Begin ').slice(1);
    expect(sections.length).toBeGreaterThan(3);
    for (const section of sections) {
      const ids = section.match(/^\t\t\w{24}/gm)!;
      expect(ids).toEqual(ids.toSorted());
    }
  });

  it('creates a missing section in its place', () => {
    const { text } = add(SYNCHRONIZED, ['Extra/A.m']);
    expect(text).toMatch(/\{\n\n\/\* Begin PBXBuildFile section \*\/\n.*\n\/\* End .*\n\n\/\* Begin PBXFileReference/);
    expect(sources(text, 'App')).toEqual(['A.m']);
  });

  it('creates a list that an empty phase leaves out', () => {
    const bare = SYNCHRONIZED.replaceAll('\t\t\tfiles = (\n\t\t\t);\n', '');
    expect(sources(add(bare, ['A.m']).text, 'App')).toEqual(['A.m']);
  });

  it.each([
    ['CRLF', (text: string) => text.replaceAll('\n', '\r\n')],
    ['spaces', (text: string) => text.replaceAll('\t', '  ')],
    ['a byte order mark', (text: string) => `\uFEFF${text}`],
    ['no section comments', (text: string) => text.replace(/^\/\* (Begin|End) .*\n/gm, '')],
  ])('follows a file with %s', (_, restyle) => {
    expect(add(restyle(APP), ['App/New/A.m']).text).toBe(restyle(add(APP, ['App/New/A.m']).text));
  });

  it('keeps a comment closed whatever it quotes', () => {
    const named = APP.replace('isa = PBXSourcesBuildPhase;', '$&\n\t\t\tname = "a */ b";');
    expect(add(named, ['App/A.m']).text).toContain('/* A.m in a (*)/ b */');
  });

  it('gives the same ids in any checkout, and none that is taken', () => {
    const { text } = add(APP, ['App/A.h']);
    expect(add(APP, ['App/A.h'], { projectFolder: '/elsewhere' }).text).toBe(text);
    const idOf = (result: string) => /(\w{24}) \/\* A\.h/.exec(result)![1]!;
    const taken = APP.replaceAll('A10000000000000000000021', idOf(text));
    expect(idOf(add(taken, ['App/A.h']).text)).not.toBe(idOf(text));
  });

  it('refuses a result that does not read as the changed project', () => {
    const { project } = new OpenProject('/code/App.xcodeproj/project.pbxproj', APP);
    project.mainGroup.name = 7;
    expect(() => project.print()).toThrow(/in other ways too/);
  });

  it.each([
    ['a one-line list', APP.replace(/(main\.m \*\/,)\s+/, '$1 ')],
    ['a list with no last comma', APP.replace('main.m */,', 'main.m */')],
    ['no line ends', APP.replace(/(?<!^.*)\n\s*/g, ' ')],
  ])('adds to %s', (_, text) => {
    expect(objectsOf(add(text, ['App/A.m']).text)).toEqual(objectsOf(add(APP, ['App/A.m']).text));
  });

  it('adds 2,000 files at once', () => {
    const paths = Array.from({ length: 2000 }, (_, n) => `App/G${n % 50}/F${n}.m`);
    const { text } = add(APP, paths);
    expect(sources(text, 'App')).toHaveLength(2002);
  });

  it('only inserts, and only once, whatever the names', () => {
    const piece = fc.constantFrom(...'aB1.+ "\'\\*;,=(){}<$é日😀\n\r\t', '___', '0.5', 'App');
    const name = fc.string({ unit: piece, minLength: 1, maxLength: 4 }).filter((part) => !/^\.\.?$/.test(part));
    const file = fc
      .tuple(fc.constantFrom('', 'App/', 'AppTests/'), fc.array(name, { minLength: 1, maxLength: 3 }), fc.boolean())
      .map(([top, parts, header]) => `${top}${parts.join('/')}${header ? '.h' : '.m'}`);
    const property = fc.property(fc.array(file, { minLength: 1, maxLength: 6 }), (paths) => {
      const { text } = add(APP, paths);
      expect(inserted(APP, text).length).toBeGreaterThan(0);
      const leaves = new Set([...navigator(APP), ...paths.map((path) => path.replaceAll('/', ' > '))]);
      expect(navigator(text).sort()).toEqual([...leaves].sort());
      expect(add(text, paths).text).toBe(text);
    });
    fc.assert(property, { seed: 20_240_611, numRuns: 300 });
  });
});

describe('groups', () => {
  const appGroup = (lines: string) => APP.replace('path = App;\n\t\t\tsourceTree = "<group>";', lines);

  it.each([
    ['missing folders', APP, 'App/Models/User/A.h', 'App > Models > User > A.h'],
    ['the project folder', APP, 'A.h', 'A.h'],
    ['a folder outside', APP, '../Shared/A.h', '../Shared/A.h'],
    ['SOURCE_ROOT', appGroup('path = a/b; sourceTree = SOURCE_ROOT;'), 'a/b/A.h', 'a/b > A.h'],
    ['<absolute>', appGroup('path = /code/x; sourceTree = "<absolute>";'), '../x/A.h', '/code/x > A.h'],
    ['projectDirPath', APP.replace('projectDirPath = ""', 'projectDirPath = ..'), '../App/A.h', 'App > A.h'],
    ['decomposed accents', appGroup('path = "e\u0301";'), '\u00e9/A.h', 'e\u0301 > A.h'],
  ])('places a file by %s', (_, project, path, leaf) => {
    expect(navigator(add(project, [path]).text)).toContain(leaf);
  });

  it('prefers a group with a path to its name-only child', () => {
    const nested = APP.replace(/\t+\w+ \/\* Products \*\/,\n/, '').replace(
      /\t+\w+ \/\* AppDelegate\.h \*\/,\n/,
      '$&\t\t\t\tA10000000000000000000033,\n',
    );
    expect(navigator(add(nested, ['App/A.h']).text)).toContain('App > A.h');
  });

  it('leaves alone files that the project has', () => {
    expect(add(APP, ['App/main.m'])).toEqual({ text: APP, notes: [] });
    expect(add(SYNCHRONIZED, ['App/Deep/A.m', 'AppTests/ATests.m'])).toEqual({ text: SYNCHRONIZED, notes: [] });
  });
});

describe('targets', () => {
  const TWO = withTarget(APP, 'Kit', 'framework');
  const RENAMED = TWO.replace('PBXProject "App"', 'PBXProject "Suite"');

  it('lists those that are not tests', () => {
    const { targets } = new OpenProject('/App.xcodeproj/project.pbxproj', withTarget(TWO, 'UI', 'bundle.ui-testing'));
    expect(targets.products.map(({ name }) => name)).toEqual(['Kit', 'App']);
  });

  it('compiles sources and tests in their own targets', () => {
    const { text } = add(APP, ['App/A.h', 'App/A.m', 'AppTests/ATests.m']);
    expect(sources(text, 'App')).toEqual(['AppDelegate.m', 'main.m', 'A.m']);
    expect(sources(text, 'AppTests')).toEqual(['AppTests.m', 'ATests.m']);
  });

  it('takes the one given, then the one with sources in the group, then the one named like the project', () => {
    expect(sources(add(TWO, ['App/A.m'], { target: 'Kit' }).text, 'Kit')).toEqual(['A.m']);
    expect(sources(add(RENAMED, ['App/New/A.m']).text, 'App')).toContain('A.m');
    const shared = withTarget(APP, 'Kit', 'framework', 'A10000000000000000000023');
    expect(sources(add(shared, ['App/A.m']).text, 'App')).toContain('A.m');
  });

  it('names the choices when none stands out or the name is unknown', () => {
    expect(() =>
      add(RENAMED, ['AppTests/A.m'], { files: [{ path: '/code/project/AppTests/A.m', test: false }] }),
    ).toThrow(/compile A\.m.*"Kit", "App"/);
    expect(() => add(TWO, ['App/A.h'], { target: 'Nope' })).toThrow(/no target named "Nope".*"Kit", "App"/);
    expect(() => add(TWO, ['App/A.h'], { testTarget: 'Nope' })).toThrow(/no test target named "Nope".*"AppTests"/);
  });

  it('takes the test target given, or else the one that tests the chosen target', () => {
    const project = withTarget(TWO, 'KitTests', 'bundle.unit-test');
    expect(sources(add(project, ['App/A.m', 'ATests.m']).text, 'AppTests')).toContain('ATests.m');
    expect(sources(add(project, ['ATests.m'], { testTarget: 'KitTests' }).text, 'KitTests')).toEqual(['ATests.m']);
  });

  it('only groups a test when there is no unit-test target', () => {
    const { text, notes } = add(APP.replace('unit-test', 'ui-testing'), ['AppTests/ATests.m']);
    expect(navigator(text)).toContain('AppTests > ATests.m');
    expect(text).not.toContain('ATests.m in Sources');
    expect(notes).toEqual([expect.stringMatching(/ATests\.m.*no unit-test target/)]);
  });
});

it.each([
  ['XML', '<?xml version="1.0"?>\n<plist><dict/></plist>', /an XML property list/],
  ['JSON', JSON.stringify(parse(APP), null, 2), /a JSON property list/],
  ['a conflict', APP.replace('\tobjectVersion', '<<<<<<< HEAD\n$&'), /merge-conflict markers/],
  ['a truncated file', APP.slice(0, 900), /cannot be read/],
  ['another property list', '{ a = b; }', /no project/],
])('refuses %s', (_, text, message) => {
  expect(() => add(text, ['App/A.m'])).toThrow(InputError);
  expect(() => add(text, ['App/A.m'])).toThrow(message);
});
