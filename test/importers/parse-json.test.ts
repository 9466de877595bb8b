/** The quick reader of JSON gives what the careful one gives. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { JsonNumber } from '../../src/importers/json.js';
import { parseAtOnce, parseJson, parseStepwise } from '../../src/importers/parse-json.js';
import { fuzzing } from '../support/random-requests.js';

/** Two maps count as equal in any order, and two lists do not. */
function ordered(value) {
  if (value instanceof Map) return { members: [...value].map(([key, member]) => [key, ordered(member)]) };
  return Array.isArray(value) ? value.map(ordered) : value;
}

const PIECES = String.raw`a 0 1 20 - : , [ { é 😀 __proto__ \" \\ \/ \n \u0000 \u0001 \u0031 \u0061 \ud83d`.split(' ');
const string = fc.array(fc.constantFrom(...PIECES), { maxLength: 3 }).map((pieces) => `"${pieces.join('')}"`);
const number = fc.constantFrom(
  '0',
  '-0',
  '-12',
  '999999999999999',
  '9007199254740993',
  '0.5',
  '1.0',
  '1e3',
  '-2.50E+10',
  '1e999',
  '18446744073709551615',
);
const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('true', 'false', 'null'),
    string,
    number,
    fc.array(tie('json'), { maxLength: 4 }).map((items) => `[${items.join(', ')}]`),
    fc.array(fc.tuple(string, tie('json'))).map((pairs) => `{${pairs.map((pair) => pair.join(' :')).join(',\n')}}`),
  ),
}));

test('keys keep their order, and numbers their digits', () => {
  expect(ordered(parseAtOnce('{"b": 1.10, "2": "3", "1": "\\u00014"}')).members).toEqual([
    ['b', new JsonNumber('1.10')],
    ['2', '3'],
    ['1', '\u00014'],
  ]);
});

test('both readers agree', () => {
  const texts = [...fc.sample(json, fuzzing(2000)), `[${'"a",'.repeat(2500)}"1",1]`];
  for (const text of texts) expect(ordered(parseAtOnce(text)), text).toStrictEqual(ordered(parseStepwise(text, '')));
});

test.for([
  ['a', '\\u0061'],
  ['1', '\\u0031'],
  ['/', '\\/'],
])('the last member counts where %s is also spelt %s', ([plain, escaped]) => {
  expect([...parseAtOnce(`{"${escaped}": "first", "${plain}": "second", "${escaped}": "last"}`)]).toEqual([
    [plain, 'last'],
  ]);
});

test('both have the same limit on depth', () => {
  const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);
  expect(parseAtOnce(nested(100))).toEqual(parseStepwise(nested(100), ''));
  for (const depth of [101, 1_000_000])
    expect(() => parseJson(nested(depth), 'a.json')).toThrow('a.json:1:101: Over the limit of 100 levels.');
});

test('a string that is not closed does not end at a number', () => {
  expect(() => parseJson('["a\\1]', 'a.json')).toThrow('a.json:1:2: Not valid JSON');
});

test('a number is no key', () => {
  expect(() => parseJson('{1: 2}', 'a.json')).toThrow('a.json:1:2: Not valid JSON: expected a key in double quotes');
});
