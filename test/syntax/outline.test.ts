import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Declared, DeclaredInterface } from '../../src/syntax/outline-types.js';
import { outlineOf as outline } from '../../src/syntax/outline.js';

function declared(text: string): Declared[] {
  const { declarations, errorLine } = outline(text);
  expect(errorLine).toBeUndefined();
  return declarations.map((each) => ({ ...each, macros: undefined }));
}
const names = (text: string) => declared(text).map((item) => item.name);
const members = (text: string) => (declared(text)[0] as DeclaredInterface).members;

describe('interfaces and protocols', () => {
  it.each([
    ['A : B', { superclass: 'B' }],
    ['URL : IO <P, Q> { @private int _x; }', { name: 'URL', superclass: 'IO', protocols: ['P', 'Q'] }],
    ['A<T> : B<T> <P>', { superclass: 'B', typeParameters: ['T'], protocols: ['P'] }],
    ['A<T> : B<T>', { superclass: 'B', typeParameters: ['T'] }],
    ['A : B<NSString *, id<P>>', { superclass: 'B' }],
    ['A : B<id>', { superclass: 'B' }],
    ['A<__covariant K : id<P, Q>, V> : B', { superclass: 'B', typeParameters: ['K', 'V'] }],
    ['A <P>', { protocols: ['P'] }],
    ['A<T> <P>', { typeParameters: ['T'], protocols: ['P'] }],
    ['A<T> (JSON) <P>', { category: 'JSON', typeParameters: ['T'], protocols: ['P'] }],
    ['A () <P>', { category: '', protocols: ['P'] }],
  ])('reads @interface %s', (head, rest) => {
    expect(declared(`@interface ${head}\n@end`)).toEqual([
      { kind: 'interface', name: 'A', typeParameters: [], protocols: [], final: false, members: [], ...rest },
    ]);
  });

  it.each([
    ['__attribute__((objc_subclassing_restricted))', true],
    ['MY_EXPORT MY_SUBCLASSING_RESTRICTED NS_SWIFT_NAME(B)', true],
    ['#define MY_SEALED __attribute__((objc_subclassing_restricted))\nMY_SEALED', true],
    ['// objc_subclassing_restricted\nMY_EXPORT', false],
  ])('tells whether %s is final', (prefix, final) => {
    expect(declared(`${prefix}\n@interface A : B @end @interface C : B @end`)).toMatchObject([
      { final },
      { final: false },
    ]);
  });

  it.each([
    '- (instancetype)initWithURL:(nullable NSURL *)URL ID:(MY_ID)ID NS_DESIGNATED_INITIALIZER',
    '+ (void)log:(NSString *)format, ... MY_FORMAT(1, 2) __deprecated_msg("no; // never")',
    '- (NSString * MY_NULLABLE)UUID API_AVAILABLE(ios(13.0), macos(10.15))',
    '- (oneway void)run:(void (NS_NOESCAPE ^)(id _Nullable_result))block into:(id _Nullable[_Nonnull])all',
    '@property (nonatomic, getter=isOn) BOOL on UI_APPEARANCE_SELECTOR',
    '@property (weak) IBOutlet NSArray<__kindof UIView *> *HTTP_VIEWS MY_DEPRECATED',
    '@property (copy, nullable) MY_INT (^block)(NSError **error) NS_SWIFT_NAME(block(_:))',
  ])('keeps the text of %s', (text) => {
    expect(members(`@interface A : B\nMY_MARK(x)\n${text};\n@end`)).toEqual([
      { text, optional: false, audited: false },
    ]);
  });

  it('folds space and drops comments and inactive branches', () => {
    const text = '@protocol P\n- (void)a:(int)a // é😀\n  b:/* ; */(int)b\n#if A\nMY_A\n#else\nMY_B\n#endif\n;\n@end';
    expect(members(text)[0]?.text).toBe('- (void)a:(int)a b: (int)b MY_A');
  });

  it('follows @optional and @required', () => {
    expect(declared('@protocol P <Q, R> - (id)a; @optional - (id)b; @required - (id)c; @end')).toMatchObject([
      { kind: 'protocol', protocols: ['Q', 'R'], members: [false, true, false].map((optional) => ({ optional })) },
    ]);
  });

  it.each([
    ['NS_ASSUME_NONNULL_BEGIN', 'NS_ASSUME_NONNULL_END', true],
    ['NS_HEADER_AUDIT_BEGIN(nullability, sendability)', 'NS_HEADER_AUDIT_END(nullability, sendability)', true],
    ['NS_HEADER_AUDIT_BEGIN(sendability)', 'NS_HEADER_AUDIT_END(sendability)', false],
    ['#pragma clang assume_nonnull begin', '#pragma clang assume_nonnull end', true],
  ])('tells whether %s audits', (begin, end, audited) => {
    const text = `@interface A : B\n- (id)a;\n${begin}\n- (id)b;\n${end}\n- (id)c;\n@end`;
    expect(members(text).map((member) => member.audited)).toEqual([false, audited, false]);
  });
});

describe('C declarations', () => {
  it.each([
    ['typedef NS_ENUM(NSInteger, E) { A, B_C }', 'NSInteger', false],
    ['typedef NS_OPTIONS(unsigned long, E) { A = 1 << 0, B_C = (A | 2), } NS_SWIFT_NAME(F)', 'unsigned long', false],
    ["MY_API typedef NS_CLOSED_ENUM(char, E) { A MY_OLD(1, 2) = ',', B_C API_AVAILABLE(ios(9)) }", 'char', false],
    ['typedef NS_ERROR_ENUM(Domain, E) { A = -1, B_C }', 'NSInteger', false],
    ['typedef CF_ENUM(CFIndex, E) { A, B_C }', 'CFIndex', false],
    ['typedef CF_OPTIONS(UINT, E) { A, B_C }', 'UINT', false],
    ['typedef enum : unsigned char { A, B_C } E', 'unsigned char', false],
    ['typedef enum E { A, B_C } E MY_OLD', undefined, false],
    ['enum E : int { A, B_C }; typedef enum E E', 'int', false],
    ['enum E { A, B_C }', undefined, true],
  ])('reads %s', (text, backing, tagOnly) => {
    expect(declared(`${text};`)).toEqual([{ kind: 'enum', name: 'E', backing, tagOnly, cases: ['A', 'B_C'] }]);
  });

  it('reads the fields of a struct', () => {
    const text =
      'typedef struct __attribute__((packed)) { const char *a, b; MY_INT ID; __weak id _Nullable o; int (*f)(int); } S;';
    const fields = Object.entries({
      a: 'const char *',
      b: 'const char',
      ID: 'MY_INT',
      o: '__weak id _Nullable',
      f: 'int (*)(int)',
    }).map(([name, type]) => ({ name, type }));
    expect(declared(text)).toEqual([{ kind: 'struct', name: 'S', tagOnly: false, fields }]);
  });

  it('reads a struct with a macro before its tag', () => {
    expect(declared('typedef struct MY_PACKED S { int x; } S;')).toMatchObject([
      { name: 'S', fields: [{ name: 'x' }] },
    ]);
  });

  it('gives a typedef the fields of its tag', () => {
    expect(declared('typedef struct S S; struct S { int x; };')).toEqual([
      { kind: 'struct', name: 'S', tagOnly: false, fields: [{ type: 'int', name: 'x' }] },
    ]);
  });

  it.each(['Opaque', '{ int a[MAX_A]; }', '{ int a : 1; }', '{ union { int a; } u; }', '{ struct { int a; }; }'])(
    'gives no fields for struct %s',
    (body) => expect(declared(`typedef struct ${body} S;`)).toEqual([{ kind: 'struct', name: 'S', tagOnly: false }]),
  );

  it.each([
    ['void (^Name)(BOOL done) MY_API', 'void (^Name)(BOOL done)'],
    ['void (NS_SWIFT_SENDABLE ^Name)(NSURL *_Nullable URL)', 'void (^Name)(NSURL *_Nullable URL)'],
    ['NSString *Name NS_TYPED_ENUM', 'NSString *Name'],
    ['MY_INT Name MY_DEPRECATED("x")', 'MY_INT Name'],
    ['const struct CF_BRIDGED_TYPE(id) __S *Name', 'const struct __S *Name'],
  ])('reads typedef %s', (source, text) => {
    expect(declared(`typedef ${source};`)).toEqual([{ kind: 'typedef', name: 'Name', text }]);
  });

  it('finds functions but not variables', () => {
    const text = `MY_EXPORT NSString *_Nullable a(int x) MY_PURE; MY_PUB int MY_B(void);
      NS_INLINE struct S c(void) { return @protocol(P) ? s : t; } static inline Size MY_D(void) MY_OLD("x") { }
      MY_PUB MY_INT e(Ref my_nullable ref);
      extern void (*pointer)(void); MY_EXPORT NSString *const MY_KEY; static const int n = -1;`;
    expect(declared(text)).toEqual(['a', 'MY_B', 'c', 'MY_D', 'e'].map((name) => ({ kind: 'function', name })));
  });
});

describe('what declares nothing', () => {
  it('passes over forward declarations, comments, strings and definitions of macros', () => {
    const text = `@import UIKit; @class A, B<T>; @protocol P; @protocol Q, R; struct S; enum { X };
      /* @interface C @end */ // @interface D @end \\\n @interface E @end
      #define M @interface F \\\n @end
      #pragma mark don't
      MY_FORWARD(@class H)
      static NSString *const s = @"@interface G @end";`;
    expect(declared(text)).toEqual([]);
  });

  it.each([
    ['#if A', 'a'],
    ['#ifndef A', 'a'],
    ['#if 0 // off', 'b'],
    ['#if 0\n#if B\n#else\n#endif\n#elif C', 'a'],
    ['#if defined(__cplusplus)', 'b'],
    ['#if !defined(__cplusplus)', 'a'],
  ])('takes one branch of %j', (condition, name) => {
    expect(names(`${condition}\nvoid a(void);\n#else\nvoid b(void);\n#endif`)).toEqual([name]);
  });

  it('drops extern "C"', () => {
    expect(names('#ifdef __cplusplus\nextern "C" {\n#endif\nint a(void);\n#if __cplusplus\n}\n#endif')).toEqual(['a']);
    expect(names('extern "C" { int a(void); } extern "C" int b(void);')).toEqual(['a', 'b']);
  });
});

describe('errors', () => {
  it.each([
    ['@interface X : B\n- (void)a:;\n@end', 3],
    ['@interface X : B\n@property (copy NSString *a;\n@end', 3],
    ['@interface X : B\n- (void)a;', 2],
    ['typedef NS_ENUM(int, X) {\nA,\nB + C\n};', 4],
    ['struct X {\nint a;', 2],
    ['@end', 2],
  ])('leaves out only %j', (broken, errorLine) => {
    const result = outline(`@protocol A @end\n${broken}\n@protocol Z @end`);
    expect(result).toMatchObject({ errorLine, declarations: [{ name: 'A' }, { name: 'Z' }] });
  });

  it('reports a comment that never ends', () => {
    expect(outline('int a(void);\n/* int b(void);')).toMatchObject({ errorLine: 2, declarations: [{ name: 'a' }] });
  });

  const hostile = [
    '(',
    '{',
    'a<',
    '*',
    '"\\',
    '/*',
    'A_B ',
    'A_B(x) ',
    'a ',
    'a,',
    'enum ',
    '#if 0\n',
    '@interface ',
    '(^)',
  ];
  it.each(hostile)('gets through a flood of %j', (piece) => {
    for (const lead of ['', 'typedef int ', '@interface B - (id)']) {
      expect(outline(`@protocol A @end\n${lead}${piece.repeat(20_000)};`).declarations[0]?.name).toBe('A');
    }
  });

  it('reads a very long enum', () => {
    const cases = Array.from({ length: 20_000 }, (_, n) => `Case${n}`);
    expect(declared(`typedef NS_ENUM(int, E) { ${cases.join(',\n')} };`)).toMatchObject([{ cases }]);
  });

  it('answers any soup of tokens with a line inside it', () => {
    const words = '@interface @protocol @property @end typedef struct enum NS_ENUM MY_X int a #if #else /* \n';
    const soup = fc.array(fc.constantFrom(...words.split(' '), ...'(){}<>[]^*-:;,="'), { maxLength: 40, size: 'max' });
    const property = fc.property(soup, (parts) => {
      const text = parts.join(' ');
      expect(outline(text).errorLine ?? 1).toBeLessThanOrEqual(text.split('\n').length);
    });
    fc.assert(property, { seed: 20_240_611, numRuns: 1000 });
  });
});
