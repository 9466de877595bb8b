import fc from 'fast-check';
import { expect } from 'vitest';
import { checkStrictly } from '../native/toolchain.js';
import { test } from '../support/sandbox.js';
import { roundTrips } from './round-trip.js';
import { api, command, INTEGER, object, ref, STRING } from './support.js';

const HOSTILE = [
  '*/ int x; /*',
  '"); abort(); ("',
  '../../up',
  'a\\',
  'line\nbreak',
  '??/',
  '%@ %n',
  '{{name}}',
  '\u202e',
  '@param x <b>',
  '# a: b',
];
const RESERVED =
  'id self class description hash init new newValue copy alloc retain isa coder JSON error delegate linux __proto__ 名前';
const keys = [...HOSTILE, ...RESERVED.split(' ')];

const SAMPLES = {
  Keys: JSON.stringify(Object.fromEntries(keys.map((key, index) => [key, index % 2 ? key : { [key]: index }]))),
  Values: `{"big": 9007199254740993, "least": -9223372036854775808, "most": 18446744073709551615,
    "huge": 123456789012345678901234567890, "price": 70.01, "ids": [9007199254740993, 1], "flags": [true, false],
    "at": "2024-02-29T01:02:03Z", "exact": "2024-02-29T01:02:03.000Z", "zero": "2024-02-29T01:02:03+00:00",
    "local": "2024-02-29T01:02:03+02:00", "days": ["1999-12-31"], "uuid": "0B9D6C2E-52F1-4C5E-9F6A-1D2E3F4A5B6C",
    "url": "https://a.example/b%20c?d=1#e", "mixed": [1, "a", null, {"b": [true]}], "byID": {"17": {"n": null}, "18": {"n": 1.5}},
    "deep": ${'['.repeat(15)}1${']'.repeat(15)}}`,
  Spans: '{"all": [0.23146799999999246, 0.31803900000000596, 0.050053335337711245], "one": -0.47208000000000183}',
  Rows: '[{"a": 1, "rows": [{"a": 2, "rows": []}]}, {"a": 3, "b": false, "rows": []}]',
  Mixed: '[1, "a", null]',
};

const ZOO = api({
  Zoo: object(
    {
      pets: { type: 'array', items: ref('Pet') },
      gate: ref('Gate'),
      labels: object({ main: STRING }, { additionalProperties: STRING }),
      dataSource: { ...INTEGER, nullable: true },
      delegate: { ...STRING, format: 'uri', nullable: true },
      ...Object.fromEntries(
        HOSTILE.map((text) => [text, { enum: HOSTILE, default: text, description: text }]).slice(0, 2),
      ),
      texts: object(Object.fromEntries(HOSTILE.map((text) => [text, { ...STRING, default: text, description: text }]))),
      type: { enum: ['key', 'true', ''] },
    },
    { description: HOSTILE.join('\n') },
  ),
  Pet: object({ kind: STRING }, { discriminator: { propertyName: 'kind' } }),
  Cat: { allOf: [ref('Pet'), object({ lives: INTEGER })] },
  Lion: { allOf: [ref('Cat')] },
  Gate: {
    ...object({ way: STRING, width: INTEGER }),
    oneOf: [ref('Open'), ref('Shut')],
    discriminator: { propertyName: 'way' },
  },
  Open: { allOf: [ref('Gate'), object({ since: { ...STRING, format: 'date' } })] },
  Shut: object({ lock: { type: 'boolean' } }),
});

const zoo = (gate) =>
  JSON.stringify({
    pets: [{ kind: 'Pet' }, { kind: 'Cat', lives: 9 }, { kind: 'Lion', lives: 1 }],
    gate,
    labels: { main: 'a', other: 'b' },
    [HOSTILE[0]]: HOSTILE[4],
    [HOSTILE[1]]: HOSTILE[3],
    texts: Object.fromEntries(HOSTILE.map((text) => [text, text])),
    type: '',
  });

const { OBJC_FUZZ_RUNS: runs = '0', OBJC_FUZZ_SEED: seed = '1' } = process.env;

/** Few keys and leaves, so that shapes repeat and clash. */
function randomSamples(count: number): string[] {
  const leaf = fc.constantFrom(null, true, 0, -7, 2 ** 40, 0.5, '', 'a', '2020-01-02', 'https://a.example/');
  const { record } = fc.letrec((tie) => ({
    record: fc.dictionary(fc.constantFrom(...keys.slice(8, 16), '1', 'A', 'a'), tie('value'), { maxKeys: 4 }),
    value: fc.oneof(
      { maxDepth: 3 },
      leaf,
      tie('record'),
      fc.array(tie('record'), { maxLength: 3 }),
      fc.array(tie('value'), { maxLength: 2 }),
    ),
  }));
  return fc.sample(record, { numRuns: count, seed: Number(seed) }).map((value) => JSON.stringify(value));
}

test('imported code compiles strictly, and gives its JSON back through an archive', async ({ box }) => {
  const samples = [
    ...Object.entries(SAMPLES),
    ...randomSamples(Number(runs) / 20).map((json, at) => [`Random${at}`, json]),
  ];
  for (const [name, json] of samples)
    await command(box.write({ 'in.json': json }), `import in.json --name XYZ${name} --support XYZSupport`);
  await command(box.write({ 'zoo.json': ZOO }), 'import zoo.json --prefix ZOO');
  await command(box, 'apply --check');
  expect(box.list().filter((name) => !/^(?:\.objc.*|\w+\.(?:[hm]|json|yaml))$/.test(name))).toEqual([]);

  const trips = [
    ...samples.map(([name, json]) => [`XYZ${name}`, json]),
    ['ZOOZoo', zoo({ way: 'Open', width: 2, since: '2020-01-02' })],
    ['ZOOZoo', zoo({ way: 'Shut', width: 2, lock: true })],
  ] as [string, string][];
  // The last is no instance of its schema, which shows that a loss would be seen.
  const faults = await roundTrips(box.sources(), [
    ...trips,
    ['ZOOZoo', zoo({ way: 'Shut', width: 2, lock: true, extra: 1 })],
  ]);
  expect(faults).toEqual([...trips.map(() => []), [expect.stringContaining('#/gate/extra')]]);
  await checkStrictly(box.sources(), { analyze: false, headersAlone: false });
});
