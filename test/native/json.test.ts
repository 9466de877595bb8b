import { describe, expect, test } from 'vitest';
import { jsonKeyFor } from '../../src/patterns/values/json-keys.js';
import { make, split } from '../support/make.js';
import { CHECKS, TYPES } from './json-cases.js';
import { checkStrictly, run } from './toolchain.js';
import { merged, prelude } from './values-prelude.js';

const linesOf = (files, name) => files[name].split('\n').length;
const shared = TYPES.map(split).map((words) => (words[0] === 'enum' ? words : [...words, '--support', 'XYZSupport']));

describe.concurrent('JSON', () => {
  test('every feature works in both directions, in files that stand alone', async () => {
    const files = make(...TYPES);
    await run(merged(files), CHECKS, { prelude });
    await checkStrictly(files, { analyze: false, headersAlone: false });
  });

  test('and with the helpers in a support file, which makes each file shorter', async () => {
    const [alone, files] = [make(...TYPES), make(...shared)];
    expect(linesOf(files, 'XYZSloppy.m')).toBeLessThan(0.7 * linesOf(alone, 'XYZSloppy.m'));
    await run(merged(files), CHECKS, { prelude });
    if (process.env.OBJC_APPLE_SDK) await checkStrictly(files, { analyze: false });
  });
});

test('the text of the support files depends on their name alone', () => {
  const [plain, other] = ['a:int', 'b:NSDate --json --json-lenient --no-coding --import A.h --doc text'].map((rest) =>
    make(`model XYZA ${rest} --support XYZSupport`),
  );
  for (const name of ['XYZSupport.h', 'XYZSupport.m']) expect(other[name]).toBe(plain[name]);
});

test('dates do without the option for fractions of a second, which raises before iOS 11.2', () => {
  expect(make('model XYZA at:NSDate --json')['XYZA.m']).not.toContain('WithFractionalSeconds');
});

test.each([
  ['avatarURL', 'avatar_url'],
  ['URLString', 'url_string'],
  ['imageURLs', 'image_urls'],
  ['userIDsByName', 'user_ids_by_name'],
  ['HTTPStatus', 'http_status'],
  ['line2Text', 'line2_text'],
  ['sha256', 'sha256'],
  ['isA', 'is_a'],
  ['xOffset', 'x_offset'],
  ['already_snake', 'already_snake'],
  ['_id', '_id'],
])('%s is %s', (name, key) => expect(jsonKeyFor(name, 'snake_case')).toBe(key));

test.each([
  [`model XYZA '(date=secs) a:NSDate' --json`, 'not a form of date'],
  [`model XYZA '(date="YYYY-MM-dd") a:NSDate' --json`, "week's year"],
  [`model XYZA a:NSDate --json --json-dates yyyy-MM-ddTHH:mm`, 'letter T'],
  [`model XYZA '(date=day) a:NSString' --json`, 'applies to an NSDate'],
  [`model XYZA '(lossy) a:NSString' --json`, 'applies to an array'],
  [`model XYZA '(freeform) a:NSString'`, 'applies to id'],
  [`model XYZA a:id`, '(freeform)'],
  [`model XYZA '(json-path=a..b) a:int' --json`, 'empty key'],
  [`model XYZA '(json=a, json-path=a.b) a:int' --json`, 'cannot be combined'],
  [`model XYZA user:int '(json-path=user.name) a:int' --json`, 'overlaps'],
  [`model XYZA '(json-path=user.name) a:int' user:int --json`, 'overlaps'],
  [`model XYZA userID:int userId:int --json --json-keys snake_case`, "JSON key 'user_id'"],
  [`model XYZA '(json-inline) a:int' --json`, 'applies to a model'],
  [`model XYZA --json --json-name a`, '--json-tag'],
  [`enum XYZA --case '(json=b) a' --case b`, "string 'b'"],
  [`enum XYZA --case '(jsn=b) a'`, "no attribute 'jsn'"],
  [`enum XYZA --case a --unknown b`, 'one of the cases'],
  [`enum XYZA --options --case '(json=a|b) a'`, "joined with '|'"],
  [`variant XYZA --json --case '(alias=b) a' --case b`, "string 'b'"],
  [`variant XYZA --json --json-tag t --case 'a(t:int)'`, 'names the case'],
  [`variant XYZA --json --unknown a --case 'a(n:int)'`, 'may not have'],
])('refuses %s', (command, message) => expect(() => make(command)).toThrow(message));

test('refuses two classes of a family with one name in JSON', () => {
  const family = [
    'model XYZPet --json-tag kind',
    'model XYZDog --super XYZPet',
    'model XYZHound --super XYZDog --json-name dog',
  ];
  expect(() => make(...family)).toThrow("XYZHound and XYZDog are both 'dog' in JSON");
});

test('a class with no prefix does not take the helpers of a type of Foundation', () =>
  run(
    merged(make('model Number digits:NSString --json', 'model Phone own:Number count:NSNumber --json')),
    `KEEPS(Phone, "{'own': {'digits': '1'}, 'count': 2}");`,
    { prelude },
  ));
