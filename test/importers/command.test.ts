import { readFileSync, truncateSync } from 'node:fs';
import { expect } from 'vitest';
import { ROOT, test } from '../support/sandbox.js';
import { command, entriesIn, imported, object } from './support.js';

const BOMB = `a0: &a0 [x, x]\n${Array.from({ length: 40 }, (_, at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]\n`).join('')}`;

test.for([
  ['a.json', '{\n  "a": 1,\n}', "a.json:3:1: Not valid JSON: expected a key in double quotes, but found '}'."],
  ['a.json', '{"a": [1 2]}', "a.json:1:10: Not valid JSON: expected ','"],
  ['a.json', '{"a": NaN}', "a.json:1:7: Not valid JSON: unexpected 'NaN'."],
  ['a.json', '{"a": 1} // b', 'a.json:1:10: Not valid JSON: JSON has no comments.'],
  ['a.json', '{"a": "b', 'a.json:1:7: Not valid JSON: this string is not closed'],
  ['a.json', '{}\n{}', 'a.json:2:1: Not valid JSON: expected the end of the file'],
  ['a.json', '', 'a.json:1:1: Not valid JSON: expected a value, but found the end.'],
  ['a.json', '['.repeat(100_000), 'a.json:1:101: Over the limit of 100 levels.'],
  ['a.json', '5', 'holds only a number'],
  ['a.yaml', 'a: b\n c: d\n', 'a.yaml:2: Not valid YAML'],
  ['a.yaml', BOMB, 'Aliases expand to over the limit'],
  [
    'a.json',
    object({ a: { $ref: '#/nowhere' } }),
    "a.json#/properties/a: The reference '#/nowhere' leads to no schema.",
  ],
  ['a.json', object({ a: { $ref: 'b.json' } }), "The reference is to 'b.json', and there is no such file."],
  ['a.json', { $schema: 'http://json-schema.org/draft-07/schema#', type: 'string' }, 'nothing to make a type of'],
] as const)('bad input %#: the error says where, and nothing is written', async ([name, text, message], { box }) => {
  await expect(imported(box, { [name]: text })).rejects.toThrow(message);
  expect(box.list()).toEqual([name]);
});

test('files that are missing, too large or of different kinds are refused', async ({ box }) => {
  box.write({
    'big.json': '',
    'list.json': [],
    'one.json': { a: 1 },
    'schema.json': object({ a: { type: 'string' } }),
  });
  truncateSync(box.path('big.json'), 33 * 2 ** 20);
  const refusals = {
    '': 'A file is missing',
    'none.json': 'none.json does not exist',
    'big.json': 'over the limit of 32 MiB',
    'one.json list.json': 'Import them separately',
    'one.json schema.json': 'Import them separately',
    'one.json --name ../X': 'not a valid name',
  };
  for (const [line, message] of Object.entries(refusals))
    await expect(command(box, `import ${line}`)).rejects.toThrow(message);
});

test.for([
  ['UTF-8 with a mark', Buffer.from('\ufeff{"café": 1}\r\n')],
  ['UTF-16', Buffer.from('\ufeff{"café": 1}', 'utf16le')],
  ['UTF-16 with no mark', Buffer.from('{"café": 1}', 'utf16le').swap16()],
  ['Latin-1', Buffer.from('{"café": 1}', 'latin1')],
] as const)('reads %s', async ([, bytes], { box }) => {
  expect((await imported(box, { 'a.json': bytes })).XYZRoot.members).toEqual(['(json="café") cafe:NSInteger']);
});

test('--dry-run shows the entries and writes nothing', async ({ box }) => {
  const { printed } = await command(box.write({ 'user.json': { name: 'a' } }), 'import user.json --dry-run');
  expect(printed.join('\n')).toMatch(/create User\.h[^]* - name:NSString[^]*Nothing was written/);
  expect(box.list()).toEqual(['user.json']);
});

test('asks for what is missing, once', async ({ box }) => {
  box.write({ 'my user.json': { name: 'a' } });
  const answers = { file: 'my\\ user.json', name: 'Member', prefix: 'XYZ' };
  const { printed } = await command(box, 'import', answers);
  expect(printed.at(-1)).toContain("objc-gen import 'my user.json' --name Member --prefix XYZ --yes");
  expect(Object.keys(entriesIn(box))).toEqual(['XYZMember']);
  expect((await command(box, 'import', answers)).asked).toEqual(['file', 'file2']);
  await expect(command(box, 'import', { file: 'none.json' })).rejects.toThrow('Asked again');
});

test('an error in a spec that is about to be made names the line that it would have', async ({ box }) => {
  const importing = command(
    box.write({ 'a.json': { b: { c: 1 } } }),
    'import a.json --name XYZRoot --support XYZRootB',
  );
  await expect(importing).rejects.toThrow(/objc\.yaml:9: 'XYZRootB': the support files would replace/);
  expect(box.list()).toEqual(['a.json']);
});

test('the first import puts files where apply then looks for them', async ({ box }) => {
  box.write({ '.yo-rc.json': { 'generator-objc': {} }, ' Models/user.json': { a: 1 } });
  expect((await box.gen(['import', 'user.json'], ' Models')).status).toBe(0);
  await box.ok('apply --check');
});

test('writes into objc.json too', async ({ box }) => {
  await command(box.write({ 'objc.json': { types: [] }, 'user.json': { a: 1 } }), 'import user.json');
  await command(box.write({ 'user.json': { b: 1 } }), 'import user.json');
  expect(JSON.parse(box.read('objc.json')).types).toEqual([{ model: 'User', json: true, properties: ['b:NSInteger'] }]);
});

test("yo gives the manual's entries for the manual's sample, and apply agrees", async ({ box }) => {
  const page = readFileSync(`${ROOT}/docs/import.md`, 'utf8');
  const block = (language) => new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``).exec(page)[1];
  const { status, stderr } = await box.write({ 'order.json': block('json') }).yo('objc:import order.json --prefix XYZ');
  expect(status, stderr).toBe(0);
  expect(box.read('objc.yaml')).toBe(block('yaml'));
  await box.ok('apply --check');
});
