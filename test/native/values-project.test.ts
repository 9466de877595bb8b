/** The value options as a project gives them: in settings, beside `types`, and in one-off runs that read headers. */
import { readFileSync } from 'node:fs';
import { CLI, ROOT, test } from '../support/sandbox.js';
import { checkStrictly, run } from './toolchain.js';
import { merged, prelude } from './values-prelude.js';

const SPEC = `prefix: XYZ
json-keys: snake_case
json-tag: kind
support: Support
types:
  - class: Store
  - model: Pet
    json: true
    properties: [bornAt:NSDate, 'toy:XYZToy?']
  - model: Dog
    super: XYZPet
    properties: [trickCount:int]
  - variant: Toy
    case: ['ball(sizeCM:int)']
  - model: Owner
    json: true
    json-keys: camelCase
    properties: ['allPets:NSArray<XYZPet>']
`;

test('settings and the keys beside types reach every value, and share one pair of support files', async ({
  box,
  expect,
}) => {
  box.write({
    'objc.yaml': SPEC,
    '.yo-rc.json': '{ "generator-objc": { "json-dates": "day", "json-lenient": true } }',
  });
  await box.ok('apply');
  box.edit('XYZSupport.m', 'NS_ASSUME_NONNULL_END', '// Mine.\n\nNS_ASSUME_NONNULL_END');
  await box.ok('model Tag text:NSString --json --save');
  await box.ok('apply --check');
  expect(box.read('XYZSupport.m')).toContain('// Mine.');
  expect(box.read('XYZTag.m')).toContain('XYZSupportLenientStringFromJSON');
  await run(
    merged(box.sources()),
    `GIVES(XYZOwner, "{'allPets': [{'kind': 'dog', 'born_at': '2020-01-02', 'trick_count': '3', 'toy': {'kind': 'ball', 'size_cm': 5}}]}",
                     "{'allPets': [{'kind': 'dog', 'born_at': '2020-01-02', 'trick_count': 3, 'toy': {'kind': 'ball', 'size_cm': 5}}]}");`,
    { prelude },
  );
});

test('a subclass finds the tag in its header, and is told if there is none', async ({ box, expect }) => {
  await box.ok('model XYZPet name:NSString --json --support XYZSupport');
  box.edit('XYZSupport.m', 'NS_ASSUME_NONNULL_END', '// Mine.\n\nNS_ASSUME_NONNULL_END');
  const told = await box.ok('model XYZCat lives:int --super XYZPet --support XYZSupport');
  expect(told.stdout + told.stderr).toMatch(/reads XYZCat back as XYZPet[^]*--json-tag/);
  expect(box.read('XYZSupport.m')).toContain('// Mine.');

  await box.ok('model XYZPet name:NSString --json-tag kind --force');
  const quiet = await box.ok('model XYZCat lives:int kind:NSString --super XYZPet --force');
  expect(quiet.stdout + quiet.stderr).not.toContain('--json-tag');
  await run(merged(box.sources()), `KEEPS(XYZPet, "{'kind': 'cat', 'name': 'Tom', 'lives': 9}");`, { prelude });
});

test('the commands in the manual run, and their output compiles', async ({ box, expect }) => {
  const pages = ['json', 'archives'].map((name) => readFileSync(`${ROOT}/docs/${name}.md`, 'utf8')).join('');
  const commands = [...pages.matchAll(/```sh\n([^]*?)```/g)].map(([, body]) => body).join('');
  const script = `objc-gen() { "${process.execPath}" "${CLI}" "$@"; }\n${commands}`;
  const { status, stderr } = await box.start(['bash', '-ec', script]).done;
  expect(status, stderr).toBe(0);
  await checkStrictly(merged(box.sources()), { analyze: !!process.env.OBJC_FUZZ_RUNS, headersAlone: false });
});

test("a subclass that would have its base's name in JSON is told so", async ({ box, expect }) => {
  await box.gen('model XYZUser a:int --json-tag type');
  expect((await box.gen('model ABCUser --super XYZUser')).stderr).toContain(
    "ABCUser is 'user' in JSON, and so is XYZUser",
  );
  expect((await box.gen('model DEFUser --super XYZUser --json-name other')).stderr).toBe('');
});
