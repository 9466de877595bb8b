/** Every sort of type with every attribute, which random requests take too long to cover. */
import { describe, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { make } from '../support/make.js';
import { defaultFor, SURROUNDINGS } from '../support/random-requests.js';
import { checkStrictly } from './toolchain.js';

const VALUES = 'BOOL|int|uint64_t|float|CGFloat|NSRange|CGRect|XYZLevel'.split('|');
const REFERENCES =
  `NSString|NSNumber|NSURL|NSMutableString|NSArray<XYZPart>|NSMutableSet<NSString>|NSDictionary<XYZPart, NSMutableData>|
  XYZPart|XYZRole|id|id<NSCopying>|id<XYZNamed>|NSObject<XYZNamed>|Class|SEL|dispatch_block_t|void (^)(BOOL)|const char *`.split(
    /\|\s*/,
  );
const TYPES = [...VALUES, ...REFERENCES.flatMap((type) => [type, `${type}?`])];

const ATTRIBUTES =
  `readonly atomic strong copy weak unsafe_unretained class class,per-subclass lazy noinit private privateset
  null_resettable validate=YES transient`.split(/\s+/);
const SUBJECTS = [
  'class XYZThing --failable --factory',
  'model XYZThing --mutable --builder',
  'singleton XYZThing',
  'category XYZPart --name More',
];

/** The long mode takes the attributes in pairs too. */
const lists = [
  ...ATTRIBUTES,
  ...(process.env.OBJC_FUZZ_RUNS
    ? ATTRIBUTES.flatMap((a, at) => ATTRIBUTES.slice(at + 1).map((b) => `${a},${b}`))
    : []),
];

function isAccepted(command) {
  try {
    return !!make(...SURROUNDINGS.slice(0, 2), 'model XYZPart size:int', SURROUNDINGS[3], command);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

describe.concurrent.each(SUBJECTS)('%s', (subject) => {
  test(
    'compiles with each type and attribute that it accepts',
    { timeout: process.env.OBJC_FUZZ_RUNS ? 0 : 600_000 },
    async ({ expect }) => {
      const failures = [];
      let count = 0;
      for (const list of lists) {
        const properties = TYPES.flatMap((type) => [type, ...(defaultFor(type) ? [`${type}=${defaultFor(type)}`] : [])])
          .map((type, index) => `(${list}) member${index}:${type}`)
          .filter((property) => isAccepted([...subject.split(' '), property]));
        if (properties.length === 0) continue;
        count += properties.length;
        const files = make(...SURROUNDINGS, [...subject.split(' '), ...properties]);
        const needed = Object.entries(files).filter(([name]) => /\.h$|Thing|More/.test(name));
        await checkStrictly(Object.fromEntries(needed), { analyze: false, headersAlone: false }).catch((error) =>
          failures.push(`(${list})\n${error.message}`),
        );
      }
      expect(failures.join('\n\n'), failures.join('\n\n')).toBe('');
      expect(count).toBeGreaterThan(300);
    },
  );
});
