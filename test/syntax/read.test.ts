import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { outlineOf } from '../../src/syntax/outline.js';
import { readSource } from '../../src/syntax/read.js';
import { walk } from '../../src/syntax/source.js';
import { CASES } from '../native/contract-cases.js';
import { make } from '../support/make.js';
import { fuzzing } from '../support/random-requests.js';

const all = (text) => [...walk(readSource(text).declarations)];
const identities = (text) =>
  all(text).flatMap(({ kind, identity }) =>
    /directive|comment|skipped/.test(kind) ? [] : `${kind === 'opaque' ? '?' : ''}${identity}`,
  );

/** The text that the ranges give, each of which has to start where the one before it ended. */
function putTogether(text) {
  const ranges = (list) =>
    list.flatMap((each) => (each.members ? [each.head, ...ranges(each.members), each.tail] : each));
  return ranges(readSource(text).declarations).reduce(
    (whole, { start, end }) =>
      start === whole.length && end >= start ? whole + text.slice(start, end) : `${whole}<gap>`,
    '',
  );
}

describe('declarations', () => {
  test.each([
    [
      'macros around them',
      'MY_BEGIN\nMY_API(1) @interface A : B\nMY_EXPORT_MODULE()\n- (void)a MY_OLD("x");\n@end\nMY_END',
      'MY_BEGIN|@interface A|MY_EXPORT_MODULE ( )|-a|MY_END',
    ],
    ['every branch of an #if', '#if A\nvoid a(void) {}\n#elif B\nvoid b(void) {}\n#else\nint c;\n#endif', 'a|b|c'],
    [
      'branches that each open a brace',
      '@implementation A\n- (void)a {\n#if A\nif (a) {\n#else\nif (b) {\n#endif\n}\n}\n+ (void)b {}\n@end',
      '@implementation A|-a|+b',
    ],
    [
      'branches that each start a method',
      '@implementation A\n#if A\n- (void)a:(int)a\n#else\n- (void)a:(long)a\n#endif\n{}\n- (void)b {}\n@end',
      '@implementation A|-a:|-b',
    ],
    [
      'branches that each start a class',
      '#if A\n@interface A : B\n#else\n@interface A : C\n#endif\n- (void)a;\n@end',
      '@interface A|-a',
    ],
    [
      '@end and braces in text',
      '@implementation A\n- (id)a { /* } @end */ return @"} @end" ?: \'}\'; // }\n}\n- (void)b {}\n@end',
      '@implementation A|-a|-b',
    ],
    [
      'ivars',
      '@implementation A {\n@private\nint _a, _b;\nvoid (^_c)(void);\n}\n@end',
      '@implementation A|ivars|@private|_a|_c',
    ],
    [
      'C++',
      'namespace n { class C { int a; }; }\ntemplate <class T> T f(T a) { return R"(})"; }\nC::C() : a{1}, b(2) {}\nstd::map<int, int> m = {{1, 2}};\n@implementation A\n- (std::vector<int> &)a {}\n@end',
      'n|f|C|m|@implementation A|-a',
    ],
    [
      'odd selectors',
      '@interface A\n- a;\n- (void)b:(int)b :(int)c;\n+ (void)d:(id)d, ...;\n@end',
      '@interface A|-a|-b::|+d:',
    ],
    [
      'a macro for a body',
      '@implementation A\n- (id)init MY_RAISES(@selector(b))\n- (void)b {}\n@end',
      '@implementation A|-init|-b',
    ],
    ['a semicolon before a body', '@implementation A (B)\n- (void)a; {}\n@end', '@implementation A (B)|-a'],
    [
      'on after a brace that is not closed',
      '@implementation A\n- (void)a {\nif (a) {\n}\n- (void)b {}\n@end',
      '@implementation A|?- ( void ) a { if ( a ) { }|-b',
    ],
  ])('reads %s', (_, text, expected) => {
    for (const end of ['\n', '\r\n', '\r']) expect(identities(text.replaceAll('\n', end))).toEqual(expected.split('|'));
    expect(putTogether(text)).toBe(text);
  });

  test('a property may have several names, and @synthesize an ivar for each', () => {
    const [, property, synthesis] = all(
      '@interface A\n@property (copy, getter = b) NSArray<K, V> *a, *b MY_OLD;\n@synthesize a = c, b;\n@end',
    );
    expect(property).toMatchObject({
      attributes: ['copy', 'getter=b'],
      declarators: ['a', 'b'].map((name) => ({ name, type: 'NSArray<K, V> *' })),
      macros: ['MY_OLD'],
    });
    expect(synthesis).toMatchObject({
      names: [
        { name: 'a', ivar: 'c' },
        { name: 'b', ivar: undefined },
      ],
    });
  });

  test('a declaration has the comments right above it and after it, and no others', () => {
    const text = '// Loose.\n\n/// Above.\nint a; // After.\n// Of b.\nint b;\n';
    expect(all(text).map(({ start, end }) => text.slice(start, end))).toEqual([
      '// Loose.\n',
      '\n/// Above.\nint a; // After.\n',
      '// Of b.\nint b;\n',
    ]);
  });
});

describe('any text comes back whole, and nothing throws', () => {
  const check = (text) => {
    expect(putTogether(text)).toBe(text);
    outlineOf(text);
  };
  const WORDS = [
    ...'@interface @implementation @protocol @property @synthesize @end @optional typedef struct enum NS_ENUM( MY_X MY_BEGIN extern "C" int a R"( #if #else #endif /* */ // \\ é'.split(
      ' ',
    ),
    ...'(){}<>[]^*-+:;,="\'#@',
    ...['\n', '\n', '\n\n', '\r\n', '\r', '\n#if 0\n', '\n#if A\n', '\n#else\n', '\n#endif\n', '\n- (void)a'],
  ];

  test('a soup of tokens', () => {
    const soup = fc.array(fc.constantFrom(...WORDS), { maxLength: 40, size: 'max' });
    fc.assert(
      fc.property(soup, fc.constantFrom(' ', ''), (words, gap) => check(words.join(gap))),
      fuzzing(3000),
    );
  });

  test('generated code, which has nothing opaque, and the same with damage', () => {
    const files = Object.values(CASES).flatMap((commands) => Object.values(make(...commands)));
    for (const text of files) expect(all(text).filter(({ kind }) => kind === 'opaque')).toEqual([]);
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(30), fc.constantFrom('', ...WORDS)), { maxLength: 4 });
    const damaged = (text, [place, length, word]) =>
      text.slice(0, place % text.length) + word + text.slice((place % text.length) + length);
    const small = files.filter((text) => text.length < 6000);
    fc.assert(
      fc.property(fc.constantFrom(...small), damage, (text, list) => check(list.reduce(damaged, text))),
      fuzzing(500),
    );
  });
});

test('a pasted property with several names gives one property for each', () => {
  const header = make(['class', 'XYZA', '@property (nonatomic, copy, nullable) NSArray<NSURL *> *a, *b;'])['XYZA.h'];
  for (const name of ['a', 'b'])
    expect(header).toContain(`@property (nonatomic, copy, nullable) NSArray<NSURL *> *${name};`);
});
