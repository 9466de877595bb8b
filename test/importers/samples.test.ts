import { expect } from 'vitest';
import { parseJson } from '../../src/importers/parse-json.js';
import { shapeOfNumbers, shapeOfStrings } from '../../src/importers/samples/scalars.js';
import { elementHint } from '../../src/importers/words.js';
import { test } from '../support/sandbox.js';
import { command, entriesIn, imported } from './support.js';

test('samples merge, and what is sometimes absent or null is optional', async ({ box }) => {
  box.write({
    'user-1.json': { name: 'Ada', age: 36, nick_name: null, tags: [], home_page: 'https://a.example/' },
    'user-2.json': { name: 'Bo', nick_name: 'b', tags: ['x'], home_page: 'https://b.example/', spare: null },
  });
  await command(box, 'import user-1.json user-2.json --prefix XYZ');
  expect(box.read('objc.yaml')).toBe(`types:
  - model: XYZUser
    json: true
    json-keys: snake_case
    properties:
      - name:NSString
      - age:NSInteger?
      - nickName:NSString?
      - tags:NSArray<NSString>
      - homePage:NSURL
      - (freeform) spare:id?
`);
});

test('equal shapes share a class, and a tree holds itself', async ({ box }) => {
  const leaf = { text: 'b', votes: 1, replies: [] };
  const { XYZRoot, XYZAddress, XYZThread } = await imported(box, {
    'a.json': {
      billingAddress: { city: 'Oslo', floor: null },
      shippingAddress: { floor: 2, city: 'Bern' },
      thread: { text: 'a', votes: 2, replies: [{ ...leaf, replies: [leaf] }] },
    },
  });
  expect(XYZRoot.members).toEqual(['billingAddress:XYZAddress', 'shippingAddress:XYZAddress', 'thread:XYZThread']);
  expect(XYZAddress.members).toEqual(['city:NSString', 'floor:NSInteger?']);
  expect(XYZThread.members).toContain('replies:NSArray<XYZThread>');
});

test('objects keyed by ids are dictionaries, and mixed values are freeform', async ({ box }) => {
  const { XYZRoot, notes } = await imported(box, {
    'a.json': {
      users: { u1: { name: 'a' }, u2: { name: 'b' } },
      teams: { red: { id: 'red' }, blue: { id: 'blue' } },
      counts: { '2024-01-01': 1 },
      sessions: { '0b9d6c2e-52f1-4c5e-9f6a-1d2e3f4a5b6c': true },
      address: { line1: 'a', line2: 'b' },
      mixed: [1, 'a'],
      gaps: [1, null],
      empty: {},
    },
  });
  expect(XYZRoot.members).toEqual([
    'users:NSDictionary<NSString, XYZUser>',
    'teams:NSDictionary<NSString, XYZTeam>',
    'counts:NSDictionary<NSString, NSInteger>',
    'sessions:NSDictionary<NSString, BOOL>',
    'address:XYZAddress',
    '(freeform) mixed:NSArray<id>',
    '(freeform) gaps:NSArray<id>',
    '(freeform) empty:NSDictionary<NSString, id>',
  ]);
  expect(notes).toEqual([
    expect.stringMatching(/^#\/mixed\/\* .*number, string/),
    expect.stringMatching(/^#\/gaps\/\* /),
  ]);
});

test('an array at the top is a collection', async ({ box }) => {
  const entries = await imported(box, { 'categories.json': [{ id: 1 }] }, '--prefix XYZ');
  expect(entries.XYZCategories).toMatchObject({ collection: 'XYZCategories', of: 'XYZCategory', json: true });
});

test('any key gives a legal name', async ({ box }) => {
  const names = {
    ...{ user_id: 'userID', 'image-urls': 'imageURLs', HTTPStatus: 'httpStatus', MAX_SIZE: 'maxSize' },
    ...{ id: 'idValue', identifier: 'identifier', description: 'summary', int: 'intValue' },
    ...{ '+1': 'plus1', '-1': 'minus1', '3d': 'value3d', '@type': 'atType', type: 'type', '': 'value' },
    ...{ Größe: 'grosse', 名前: 'mingQian', 'a b': 'aB', a_b: 'aB2', coder: 'coderValue' },
  };
  const sample = Object.fromEntries(Object.keys(names).map((key) => [key, 'x']));
  const { XYZRoot } = await imported(box, { 'a.json': sample });
  expect(XYZRoot.members.map((text) => /(\w+):NSString$/.exec(text)[1])).toEqual(Object.values(names));
});

test('types keep clear of the system, the spec and the headers', async ({ box }) => {
  box.write({ 'Owner.h': '@interface Owner : NSObject\n@end\n', 'objc.yaml': 'types:\n  - class: Shop\n' });
  await imported(box, { 'post.json': { comment: { a: 1 }, owner: { b: 1 }, shop: { c: 1 }, time: { d: 1 } } }, '');
  expect(Object.keys(entriesIn(box))).toEqual(['Shop', 'Post', 'PostComment', 'PostOwner', 'PostShop', 'PostTime']);
});

test.for([
  ['NSURL', 'https://a.example/x?y=1%20#z'],
  ['NSString', 'https://a.example/a b'],
  ['NSString', 'https://a.example/{id}'],
  ['NSString', 'https://a.example/é'],
  ['NSUUID', '0B9D6C2E-52F1-4C5E-9F6A-1D2E3F4A5B6C'],
  ['NSString', '0b9d6c2e-52f1-4c5e-9f6a-1d2e3f4a5b6c'],
  ['NSDate', '2024-02-29T01:02:03.450Z'],
  ['NSDate', '2024-02-29'],
  ['NSString', '2023-02-29'],
  ['NSString', '2024-02-29T01:02:03+02:00'],
  ['NSString', '2024-02-29T01:02:03.123456Z'],
  ['NSString', '2024-02-29T01:02:03'],
  ['NSString', '0001-01-01T00:00:00Z'],
])('%s is the type that keeps %s', ([type, text]) => expect(shapeOfStrings([text]).type).toBe(type));

test.for([
  ['NSInteger', '[0, -2147483648]'],
  ['int64_t', '[9007199254740993, -9223372036854775808]'],
  ['uint64_t', '[18446744073709551615]'],
  ['NSDecimalNumber', '[18446744073709551615, -1]'],
  ['NSDecimalNumber', '[9007199254740993, 0.5]'],
  ['NSDecimalNumber', '[0.12345678901234567890123]'],
  ['double', '[1.0, 2, 0.10000000000000001, 1e300]'],
  [undefined, '[1e400]'],
])('%s is the type that keeps %s', ([type, list]) =>
  expect(shapeOfNumbers(parseJson(list, '') as never)?.type).toBe(type),
);

test('an element is named in the singular', () => {
  const hints = ['addresses', 'categories', 'children', 'statuses', 'movies', 'user_list', 'status', 'data'];
  expect(hints.map(elementHint).join()).toBe('address,category,child,status,movie,user,status Item,data Item');
});
