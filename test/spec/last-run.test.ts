/** A large apply remembers its inputs. Whichever of them changes, the next run has to notice. */
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { listFolder } from '../../src/workspace/disk/read.js';
import { test } from '../support/sandbox.js';

const PROTOCOLS = Array.from({ length: 200 }, (_, index) => `  - protocol: XYZP${index}\n`).join('');
const FILES = {
  '.yo-rc.json': '{"generator-objc": {"out": "Made"}}',
  'objc.yaml': `types:\n  - { class: XYZSub, super: XYZBase, properties: [a:int, b:XYZLate] }\n${PROTOCOLS}`,
  'Own/Base.h': '@interface XYZBase : NSObject\n- (instancetype)initWithA1:(int)a1 NS_DESIGNATED_INITIALIZER;\n@end\n',
};

test('apply --check notices a change to anything that it depends on', async ({ box, expect }) => {
  await box.write(FILES).ok('apply');
  const folder = join(box.env.XDG_CACHE_HOME, 'generator-objc');
  const original = box.files();
  const changes = {
    'objc.yaml': FILES['objc.yaml'].replace('a:int', 'c:int'),
    '.yo-rc.json': FILES['.yo-rc.json'].replace('Made', 'Mode'),
    'Own/Base.h': FILES['Own/Base.h'].replace('A1', 'A2'),
    'Own/Late.h': 'typedef int XYZLate;\n',
    '.objc/templates/partials/file-header.hbs': '// Ours\n',
    'Made/XYZP7.h': '<<<<<<< HEAD\n',
    'Made/XYZP8.h': undefined,
    '.objc/generated/XYZP9.txt': undefined,
  };
  for (const [name, text] of Object.entries(changes)) {
    await box.ok('apply --check');
    if (text === undefined) rmSync(box.path(name));
    else box.write({ [name]: text });
    expect((await box.gen('apply --check')).status, name).toBe(1);
    if (name in original) box.write({ [name]: original[name] });
    else rmSync(box.path(name));
  }
  const { stdout } = await box.ok('apply --check');
  expect((await box.gen('apply --check --tests')).status).toBe(1);

  // A note that is planted in the memory shows that the memory is what answers.
  const memory = join(folder, listFolder(folder)[0]);
  const plant = (text) => writeFileSync(memory, text);
  plant(
    JSON.stringify({
      ...JSON.parse(box.read(`../.cache/generator-objc/${listFolder(folder)[0]}`)),
      notes: ['Planted.'],
    }),
  );
  expect(await box.ok('apply --check')).toMatchObject({ stdout, stderr: 'note: Planted.\n' });
  plant('{"request');
  expect((await box.ok('apply --check')).stdout).toBe(stdout);
});
