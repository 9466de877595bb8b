import { cpSync, statSync, utimesSync } from 'node:fs';
import { describe } from 'vitest';
import { generate, InputError } from '../../src/index.js';
import { PATTERNS } from '../../src/patterns/index.js';
import { checkStrictly } from '../native/toolchain.js';
import { CLI, test } from '../support/sandbox.js';

const DELEGATE = `XYZFeed 'tags:NSDictionary<NSString, NSURL>' --force --required 'didLoad:(NSData *)data' --required '- (void)feedDidEnd:(XYZFeed *)feed' --property size:int=1 --tests=false`;

describe.concurrent('both hosts', () => {
  test('give the same bytes as each other and as the exported function', async ({ box, other, expect }) => {
    expect((await other.yo(`objc:delegate ${DELEGATE}`)).status).toBe(0);
    await box.ok(`delegate ${DELEGATE}`);
    const files = generate({
      generator: 'delegate',
      name: 'XYZFeed',
      properties: ['tags:NSDictionary<NSString, NSURL>', 'size:int=1'],
      options: { required: ['didLoad:(NSData *)data', '- (void)feedDidEnd:(XYZFeed *)feed'] },
    });
    expect(Object.keys(box.files())).toEqual(['XYZFeed.h', 'XYZFeed.m', 'XYZFeedDelegate.h']);
    expect(other.files()).toEqual(box.files());
    expect(Object.fromEntries(files.map(({ path, contents }) => [path, contents]))).toEqual(box.files());
    expect(() => generate({ generator: 'singelton', name: 'A' })).toThrow(InputError);
  });

  test.for(['gen', 'yo'])(
    '%s never waits, and writes nothing on bad input or a conflict',
    async (host, { box, expect }) => {
      const run = (line) => (host === 'yo' ? box.yo(`objc:${line}`) : box.gen(line));
      expect(await run('singleton')).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(/^A name is missing.*\n$/),
      });
      expect(await run('singleton XYZA --styl open')).toMatchObject({
        status: 2,
        stderr: "Unknown option '--styl'. Did you mean --style?\n",
      });
      box.write({ 'XYZA.m': 'mine' });
      expect(await run('singleton XYZA')).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('XYZA.m already exists'),
      });
      expect(box.list()).toEqual(['XYZA.m']);
      expect((await run('singleton --force XYZA')).status).toBe(0);
      expect(box.read('XYZA.m')).toContain('dispatch_once');

      utimesSync(box.path('XYZA.h'), 1000, 1000);
      expect((await run('singleton XYZA --force')).stdout).toContain('identical XYZA.h');
      expect(statSync(box.path('XYZA.h')).mtimeMs).toBe(1_000_000);
    },
  );

  test('yo runs several generators, and refuses a comma that would cut an argument off', async ({ box, expect }) => {
    expect((await box.yo('objc:singleton XYZA, objc enum XYZB --case a')).status).toBe(0);
    expect(box.list()).toEqual(['XYZA.h', 'XYZA.m', 'XYZB.h', 'XYZB.m']);
    expect(await box.yo(`objc:error XYZC --case 'a=One,' --case b`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('comma'),
    });
  });

  test('yo shows our help', async ({ box, expect }) => {
    expect((await box.yo('objc:model --help')).stdout).toMatch(
      /^Usage: yo objc:model Name[^]*--archive-file[^]*Examples:\n {2}yo objc:model XYZPerson/,
    );
    expect((await box.yo('objc --help')).stdout).toMatch(/Values:\n {2}model +A value/);
  });
});

describe.concurrent('objc-gen', () => {
  test.for(PATTERNS.map(({ name }) => name))(
    'the examples of %s work when pasted into bash and zsh',
    async (name, { box, expect }) => {
      const examples = (await box.ok(`${name} --help`)).stdout.split('Examples:\n')[1].trim().split('\n');
      for (const shell of ['bash', 'zsh']) {
        const lines = examples.map((line, index) => `mkdir -p ${shell}/${index} && (cd ${shell}/${index} && ${line})`);
        const { status, stderr } = await box.start([
          shell,
          '-ec',
          `objc-gen() { "${process.execPath}" "${CLI}" "$@"; }\n${lines.join(' && ')}`,
        ]).done;
        expect(status, stderr).toBe(0);
      }
      expect(Object.values(box.files(/^zsh/))).toEqual(Object.values(box.files(/^bash/)));
      // An extension's examples are about a class of the reader's.
      const store =
        name === 'extension'
          ? { 'XYZStore.h': '#import <Foundation/Foundation.h>\n@interface XYZStore : NSObject\n@end\n' }
          : {};
      await checkStrictly({ ...store, ...box.sources() }, { analyze: false });
    },
  );

  test('needs no dependency, and so loads none, for a plain run', async ({ box, expect }) => {
    for (const name of ['dist', 'package.json'])
      cpSync(CLI.replace('dist/objc-gen.cjs', name), box.path(`bare/${name}`), { recursive: true });
    expect(
      await box.start([process.execPath, 'bare/dist/objc-gen.cjs', 'model', 'XYZB', 'a:NSString']).done,
    ).toMatchObject({ status: 0 });
  });

  test('--dry-run shows what would change and writes nothing', async ({ box, expect }) => {
    await box.ok('class XYZA');
    const before = box.files();
    const { stdout } = await box.ok('class XYZA size:int --tests --force --dry-run');
    expect(stdout).toMatch(
      /overwrite XYZA.h[^]*create XYZATests.m[^]*\n\+@property \(nonatomic\) int size;[^]*Nothing was written/,
    );
    expect(box.files()).toEqual(before);
  });

  test('--quiet prints only errors, and --report json lists outcomes', async ({ box, expect }) => {
    expect(await box.ok('class A --prefix XYZ --out a/b --quiet --super XYZUnknown')).toMatchObject({
      stdout: '',
      stderr: '',
    });
    box.write({ 'a/b/XYZA.m': '' });
    const { stdout, status } = await box.gen('class XYZA --out a/b --super XYZUnknown --report json');
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      written: false,
      files: [
        { path: 'a/b/XYZA.h', outcome: 'identical' },
        { path: 'a/b/XYZA.m', outcome: 'conflict' },
      ],
    });
  });

  test.for([
    ['modle XYZA', "Unknown generator 'modle'. Did you mean model?"],
    ['model ../XYZA', 'not a valid name'],
    ['extension XYZA --name ../../x', 'not a valid extension name'],
    ['model XYZA --super', '--super needs a value'],
    ['model XYZA --mutable=maybe', "'mutable' takes true or false"],
    ['singleton XYZA --style onse', 'Did you mean once?'],
    ['model XYZA -mutable', 'Did you mean --mutable?'],
    [`class XYZA '- (void)go'`, 'is a method'],
    ['templates ejct', 'Did you mean eject?'],
    ['apply', 'There is no objc.yaml'],
  ])('refuses %s in a line', async ([line, message], { box, expect }) => {
    const { status, stderr } = await box.gen(line);
    expect([status, stderr.split('\n').length, box.list()]).toEqual([2, 2, []]);
    expect(stderr).toContain(message);
  });
});
