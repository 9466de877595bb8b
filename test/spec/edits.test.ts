/** Hand edits stay with their member, whatever the spec does next. */
import { cpSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { describe } from 'vitest';
import { run } from '../native/toolchain.js';
import { test } from '../support/sandbox.js';

const spec = (...entries) => ({ 'objc.yaml': `types:\n${entries.map((entry) => `  - { ${entry} }\n`).join('')}` });
const store = (rest) => spec(`class: XYZStore, properties: [n:int=0], ${rest}`);
/** Writes the body of the next method of this name, after a class's `@implementation` if one is given. */
const fill = (box, file, method, code, owner = '') =>
  box.edit(
    file,
    new RegExp(`(@implementation ${owner}[^]*?\\)${method} \\{\\n) *// TODO: Implement.`),
    `$1    ${code}`,
  );
const backups = (box) => Object.values(box.files(/^\.objc\/backup\/\d.*\.m$/)).join();

describe.concurrent('an edit', () => {
  test('stays in its method and its class when methods and cases are reordered', async ({ box, expect }) => {
    const both = (methods, cases) =>
      spec(
        `class: XYZStore, properties: [n:int=0], method: [${methods}]`,
        `cluster: XYZShelf, method: ['(int)size'], case: [${cases}]`,
      );
    await box.write(both('save, erase', 'small, large')).ok('apply');
    fill(box, 'XYZStore.m', 'save', '_n = Seven();');
    box.edit('XYZStore.m', '- (void)save', 'static int Seven(void) {\n    return 7;\n}\n\n$&');
    fill(box, 'XYZShelf.m', 'size', 'if (self) return 3;', 'XYZSmallShelf');
    for (const [methods, cases] of [
      ['erase, save', 'large, small'],
      ['save, erase', 'small, large'],
      ['erase, other, save', 'large, small'],
    ])
      await box.write(both(methods, cases)).ok('apply');
    expect(box.read('XYZStore.m')).toMatch(/erase \{[^]*other \{[^]*save \{/);
    await run(
      box.sources(),
      `XYZStore *store = [XYZStore new];
       [store erase]; CHECK(store.n == 0);
       [store save]; CHECK(store.n == 7);
       CHECK(XYZShelf.smallShelf.size == 3 && XYZShelf.largeShelf.size == 0);`,
    );
  });

  test('stops the run when its method goes, and --force backs it up and keeps the others', async ({ box, expect }) => {
    await box.write(store('method: [save, erase]')).ok('apply');
    fill(box, 'XYZStore.m', 'save', '_n = 7;');
    fill(box, 'XYZStore.m', 'erase', '_n = -1;');
    const before = box.write(store('method: [load, erase]')).files();
    const { status, stderr } = await box.gen('apply');
    expect(stderr).toMatch(/^XYZStore.m:\d+: .*-save in XYZStore.*rename.*--force/);
    expect([status, box.files()]).toEqual([1, before]);

    expect((await box.ok('apply --force')).stderr).toMatch(/saved in \.objc\/backup\/\d/);
    expect([backups(box), box.read('.objc/backup/.gitignore')]).toEqual([before['XYZStore.m'], '*\n']);
    await run(box.sources(), 'XYZStore *a = [XYZStore new]; [a load]; CHECK(a.n == 0); [a erase]; CHECK(a.n == -1);');
  });

  test('of the designated initializer follows it through every selector', async ({ box, expect }) => {
    await box.write(spec('class: XYZA')).ok('apply');
    box.edit('XYZA.m', '// Set up a new instance here.', 'Made++;');
    box.edit('XYZA.m', '@implementation', 'int Made;\n\n$&');
    for (const properties of ['a:int=1', 'a:int=1, b:int=2', 'c:int', 'c:int=3, a:int=1'])
      await box.write(spec(`class: XYZA, properties: [${properties}]`)).ok('apply');
    expect(box.read('XYZA.m').match(/Made\+\+/g)).toHaveLength(1);
    await run(box.sources(), 'CHECK([[XYZA alloc] initWithC:5 a:6].a == 6 && [XYZA new].c == 3 && Made == 2);', {
      prelude: 'extern int Made;',
    });
  });

  test('that is a comment goes where its property goes', async ({ box, expect }) => {
    const model = (properties) => spec(`model: XYZA, properties: [${properties}]`);
    await box.write(model('a:int, b:int, c:int')).ok('apply');
    box.edit('XYZA.h', /@property.* a;/, '/// About a.\n$& // Small.');
    await box.write(model('b:int, c:int, a:long')).ok('apply');
    expect(box.read('XYZA.h')).toMatch(/ c;\n\/\/\/ About a.\n@property.* long a; \/\/ Small.\n\n/);
    expect((await box.write(model('b:int, c:int')).ok('apply')).stderr).toContain('comment on the property a');
    expect(box.read('XYZA.h')).not.toMatch(/About|Small/);
    await run(box.sources(), 'CHECK([[XYZA alloc] initWithB:1 c:2].c == 2);');
  });

  test('that is a whole method is the only one when the spec gains it', async ({ box, expect }) => {
    await box.write(store('method: [save]')).ok('apply');
    box.edit('XYZStore.h', '@end', '- (void)reset;\n\n@end');
    box.edit('XYZStore.m', '@end', '- (void)reset {\n    _n = 9;\n}\n\n@end');
    await box.write(store('method: [reset, save]')).ok('apply');
    expect(Object.values(box.sources()).map((text) => text.match(/reset/g).length)).toEqual([1, 1]);
    await run(box.sources(), 'XYZStore *a = [XYZStore new]; [a reset]; CHECK(a.n == 9);');
  });

  test('of the layout is no conflict, and new lines follow it', async ({ box, other, expect }) => {
    const relaid = (text) =>
      text
        .replace(/^( *)(\S.*) \{$/gm, '$1$2\n$1{')
        .replace(/^(?: {4})+/gm, (spaces) => '\t'.repeat(spaces.length / 4));
    const model = (properties) => spec(`model: XYZA, properties: [${properties}]`);
    await box.write(model('a:NSString')).ok('apply');
    box.write({ 'XYZA.m': relaid(box.read('XYZA.m')) });
    for (const each of [box, other]) await each.write(model('a:NSString, b:NSURL')).ok('apply');
    expect(box.read('XYZA.m')).toBe(relaid(other.read('XYZA.m')));
    await run(box.sources(), 'CHECK([RoundTrip([[XYZA alloc] initWithA:@"" b:[NSURL URLWithString:@"a:b"]]) b]);');
  });
});

describe.concurrent('a file', () => {
  test('is followed when it is renamed or moved, unless that is in doubt', async ({ box, expect }) => {
    await box.write(store('method: [save]')).ok('apply');
    fill(box, 'XYZStore.m', 'save', '_n = 7;');
    mkdirSync(box.path('Model'));
    renameSync(box.path('XYZStore.h'), box.path('Model/XYZStore.h'));
    renameSync(box.path('XYZStore.m'), box.path('Model/XYZStore.mm'));
    await box.ok('apply --check');
    await box.write(store('method: [save, erase]')).ok('apply');
    expect(Object.keys(box.files(/^[^.].*\.[hm]+$/))).toEqual(['Model/XYZStore.h', 'Model/XYZStore.mm']);
    await run(
      { ...box.sources(), 'XYZStore.m': box.read('Model/XYZStore.mm') },
      'XYZStore *a = [XYZStore new]; [a erase]; [a save]; CHECK(a.n == 7);',
    );

    cpSync(box.path('Model/XYZStore.mm'), box.path('Old/Store.m'));
    const before = box.files();
    const { status, stderr } = await box.gen('apply');
    expect([status, box.files()]).toEqual([1, before]);
    expect(stderr).toContain('could be any of Model/XYZStore.mm, Old/Store.m');
  });

  test("moves, with its edits, when the entry's out changes", async ({ box, expect }) => {
    await box.write(store('method: [save]')).ok('apply');
    fill(box, 'XYZStore.m', 'save', '_n = 7;');
    const edited = box.read('XYZStore.m');
    expect((await box.write(store('method: [save], out: Model')).ok('apply')).stdout).toContain('XYZStore.m -> Model/');
    expect(box.files(/\.m$/)).toEqual({ 'Model/XYZStore.m': edited });
  });

  test('with conflict markers left in it fails the check', async ({ box, expect }) => {
    await box.write(store('method: [save]')).ok('apply');
    box.edit('XYZStore.m', /.*TODO.*\n/, '<<<<<<< HEAD\n$&=======\n>>>>>>> side\n');
    for (const command of ['apply --check', 'apply'])
      expect(await box.gen(command)).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/^XYZStore.m:\d+: .*markers/),
      });
  });

  test('from a one-off run is taken over by the same command with --save, and by no other', async ({ box, expect }) => {
    await box.ok('class XYZStore n:int=0 --method save');
    fill(box, 'XYZStore.m', 'save', '_n = 7;');
    for (const properties of ['n:int=0 m:int=0', 'n:long=0', '']) {
      const { status, stderr } = await box.gen(`class XYZStore ${properties} --method save --save`.replace('  ', ' '));
      expect([status, stderr], properties).toEqual([1, expect.stringContaining('cannot be taken over')]);
    }
    await box.ok('class XYZStore n:int=0 --method save --save');
    await box.ok('add XYZStore m:int=2');
    await run(box.sources(), 'XYZStore *a = [XYZStore new]; [a save]; CHECK(a.n == 7 && a.m == 2);');
  });

  test('is backed up before a one-off run overwrites it', async ({ box, expect }) => {
    const { stderr } = await box.write({ 'XYZA.m': 'mine' }).ok('class XYZA --force');
    expect(readFileSync(box.path(`${/saved in (.*)\./.exec(stderr)[1]}/XYZA.m`), 'utf8')).toBe('mine');
  });
});

test('--save says which members an entry loses', async ({ box, expect }) => {
  await box.ok('model XYZA a:int --save');
  expect((await box.ok('model XYZA b:int --save')).stderr).toMatch(/XYZA loses 'a:int'.*the add command/);
  expect((await box.ok('model XYZA b:long c:int --save')).stderr).not.toContain('loses');
});
