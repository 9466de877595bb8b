/** Generating next to code that exists. */
import { cpSync, readFileSync } from 'node:fs';
import { describe } from 'vitest';
import { checkStrictly, run } from '../native/toolchain.js';
import { ROOT, test } from '../support/sandbox.js';

const header = (body) =>
  `#import <Foundation/Foundation.h>\n\nNS_ASSUME_NONNULL_BEGIN\n\n${body}\n\nNS_ASSUME_NONNULL_END\n`;

const TYPES = header(`typedef NS_ENUM(NSUInteger, ABCMode) { ABCModeOff, ABCModeOn };
typedef struct { double lat; int floor; } ABCPlace;
typedef void (^ABCDone)(BOOL ok);
typedef int64_t ABCSerial;
typedef NSString *ABCName;
typedef NSDictionary<ABCName, id> ABCContext;
@protocol ABCNamed <NSObject>
@property (nonatomic, copy) NSString *label;
- (NSUInteger)rankAmong:(NSArray<id<ABCNamed>> *)others;
- (void)use:(nullable ABCContext *)context;
@optional
- (void)maybe;
@end
@interface ABCBase : NSObject
@property (nonatomic, readonly, getter=isOpen) BOOL open;
- (instancetype)initWithSerial:(ABCSerial)serial NS_DESIGNATED_INITIALIZER;
- (instancetype)initWithText:(NSString *)text;
- (instancetype)init NS_UNAVAILABLE;
@end
@interface ABCMiddle : ABCBase
@end`);
const TYPES_M = `#import "ABCTypes.h"
@implementation ABCBase
- (instancetype)initWithSerial:(ABCSerial)serial { if ((self = [super init])) _open = serial > 0; return self; }
- (instancetype)initWithText:(NSString *)text { return [self initWithSerial:text.longLongValue]; }
@end
@implementation ABCMiddle
@end
`;
const project = (box) => box.write({ 'Core/ABCTypes.h': TYPES, 'Core/ABCTypes.m': TYPES_M });

/** An old header: no nullability, Mac Roman, CRLF. */
const OLD_H =
  '// Caf\x8e \xa9 1999 @interface ABCOld\r\n#import <Foundation/Foundation.h>\r\n\r\n/** Old. */\r\n@interface ABCOld : NSObject {\r\n\tint _n;\r\n}\r\n@property (readonly, copy) NSString *title;\r\n- (NSString *)go;\r\n@end\r\n';
const OLD_M =
  '#import "ABCOld.h"\r\n#if 0\r\n#import "Gone.h"\r\n#endif\r\n\r\n@implementation ABCOld\r\n- (NSString *)go { return @"@end"; } @end';

function isSubsequence(part, whole) {
  let at = 0;
  for (const byte of whole) if (byte === part[at]) at++;
  return at === part.length;
}

describe.concurrent('project headers', () => {
  test('each kind of type is known, and imported from the header that declares it', async ({ box, expect }) => {
    await project(box).ok(
      `model ABCStop 'mode:ABCMode=.on' place:ABCPlace serial:ABCSerial name:ABCName '(transient) done:ABCDone' --json`,
    );
    expect(box.read('ABCStop.h').match(/#import ".*"/g)).toEqual(['#import "ABCTypes.h"']);
    await run(
      box.sources(),
      `ABCStop *stop = RoundTrip([[ABCStop alloc] initWithMode:ABCModeOn place:(ABCPlace){0.1, -3} serial:INT64_MAX name:@"a" done:nil]);
       CHECK(stop.mode == ABCModeOn && stop.place.lat == 0.1 && stop.place.floor == -3 && stop.serial == INT64_MAX);
       CHECK([[[ABCStop alloc] initWithJSON:stop.JSONObject error:NULL] isEqual:stop]);`,
    );
  });

  test('--super chains through ancestors, and --adopt adds the required members', async ({ box, expect }) => {
    await project(box).ok('class ABCLeaf size:int --super ABCMiddle --adopt ABCNamed');
    expect(box.read('ABCLeaf.h')).toContain('initWithText:(NSString *)text NS_UNAVAILABLE');
    await run(
      box.sources(),
      `ABCLeaf *leaf = [[ABCLeaf alloc] initWithSerial:5 size:2 label:@"l"];
       CHECK(leaf.open && leaf.size == 2 && [leaf rankAmong:@[]] == 0 && ![leaf respondsToSelector:@selector(maybe)]);`,
    );
    expect((await box.gen('class ABCOther isOpen:BOOL --super ABCMiddle')).stderr).toContain(
      'would override -[ABCBase isOpen]',
    );
    expect((await box.gen('model ABCOther base:ABCMiddle')).stderr).toContain(
      'ABCMiddle does not adopt NSSecureCoding',
    );
    expect((await box.gen(`category ABCMiddle --name X --method '- (BOOL)isOpen'`)).stderr).toContain('would override');
  });

  test('separate runs know one another through their headers', async ({ box }) => {
    for (const line of [
      'enum XYZLevel --case low',
      'enum XYZRole --strings --case boss',
      'model XYZUser name:NSString --json --builder',
      'model XYZAdmin level:XYZLevel role:XYZRole --super XYZUser',
    ]) {
      await box.ok(line);
    }
    await run(
      box.sources(),
      `XYZAdmin *admin = [[XYZAdmin alloc] initWithJSON:@{@"name" : @"a", @"level" : @"low", @"role" : @"boss"} error:NULL];
       CHECK(admin.role == XYZRoleBoss && [RoundTrip(admin) isEqual:[admin copyWithBlock:^(id builder) {}]]);`,
    );
  });

  test('build output and ignored files are skipped, and the headers setting adds folders', async ({ box, expect }) => {
    const declares = (name) => header(`typedef NS_ENUM(int, ${name}) { ${name}A };`);
    box.write({
      '.gitignore': 'gen/\nPods/\n',
      'gen/G.h': declares('ABCG'),
      'build/B.h': declares('ABCB'),
      'Pods/Kit/P.h': declares('ABCP'),
    });
    await box.settings({ headers: ['Pods'] }).ok('class ABCA g:ABCG b:ABCB p:ABCP');
    expect(box.read('ABCA.h')).toContain('#import "P.h"\n\n@class ABCB;\n@class ABCG;\n');
  });

  test('a header that cannot be read costs only itself, and is mentioned only when needed', async ({ box, expect }) => {
    project(box).write({
      'ABCBad.h': '@interface ABCBad : NSObject\n- (void)go:(int;\n@end\n',
      'ABCBinary.h': Buffer.from([1, 2, 0, 0, 0xff]),
    });
    expect((await box.ok('class ABCA mode:ABCMode')).stderr).toBe('');
    const { stderr } = await box.ok('class ABCB bad:ABCBad binary:ABCBinary mode:ABCMode');
    expect(stderr).toMatch(/ABCBad.h could not be parsed at line 2[^]*ABCBinary.h could not be read/);
    expect(box.read('ABCB.h')).toContain('ABCMode mode');
  });

  test('headers are not read for a request that names only known types', async ({ box, expect }) => {
    box.settings({ headers: ['missing'] });
    await box.ok(`model XYZNode name:NSString 'next:XYZNode?'`);
    expect((await box.gen('model XYZB a:XYZOther')).stderr).toContain("'missing' in the 'headers' setting");
  });
});

describe.concurrent('adding to an existing class', () => {
  const EXTEND = `extension ABCOld hits:int --readwrite title --method '- (void)reload'`;
  const DELEGATE = `delegate ABCOld --required didGo --optional '(BOOL)mayUse:(nullable NSURL *)url=YES'`;
  const bytes = (box) => ['ABCOld.h', 'ABCOld.m'].map((name) => readFileSync(box.path(name)));

  test('keeps every other byte, is shown by --dry-run, and changes nothing when repeated', async ({ box, expect }) => {
    const original = [OLD_H, OLD_M].map((text) => Buffer.from(text, 'latin1'));
    box.write({ 'ABCOld.h': original[0], 'ABCOld.m': original[1] });
    expect((await box.ok(`${EXTEND} --dry-run`)).stdout).toContain('\n+#import "ABCOld+Private.h"');
    expect(bytes(box)).toEqual(original);
    await box.ok(EXTEND);
    await box.ok(DELEGATE);
    const changed = bytes(box);
    for (const index of [0, 1]) {
      expect(isSubsequence(original[index], changed[index])).toBe(true);
      expect(changed[index].toString('latin1')).not.toMatch(/[^\r]\n/);
    }
    for (const line of [EXTEND, DELEGATE]) expect((await box.ok(line)).stdout).not.toMatch(/create|update/);
    expect(bytes(box)).toEqual(changed);

    await box.ok(`delegate ABCOld --optional 'didMoveTo:(ABCOld *)other'`);
    await checkStrictly(box.sources());
    await run(
      box.sources(),
      `ABCOld *old = [ABCOld new]; Listener *listener = [Listener new];
       old.title = @"t"; old.hits = 1; old.delegate = listener;
       [old notifyDidGo]; [old notifyDidMoveTo:old];
       CHECK(old.hits == 2 && [old.title isEqual:@"t"] && [old askMayUse:nil]);`,
      {
        prelude: `@interface ABCOld (Senders) - (void)notifyDidGo; - (void)notifyDidMoveTo:(id)other; - (BOOL)askMayUse:(id)url; @end
          @interface Listener : NSObject <ABCOldDelegate> @end
          @implementation Listener - (void)oldDidGo:(ABCOld *)old { old.hits++; } @end`,
      },
    );
  });

  test.for(['protocol', 'multicast', 'blocks', 'notifications'])(
    'the %s style joins a class that shares its files with another',
    async (style, { box, expect }) => {
      const line = `delegate ABCMiddle --optional 'didChange:(ABCMode)mode' --style ${style}`;
      await project(box).ok(line);
      await checkStrictly(box.sources(), { analyze: false });
      expect(box.read('Core/ABCTypes.m')).toMatch(/@implementation ABCMiddle[^]*notifyDidChange:/);
      expect((await box.ok(line)).stdout).not.toMatch(/create|update/);
    },
  );

  test('an extension of a class that is not in the project says what must import it', async ({ box, expect }) => {
    expect((await box.ok('extension XYZFar hits:int')).stderr).toContain('XYZFar.m must import "XYZFar+Private.h"');
  });

  test('files join the Xcode project from a flag or a setting, once', async ({ box, expect }) => {
    cpSync(`${ROOT}/test/xcode/fixtures/App.xcodeproj`, box.path('App.xcodeproj'), { recursive: true });
    expect(await box.gen('class XYZA --out App --project App.xcodeproj --target Ap')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('App'),
    });
    expect(box.sources()).toEqual({});
    const withTests = 'class XYZA --out App --project App.xcodeproj --target App --tests --tests-out AppTests';
    expect((await box.gen(`${withTests} --test-target AppTest`)).stderr).toContain('AppTests');
    await box.ok(`${withTests} --test-target AppTests`);
    await box.settings({ project: 'App.xcodeproj' }).ok('enum XYZB --case a --save', 'App');
    const text = box.read('App.xcodeproj/project.pbxproj');
    for (const name of ['XYZA.m', 'XYZATests.m', 'XYZB.m']) expect(text.split(`${name} in Sources`)).toHaveLength(3);
    await box.ok('apply --check');
  });
});

test('a property whose typedef is const gets the type that can be assigned to', async ({ box }) => {
  box.write({ 'ABCConst.h': header('typedef NSString *const ABCCurrency;\ntypedef const int ABCCount;') });
  await box.ok('model ABCPrice currency:ABCCurrency former:ABCCurrency? count:ABCCount --mutable --json');
  await run(
    box.sources(),
    `ABCPrice *price = [[ABCPrice alloc] initWithCurrency:@"NOK" former:nil count:3];
     CHECK([RoundTrip(price) isEqual:price] && [price.currency isEqual:@"NOK"] && price.count == 3);`,
  );
});
