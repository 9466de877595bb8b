/** Every sort of type with every JSON attribute and option. It is slow, so it runs only in the long mode. */
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { make } from '../support/make.js';
import { checkStrictly, runXCTest } from './toolchain.js';

const AROUND = [
  `enum XYZLevel --case '(json=LOW, alias=l) low' --case high --unknown low --tests`,
  `enum XYZRole --strings --case '(alias=root) admin' --case guest --unknown guest --tests`,
  'model XYZPart size:int --json',
];

const TYPES =
  `BOOL=YES|int8_t=1|uint32_t|uint64_t=2|float=0.5|CGRect|NSRange={1, 2}|XYZLevel=.high|BOOL?=YES|int?=-1|NSUInteger?|
  float?=0.5|XYZLevel?|NSString="a"|NSMutableString?|NSNumber|NSNumber=1|NSNumber?|NSDecimalNumber|NSDecimalNumber?|NSDate|NSDate?|
  NSURL?|NSUUID|NSData?|XYZRole|XYZRole?|XYZPart|XYZPart?|id|id?|id=@"a"|NSArray|NSDictionary?|NSArray<id>=[]|NSSet<id>|
  NSMutableDictionary<NSString, id>|NSArray<NSDictionary<NSString, id>>?|NSArray<BOOL>|NSSet<XYZLevel>?|NSOrderedSet<float>|
  NSMutableArray<NSDate>?|NSDictionary<NSString, NSArray<NSDate>>|NSDictionary<NSString, XYZRole>|NSArray<XYZPart>|
  NSDictionary<NSString, NSDecimalNumber>?`.split(/\|\s*/);

const ATTRIBUTES = [
  'json=k#',
  'json-path=a.b.k#',
  'date=day',
  'date="yyyyMMdd"',
  'date=milliseconds',
  'lossy',
  'redact',
]
  .flatMap((each) => [each, `freeform, ${each}`])
  .concat('lazy', 'freeform, noinit', 'was=old#');

const SUBJECTS = [
  'model XYZThing --json',
  'model XYZThing --json --json-lenient --mutable --builder --json-keys kebab-case --json-tag t',
  'model XYZThing --json --json-lenient --support XYZSupport --json-dates seconds',
  'model XYZThing --json --no-coding',
  'variant XYZThing --json --json-lenient --support XYZSupport',
  'variant XYZThing --json --no-coding',
];

function commandFor(subject, properties) {
  const words = [...subject.split(' '), '--tests'];
  return subject.startsWith('model')
    ? [...words, ...properties]
    : [...words, ...properties.flatMap((property, index) => ['--case', `case${index}(${property})`])];
}

function isAccepted(command) {
  try {
    return !!make(...AROUND, command);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

async function verify(files) {
  await checkStrictly(files, { analyze: false, headersAlone: false });
  const { ok, output } = await runXCTest(files);
  expect(ok, output).toBe(true);
}

describe.runIf(process.env.OBJC_FUZZ_RUNS)('compiles and passes its own test case', { timeout: 0 }, () => {
  test.each(SUBJECTS)('%s', async (subject) => {
    const properties = ATTRIBUTES.flatMap((list, row) =>
      TYPES.map((type, column) => `(${list.replace('#', `${row}x${column}`)}) p${row}x${column}:${type}`),
    ).filter((property) => isAccepted(commandFor(subject, [property])));
    expect(properties.length).toBeGreaterThan(150);
    await verify(make(...AROUND, commandFor(subject, properties)));
  });

  test('collections', async () => {
    const elements = [
      'NSInteger',
      'XYZLevel',
      'NSDate --json-dates seconds',
      'id --freeform',
      'NSArray<id> --freeform',
      'XYZPart',
    ];
    const options = [
      '--kind set --lossy',
      '--kind dictionary --json-lenient',
      '--support XYZSupport --immutable',
      '--no-coding',
    ];
    const commands = elements.flatMap((of, row) =>
      options.map((rest, column) => `collection XYZList${row}x${column} --json --tests --of ${of} ${rest}`),
    );
    await verify(make(...AROUND, ...commands));
  });
});
