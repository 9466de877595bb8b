/** Input files as people really have them, and limits on them. */
import { readFileSync } from 'node:fs';
import { describe } from 'vitest';
import { CLI, test } from '../support/sandbox.js';

const MAC_ROMAN = { é: 0x8e, '©': 0xa9 };
const SAVED_AS = {
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'trailing spaces': (text) => Buffer.from(text.replaceAll('\n', '  \n')),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  'Mac Roman': (text) => Buffer.from([...text].map((character) => MAC_ROMAN[character] ?? character.charCodeAt(0))),
};

const INPUTS = {
  '.yo-rc.json': '{\n  "generator-objc": {\n    "organization": "Café ©"\n  }\n}\n',
  '.clang-format': '# Café\nBasedOnStyle: LLVM\nIndentWidth: 3\n',
  '.objc/templates/partials/file-header.hbs': '{{#if organization}}\n// Société {{organization}}\n{{/if}}\n',
  'objc.yaml': `types:\n  - class: ABCA\n    super: ABCBase\n    properties:\n      - 'drink:NSString="café"'\n  - delegate: ABCBase\n    required: didGo\n`,
  'ABCBase.h':
    '// Café\n@interface ABCBase : NSObject\n- (instancetype)initWithSize:(int)size NS_DESIGNATED_INITIALIZER;\n@end\n',
  'ABCBase.m': '// Café\n#import "ABCBase.h"\n@implementation ABCBase\n@end\n',
};

describe.concurrent('input files', () => {
  test.for(Object.keys(SAVED_AS))(
    'give the same result with %s, and keep that form when edited',
    async (form, { box, other, expect }) => {
      await other.write(INPUTS).ok('apply');
      box.write(Object.fromEntries(Object.entries(INPUTS).map(([name, text]) => [name, SAVED_AS[form](text)])));
      expect(await box.yo('objc:apply')).toMatchObject({ status: 0 });
      expect(box.files(/^ABCA\./)).toEqual(other.files(/^ABCA\./));
      expect(box.read('ABCA.m')).toMatch(/Société Café ©[^]*\n {3}self = \[super initWithSize:size\][^]*@"café"/);

      for (const each of [box, other]) await each.ok('class ABCB --save');
      for (const name of form === 'trailing spaces' ? [] : ['ABCBase.h', 'ABCBase.m', 'objc.yaml']) {
        expect(readFileSync(box.path(name)), name).toEqual(SAVED_AS[form](other.read(name)));
      }
    },
  );

  test.for([
    ['Latin-1 or Mac Roman', '\xc7 \xc8'],
    ['UTF-8 with a stray byte', 'caf\xc3\xa9 \xe9'],
    ['GBK', '\xd6\xd0\xce\xc4'],
  ])('text in %s is not guessed at', async ([, bytes], { box, expect }) => {
    box.write({ 'objc.yaml': Buffer.from(`types:\n  - error: XYZA\n    case: [a=${bytes}]\n`, 'latin1') });
    expect((await box.gen('apply')).stderr).toMatch(/^objc.yaml:3: The file is not valid UTF-8.*Save it as UTF-8.\n$/);
  });

  test('a spec pasted from a web page, with non-breaking spaces, is read', async ({ box, expect }) => {
    await box
      .write({ 'objc.yaml': 'types:\n  - class: XYZA\n    properties:\n      - size: int\n'.replaceAll(' ', '\u00a0') })
      .ok('apply');
    expect(box.read('XYZA.h')).toContain('int size;');
  });

  test('a name that differs only in case from a file that is there is refused', async ({ box, expect }) => {
    box.write({ 'XYZURL.h': '' });
    expect(await box.gen('class XYZUrl --force')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('differ only in case'),
    });
  });

  const lines = (count, line) => Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
  const capped = (box, flags = '') =>
    box.start(['sh', '-c', `ulimit -t 20; exec "${process.execPath}" --max-old-space-size=128 "${CLI}" apply ${flags}`])
      .done;
  const aliases = lines(20, (level) => `a${level + 1}: &a${level + 1} [${`*a${level}, `.repeat(9)}*a${level}]`);
  const withTemplates = (templates) => ({
    'objc.yaml': 'types:\n  - class: XYZA\n    properties: [a:int, b:int, c:int]',
    ...Object.fromEntries(templates.map(([name, text]) => [`.objc/templates/partials/${name}.hbs`, text])),
  });

  test.for([
    ['aliases', { 'objc.yaml': `a0: &a0 x\n${aliases}` }, 'Aliases expand to over the limit'],
    ['nesting', { 'objc.yaml': `types: ${'['.repeat(100_000)}` }, 'Not valid YAML'],
    ['size', { 'objc.yaml': `# ${'x'.repeat(17 * 1024 * 1024)}` }, 'over the limit of 16 MiB'],
    ['types', { 'objc.yaml': `types:\n${'  - class: A\n'.repeat(50_001)}` }, 'Over the limit of 50000 types'],
    [
      'properties',
      { 'objc.yaml': `types:\n  - class: A\n    properties: [${'a:int, '.repeat(2001)}]` },
      'Over the limit of 2,000 properties',
    ],
    [
      'superclasses',
      { 'objc.yaml': `types:\n${lines(5000, (index) => `  - { model: XYZA${index}, super: XYZA${index + 1} }`)}` },
      'objc.yaml:2: Over the limit of 100 superclasses',
    ],
    [
      'loops in a template',
      withTemplates([['file-header', '{{#each @root.properties}}'.repeat(30) + '{{/each}}'.repeat(30)]]),
      'file-header.hbs:1: Over the limit of 2000000 steps',
    ],
    [
      'partials in a template',
      withTemplates([
        ['file-header', '{{> p0}}'],
        ...Array.from({ length: 12 }, (_, index) => [`p${index}`, `{{> p${index + 1}}}`.repeat(10)]),
        ['p12', ''],
      ]),
      'Over the limit of 2000000 steps',
    ],
    [
      'structs of structs',
      {
        'objc.yaml': 'types:\n  - model: XYZA\n    properties: [a:S10, b:S40]',
        'S.h': `typedef struct { int a; } S0;\n${lines(40, (at) => `typedef struct { ${lines(8, (field) => `S${at} f${field};`)} } S${at + 1};`)}`,
      },
      'the fields of S40 are not known',
    ],
  ])(
    'input past the limit on %s is refused under a cap on memory and processor time',
    async ([, files, message], { box, expect }) => {
      const before = box.write(files).list();
      const { status, stderr } = await capped(box);
      expect([status, box.list()]).toEqual([2, before]);
      expect(stderr).toContain(message);
    },
  );

  test('a typedef of typedefs without end is taken for an opaque type, with a note', async ({ box, expect }) => {
    box.write({
      'objc.yaml': 'types:\n  - class: XYZA\n    properties: [a:T9000]',
      'T.h': `typedef int T0;\n${lines(9000, (at) => `typedef T${at} T${at + 1};`)}`,
    });
    expect(await capped(box)).toMatchObject({ status: 0, stderr: expect.stringContaining('more than 12 typedefs') });
    expect(box.read('XYZA.h')).toContain('T9000 a;');
  });

  test('a huge file that changes throughout is compared and merged under the same cap', async ({ box, expect }) => {
    const spec = (stem) =>
      `types:\n  - model: XYZA\n    properties:\n${lines(1500, (at) => `      - ${stem}${at}:NSURL`)}`;
    await box.write({ 'objc.yaml': spec('a') }).ok('apply');
    expect(await capped(box.write({ 'objc.yaml': spec('b') }), '--check')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('differ in over 2000 lines'),
    });
    box.edit('XYZA.m', '@end', '// mine\n@end');
    expect((await capped(box)).status).toBe(0);
    expect(box.read('XYZA.m')).toMatch(/_b1499 = b1499;[^]*\/\/ mine\n@end/);
    expect(box.read('XYZA.m')).not.toContain('_a1');
  });
});
