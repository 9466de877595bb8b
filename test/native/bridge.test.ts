import { readdirSync, readFileSync } from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { checkStrictly, diagnose, run, runProgram, runXCTest } from './toolchain.js';

const FOUNDATION = '#import <Foundation/Foundation.h>\n';
const box = {
  'Models/Box.h': `${FOUNDATION}@interface Box : NSObject\n@property (nonatomic) int size;\n@end\n`,
  'Models/Box.m': '#import "Box.h"\n@implementation Box\n@end\n',
};
const narrowing = { 'Bad.m': `${FOUNDATION}int narrow(long n) { return n; }\n` };
const testCase = (methods: string) => ({
  'Tests.m': `#import <XCTest/XCTest.h>\n@interface Tests : XCTestCase\n@end\n@implementation Tests\n${methods}\n@end\n`,
});

afterEach(() => vi.unstubAllEnvs());

describe.runIf(process.platform !== 'darwin')('the bridge', () => {
  const folder = new URL('bridge/selftest/', import.meta.url);

  it.each(readdirSync(folder))('passes selftest/%s', async (name) => {
    const prelude = `#line 1 "${name}"\n${readFileSync(new URL(name, folder), 'utf8')}`;
    await expect(run({}, 'SelfTest(); puts("done");', { prelude })).resolves.toBe('done\n');
  });

  it('names the packages to install when the compiler is missing', async () => {
    vi.stubEnv('OBJC_CLANG', '/nonexistent/clang');
    await expect(diagnose({}, 'int n;')).rejects.toThrow(/apt-get install clang gobjc/);
  });
});

describe('the headers', () => {
  it("accept Apple's macros and types, also as Objective-C++", async () => {
    const header = `${FOUNDATION}NS_ASSUME_NONNULL_BEGIN
FOUNDATION_EXPORT NSErrorDomain const Domain;
FOUNDATION_EXPORT NSErrorUserInfoKey const Key;
FOUNDATION_EXPORT NSNotificationName const Note;
FOUNDATION_EXPORT int Linked(void);
#ifdef __cplusplus
extern "C" int Linked(void);
#endif
typedef NS_ENUM(NSInteger, Open) { OpenA };
typedef NS_CLOSED_ENUM(NSInteger, Closed) { ClosedA };
typedef NS_OPTIONS(NSUInteger, Bits) { BitsA = 1, BitsB = 2 };
typedef NS_ERROR_ENUM(Domain, Code) { CodeA = NSKeyValueValidationError };
NS_INLINE Bits Both(void) { return BitsA | BitsB; }
NS_INLINE int Libc(const char *text) { return isnan(fabs(1.0)) ? puts(text) : strcmp(text, ""); }
NS_INLINE NSArray *Keys(void) { return @[ NSDebugDescriptionErrorKey, NSUnderlyingErrorKey, @YES ]; }
API_AVAILABLE(ios(13.0), macos(10.15))
@interface Api : NSObject
- (void)a API_DEPRECATED("Use b", ios(13.0, 14.0)) API_UNAVAILABLE(tvos);
- (void)b NS_AVAILABLE_IOS(13_0) NS_REFINED_FOR_SWIFT;
- (void)c DEPRECATED_ATTRIBUTE;
- (void)d DEPRECATED_MSG_ATTRIBUTE("Use b") NS_SWIFT_UNAVAILABLE("Use b");
@end
NS_ASSUME_NONNULL_END
`;
    await expect(checkStrictly({ 'Api.h': header })).resolves.toBeUndefined();
  });

  it.each([
    [
      'UIKit',
      'UIView',
      '@property IBOutlet UILabel *label;\n@property IBInspectable UIColor *ink UI_APPEARANCE_SELECTOR;',
    ],
    ['AppKit', 'NSView', '@property NSEdgeInsets insets;\n@property NSNibName nib;\n- (IBAction)tap:(id)sender;'],
    ['CoreData', 'NSManagedObject', '@property NSEntityDescription *other;'],
  ])('of %s are clean in a subclass', async (framework, superclass, members) => {
    const header = `#import <${framework}/${framework}.h>\n@interface Sub : ${superclass}\n${members}\n@end\n`;
    await expect(checkStrictly({ 'Sub.h': header })).resolves.toBeUndefined();
  });

  const protocol = '@protocol P\n- (void)work;\n@end\n';
  const designated = '- (instancetype)initWithSize:(int)size NS_DESIGNATED_INITIALIZER;\n@end\n@implementation A\n';
  const initializer = '- (instancetype)initWithSize:(int)size';
  it.each([
    [
      'a missing protocol method',
      `${protocol}@interface A : NSObject <P>\n@end\n@implementation A\n@end`,
      /-Wprotocol/,
    ],
    [
      'an inherited method where the protocol wants its own',
      `NS_PROTOCOL_REQUIRES_EXPLICIT_IMPLEMENTATION ${protocol}@interface A : NSObject\n- (void)work;\n@end
       @interface B : A <P>\n@end\n@implementation B\n@end`,
      /-Wprotocol/,
    ],
    [
      'an init that is not overridden',
      `@interface A : NSObject\n${designated}${initializer} { return [super init]; }\n@end`,
      /superclass '-init' not found/,
    ],
    [
      "a call to a view's convenience initializer",
      `#import <UIKit/UIKit.h>\n@interface A : UIView\n${designated}${initializer} { return [super init]; }\n@end`,
      /invoked a non-designated initializer/,
    ],
    [
      'nil in a nonnull region',
      'NS_ASSUME_NONNULL_BEGIN\nvoid f(id x);\nNS_ASSUME_NONNULL_END\nvoid g(void) { f(nil); }',
      /-Wnonnull/,
    ],
    ['an unavailable function', 'void f(void) NS_UNAVAILABLE;\nvoid g(void) { f(); }', /is unavailable/],
    [
      'a deprecated function',
      'void f(void) DEPRECATED_MSG_ATTRIBUTE("old");\nvoid g(void) { f(); }',
      /deprecated: old/,
    ],
  ])('let the compiler catch %s', async (_, source, complaint) => {
    expect(await diagnose({}, FOUNDATION + source)).toMatch(complaint);
  });
});

describe('run', () => {
  it('gives the body the files, the prelude and the flags', async () => {
    const body = 'Box *box = [Box new]; box.size = Twice(SIZE); CHECK(box.size == 6); printf("%d", box.size);';
    expect(await run(box, body, { prelude: 'int Twice(int n) { return 2 * n; }', flags: ['-DSIZE=3'] })).toBe('6');
  });

  it('races threads that are all alive at once', async () => {
    const body = `static _Atomic int arrived, sum;
      Race(4, ^(int index) { arrived++; while (arrived < 4) {} sum += index; });
      CHECK(!Caught(^{}));
      printf("%d", sum);`;
    expect(await run({}, body)).toBe('6');
  });

  it.each([
    ['a failed check', 'CHECK(YES);\nCHECK(@[ @1, @2 ].count == 3);', /line 2: CHECK\(@\[ @1, @2 \].count == 3\)/],
    ['a failed check before an early exit', 'CHECK(NO); exit(0);', /CHECK\(NO\)/],
    ['no check', 'puts("idle");', /no CHECK ran/],
    ['no exception', 'RAISES(NSRangeException, (void)0);', /raised nothing/],
    ['another exception', 'RAISES(NSGenericException, [@[] objectAtIndex:1]);', /RAISES\(NSGenericException/],
    ['a crash', 'CHECK(YES); abort();', /SIGABRT/],
  ])('rejects %s', async (_, body, complaint) => {
    await expect(run({}, body)).rejects.toThrow(complaint);
  });

  it('rejects a program that hangs', async () => {
    await expect(run({}, 'CHECK(YES); sleep(60);', { seconds: 0.5 })).rejects.toThrow(/timed out/);
  });

  it('rejects a warning in the files', async () => {
    await expect(run(narrowing, 'CHECK(YES);')).rejects.toThrow(/loses integer precision/);
  });
});

describe('runProgram', () => {
  const program = (status: number) => ({ 'main.m': `${FOUNDATION}int main(void) { puts("hi"); return ${status}; }\n` });

  it('resolves to the output', async () => {
    expect(await runProgram({ ...box, ...program(0) })).toBe('hi\n');
  });

  it('rejects a failing status', async () => {
    await expect(runProgram(program(3))).rejects.toThrow(/exited with 3:\nhi/);
  });
});

describe('runXCTest', () => {
  it('passes true assertions, which are clean under the strict checks', async () => {
    const files = testCase(`static int depth;
- (void)setUp { [super setUp]; depth++; }
- (void)tearDown { depth--; [super tearDown]; }
- (void)testValues {
  NSString *_Nullable missing = nil;
  XCTAssert(depth == 1);
  XCTAssertTrue(YES, @"plain");
  XCTAssertFalse(NO, @"with %d and %@", 1, @"two");
  XCTAssertNil(missing);
  XCTAssertNotNil(self);
  XCTAssertEqual(@"ab".length, 2u);
  XCTAssertNotEqual(0.5, 1.5);
  XCTAssertEqualObjects((@[ @1, @2 ]), (@[ @1, @2 ]));
  XCTAssertEqualObjects(missing, nil);
  XCTAssertNotEqualObjects(@"a", missing);
}
- (void)testExceptions {
  XCTAssertEqual(depth, 1);
  XCTAssertThrows([@[] objectAtIndex:1]);
  XCTAssertThrowsSpecificNamed([@[] objectAtIndex:1], NSException, NSRangeException, @"named");
  XCTAssertNoThrow([@[] count]);
}`);
    expect(await runXCTest(files)).toEqual({ ok: true, output: '2 tests, 14 assertions, 0 failures\n' });
    await checkStrictly(files);
  });

  it('fails each false assertion, and a test that raises', async () => {
    const { ok, output } = await runXCTest(
      testCase(`- (void)testRaises { [@[] objectAtIndex:1]; }
- (void)testWrong {
  XCTFail(@"reason %d", 7);
  XCTFail();
  XCTAssert(NO);
  XCTAssertTrue(NO);
  XCTAssertFalse(YES);
  XCTAssertNil(self);
  XCTAssertNotNil(nil);
  XCTAssertEqual(1, 2);
  XCTAssertNotEqual(1, 1);
  XCTAssertEqualObjects(@"a", @"b");
  XCTAssertNotEqualObjects(@"a", @"a");
  XCTAssertThrows([@[] count]);
  XCTAssertThrowsSpecificNamed([@[] objectAtIndex:1], NSException, NSGenericException);
  XCTAssertNoThrow([@[] objectAtIndex:1]);
}`),
    );
    expect(ok).toBe(false);
    expect(output).toMatch(/Tests.m:7: -\[Tests testWrong\]: XCTFail failed: +reason 7/);
    expect(output).toMatch(/\n2 tests, 14 assertions, 15 failures\n$/);
  });

  it('fails when there is no test', async () => {
    expect(await runXCTest(testCase(''))).toEqual({ ok: false, output: '0 tests, 0 assertions, 0 failures\n' });
  });

  it('rejects files that do not build', async () => {
    await expect(runXCTest(narrowing)).rejects.toThrow(/loses integer precision/);
  });
});

describe('diagnose', () => {
  it('says nothing about clean source, and quotes the compiler otherwise', async () => {
    expect(await diagnose(box, 'int f(Box *box) { return box.size; }')).toBe('');
    expect(await diagnose(box, 'char f(Box *box) { return box.size; }')).toMatch(/loses integer precision/);
  });
});

describe('checkStrictly', () => {
  const nullRead = { 'Null.m': `${FOUNDATION}int f(void) { int *p = NULL; return *p; }\n` };

  it('accepts clean files', async () => {
    await expect(checkStrictly(box)).resolves.toBeUndefined();
  });

  it.each([
    ['a warning', narrowing, /loses integer precision/],
    ['an analyzer finding', nullRead, /Dereference of null pointer/],
    [
      'a Cocoa analyzer finding',
      { 'Nil.m': `${FOUNDATION}id f(void) { id x = nil; return @[ x ]; }\n` },
      /osx.cocoa.NilArg/,
    ],
    ['a header that lacks its import', { ...box, 'Bare.h': 'NSString *Name(void);\n' }, /unknown type name 'NSString'/],
    ['a header that is not C++', { 'Keyword.h': `${FOUNDATION}void f(int new);\n` }, /Keyword.h:2.*error/],
    ['nothing to check', {}, /no .h or .m file/],
  ])('rejects %s', async (_, files, complaint) => {
    await expect(checkStrictly(files)).rejects.toThrow(complaint);
  });

  it('can leave the analyzer out', async () => {
    await expect(checkStrictly(nullRead, { analyze: false })).resolves.toBeUndefined();
  });

  it('rejects an SDK folder that is not one', async () => {
    vi.stubEnv('OBJC_APPLE_SDK', '/nonexistent');
    await expect(checkStrictly(box)).rejects.toThrow(/has no Foundation.framework/);
  });

  it.runIf(process.env.OBJC_APPLE_SDK)("rejects what only Apple's nullability forbids", async () => {
    const files = { 'Url.m': `${FOUNDATION}NSURL *_Nonnull f(void) { return [NSURL URLWithString:@"a"]; }\n` };
    await expect(checkStrictly(files)).rejects.toThrow(/nullable-to-nonnull-conversion/);
  });
});
