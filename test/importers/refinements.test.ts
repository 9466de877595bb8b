/** Keys that a schema names anywhere for a value come back with that value. */
import { expect } from 'vitest';
import { run, runXCTest } from '../native/toolchain.js';
import { merged, prelude } from '../native/values-prelude.js';
import { test } from '../support/sandbox.js';
import { roundTrips } from './round-trip.js';
import { api, command, imported, INTEGER, object, ref, STRING } from './support.js';

const some = (properties, rest = {}) => object(properties, { required: [], ...rest });
const list = (items) => ({ type: 'array', items });
const when = (then) => ({ if: { properties: { a: { const: 'x' } } }, then });
const tagged = (kind, properties) => object({ kind: { const: kind }, ...properties });
const base = (properties, mapping = undefined) =>
  object(properties, { discriminator: { propertyName: 'kind', mapping } });

/** Each schema with its instances. Those with none are only referred to. */
const CASES = {
  Beside: [{ allOf: [some({ a: STRING }), when(some({ b: INTEGER }))] }, { a: 'x', b: 1 }],
  Inside: [
    some({ a: STRING, box: some({ b: INTEGER }) }, when(some({ box: some({ c: some({ d: STRING }) }) }))),
    { a: 'x', box: { b: 1, c: { d: 'e' } } },
  ],
  Differing: [
    some({ box: some({ b: INTEGER }) }, { oneOf: [STRING, INTEGER].map((c) => some({ box: some({ c }) })) }),
    { box: { c: 'text' } },
    { box: { c: 2 } },
  ],
  Elements: [
    some({ rows: { ...list(some({ b: INTEGER })), ...when(list(some({ c: STRING }))) } }),
    { rows: [{ b: 1, c: 'd' }] },
  ],
  Patterned: [some({ a: STRING }, when({ patternProperties: { '^x-': INTEGER } })), { a: 'x', 'x-b': 1 }],
  Unevaluated: [some({ a: STRING }, { unevaluatedProperties: INTEGER }), { a: 'x', b: 1 }],
  Tested: [
    { ...when(some({ b: INTEGER }, { required: ['c'] })), type: 'object' },
    { a: 'x', b: 1, c: true },
  ],
  Cases: [
    { oneOf: [tagged('p', { a: STRING }), tagged('q', { a: STRING })], ...when(some({ b: INTEGER })) },
    { kind: 'q', a: 'x', b: 1 },
  ],
  Event: [base({ kind: STRING, data: some({ a: STRING }) }), { kind: 'Paid', data: { a: 'x', sum: 1 } }],
  Paid: [{ allOf: [ref('Event'), object({ data: some({ sum: INTEGER }) })] }],
  Setting: [base({ kind: { enum: ['limit'] } }, { limit: 'Limit' }), { kind: 'limit', most: 1 }],
  Limit: [{ allOf: [ref('Setting'), object({ most: INTEGER })] }],
  Rule: [base({ kind: { enum: ['Quota'] } }), { kind: 'Quota', most: 1 }],
  Quota: [{ allOf: [ref('Rule'), object({ most: INTEGER })] }],
  Chain: [
    { type: 'object', ...when(some({ a: STRING, next: ref('Chain'), last: ref('Chain') })) },
    { next: { last: { a: 'x' } } },
  ],
  Pet: [base({ kind: { enum: ['house_cat', 'dog'] } }), { kind: 'house_cat', lives: 9 }, { kind: 'dog' }],
  HouseCat: [{ allOf: [ref('Pet'), object({ lives: INTEGER })] }],
  DogBody: [{ allOf: [ref('Pet')] }],
  Tool: [
    { oneOf: [ref('Search'), ref('Shell')], discriminator: { propertyName: 'kind' } },
    { kind: 'search' },
    { kind: 'search_2' },
  ],
  Search: [object({ kind: { enum: ['search', 'search_2'] } })],
  Shell: [tagged('shell', {})],
  Fault: [base({ kind: STRING }), { kind: 'gone', since: 1 }],
  Missing: [{ allOf: [ref('Fault'), object({ since: INTEGER })], 'x-ms-discriminator-value': 'gone' }],
  Coded: [
    some({ value: { oneOf: [ref('One'), ref('Two')], discriminator: { propertyName: 'kind' } } }),
    { value: { kind: 2, b: 3 } },
  ],
  One: [tagged(1, {})],
  Two: [tagged(2, { b: INTEGER })],
  Numbered: [base({ kind: INTEGER }, { 7: 'Seventh' }), { kind: 7, b: 1 }],
  Seventh: [{ allOf: [ref('Numbered'), object({ b: INTEGER })] }, { kind: 7, b: 1 }],
  Loose: [base({ kind: STRING }, { far: 'Far' }), { kind: 'far', b: 1 }],
  Far: [object({ b: INTEGER })],
  Link: [base({ href: STRING, kind: { enum: ['page', 'image'] } }), { href: 'a', kind: 'image' }],
  Shift: [base({ kind: { enum: ['daily', 'weekly'] } }), { kind: 'daily' }, { kind: 'weekly', day: 1 }],
  Weekly: [{ allOf: [ref('Shift'), object({ day: INTEGER })] }],
  Way: [
    base({ kind: { enum: ['phone', 'sms', 'mail', 'post'] } }),
    { kind: 'sms', code: 1 },
    { kind: 'phone', code: 1 },
    { kind: 'mail' },
    { kind: 'post' },
  ],
  Phone: [{ allOf: [ref('Way'), object({ kind: { enum: ['phone', 'sms'] }, code: INTEGER })] }],
  Item: [
    base({ kind: STRING }, { book: 'Book', novel: 'Book', thing: 'Item', other: 'Item' }),
    { kind: 'novel', pages: 1 },
    { kind: 'book', pages: 1 },
    { kind: 'other' },
  ],
  Book: [{ allOf: [ref('Item'), object({ pages: INTEGER })] }],
  Film: [{ allOf: [ref('Item'), object({ kind: { enum: ['book', 'novel', 'Film'] } })] }],
  Mixed: [some({ value: { anyOf: [STRING, when(some({ b: INTEGER }))] } }), { value: 'text' }],
  Tuple: [some({ row: { type: 'array', prefixItems: [STRING], items: true } }), { row: ['a', 1] }],
};

const schemas = Object.fromEntries(Object.entries(CASES).map(([name, [schema]]) => [name, schema]));

test('each instance comes back whole', async ({ box }) => {
  const entries = await imported(box, { 'a.json': api(schemas) }, '--prefix XYZ');
  const trips = Object.entries(CASES).flatMap(([name, [, ...instances]]) =>
    instances.map((each) => [`XYZ${name}`, JSON.stringify(each)] as [string, string]),
  );
  expect(await roundTrips(box.sources(), trips)).toEqual(trips.map(() => []));
  expect(entries.XYZInsideBox.members).toEqual(['b:NSInteger?', 'c:XYZInsideBoxC?']);
  expect(entries.XYZLimit).toMatchObject({ super: 'XYZSetting', 'json-name': 'limit' });
  expect(entries.XYZLink.members).toEqual(['href:NSString', 'kind:XYZLinkKind']);
  expect(entries.XYZShift['json-name']).toBe('daily');
  expect([entries.XYZPhoneSms.super, entries.XYZWayMail.super]).toEqual(['XYZPhone', 'XYZWay']);
  expect(entries.notes).toContainEqual(expect.stringMatching(/DogBody has no mapping.* taken to be 'dog'/));
  expect((await command(box, 'import a.json')).notes.filter((note) => note.startsWith('XYZ'))).toEqual([]);
});

test('a tag that no class can be found for gets a note', async ({ box }) => {
  const { notes } = await imported(box, {
    'a.json': api({
      Lone: base({ kind: STRING }),
      Way: base({ kind: { enum: ['a', 'b'] } }),
      Sixth: { allOf: [ref('Way'), object({ code: INTEGER })] },
    }),
  });
  expect(notes.map((note) => note.replace(/^\S*\//, ''))).toEqual([
    "Sixth has no mapping, and its name is no value of 'kind'. Give its entry the right one.",
    "Lone has a discriminator and no subclass, so it refuses any 'kind' but its own name.",
    "Way has no subclass for 'a', 'b' in 'kind', and refuses such JSON.",
  ]);
});

test('a class follows its tag from a family of one to a property, and to a family again', async ({ box }) => {
  const Way = base({ kind: { enum: ['mail', 'post', 'sms'] } });
  const Sms = { allOf: [ref('Way'), object({ code: INTEGER })] };
  await imported(box, { 'a.json': api({ Way: base({ kind: STRING }) }) });
  for (const schemas of [{ Way }, { Way, Sms }]) {
    await imported(box, { 'a.json': api(schemas) });
    expect(await roundTrips(box.sources(), [['XYZWay', '{"kind": "post"}']])).toEqual([[]]);
  }
});

test('what takes in one case adds nothing to the others, and a closed class gets no untyped key', async ({ box }) => {
  const entries = await imported(box, {
    'a.json': api({
      Cat: tagged('cat', {}),
      Dog: tagged('dog', {}),
      Home: some(
        { a: STRING, pet: { oneOf: [ref('Cat'), ref('Dog')] } },
        {
          ...when(some({ pet: { allOf: [ref('Cat'), some({ lives: INTEGER })] } }, { required: ['b'] })),
          additionalProperties: false,
        },
      ),
    }),
  });
  expect([entries.XYZCat.members, entries.XYZDog.members]).toEqual([
    ['kind:NSString', 'lives:NSInteger?'],
    ['kind:NSString'],
  ]);
  expect(entries.XYZHome.members).toEqual(['a:NSString?', 'pet:XYZHomePet?']);
});

test('an archive from before a class kept its whole object still opens', async ({ box }) => {
  await imported(box, { 'a.json': object({ a: STRING }, { additionalProperties: INTEGER }) });
  await run(
    merged(box.sources()),
    `XYZRoot *root = Holding(XYZRoot.class, @{@"a" : @"x"});
     CHECK([root.JSONObject isEqual:@{@"a" : @"x"}] && [root.sourceJSON isEqual:@{}]);
     CHECK(!Holding(XYZRoot.class, @{@"a" : @"x", @"sourceJSON" : @1}));`,
    { prelude },
  );
});

test('generated test cases pass for a class whose members come back with more than they had', async ({ box }) => {
  const pet = { oneOf: [tagged('cat', {}), tagged('dog', {})] };
  const labels = object({ main: STRING }, { additionalProperties: STRING });
  const schema = api({ Home: object({ pet }), Shelf: object({ all: list(labels) }), Pets: list(pet) });
  await imported(box, { 'a.json': schema }, '--prefix XYZ --tests');
  const { ok, output } = await runXCTest(box.sources());
  expect(ok, output).toBe(true);
});
