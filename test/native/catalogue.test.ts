import { describe, test } from 'vitest';
import { edited, make } from '../support/make.js';
import { diagnose, run, runXCTest } from './toolchain.js';

describe.concurrent('the catalogue', () => {
  test('a category prefixes its members and stores scalars, structs, copies and truly weak objects', () =>
    run(
      make(
        `category NSOperation --name Extras --prefix XYZ tries:int=2 span:NSRange 'label:NSString?' 'note:NSString?="n"' '(weak) owner:id' 'rows:NSMutableArray' --method '- (int)score'`,
      ),
      `NSOperation *one = [NSOperation new], *two = [NSOperation new];
       NSMutableString *label = [@"a" mutableCopy];
       CHECK(one.xyz_tries == 2 && one.xyz_span.length == 0 && [one.xyz_note isEqual:@"n"] && [one xyz_score] == 0);
       one.xyz_tries = 0; one.xyz_span = NSMakeRange(1, 2); one.xyz_label = label; one.xyz_note = nil;
       [label appendString:@"!"]; [one.xyz_rows addObject:@1];
       CHECK(one.xyz_tries == 0 && one.xyz_span.length == 2 && [one.xyz_label isEqual:@"a"] && !one.xyz_note && one.xyz_rows.count == 1);
       CHECK(two.xyz_tries == 2 && two.xyz_rows.count == 0);
       @autoreleasepool { NSObject *owner = [NSObject new]; one.xyz_owner = owner; CHECK(one.xyz_owner == owner); }
       CHECK(one.xyz_owner == nil);`,
    ));

  test('a protocol extends another, and the compiler holds adopters to its required members', async ({ expect }) => {
    const files = make(
      `protocol XYZNamed --required '- (void)rename' --optional '- (void)maybe'`,
      `protocol XYZTitled --adopt XYZNamed --required '- (void)retitle'`,
    );
    const output = await diagnose(files, '@interface A : NSObject <XYZTitled> @end @implementation A @end');
    expect(output.match(/method '\w+' in protocol/g).sort()).toEqual([
      "method 'rename' in protocol",
      "method 'retitle' in protocol",
    ]);
  });

  test('an abstract base cannot be made, and a forgotten override shows at compile time and at run time', async ({
    expect,
  }) => {
    const files = make(`abstract XYZShape name:NSString --method '- (double)area' --subclass XYZCircle`);
    const lazy = '@interface Lazy : XYZShape <XYZShapeSubclass> @end @implementation Lazy @end';
    expect(await diagnose(files, lazy)).toContain("method 'area' in protocol 'XYZShapeSubclass' not implemented");
    await run(
      files,
      `RAISES(NSInternalInconsistencyException, [[XYZShape alloc] initWithName:@"a"]);
       CHECK([[[XYZCircle alloc] initWithName:@"a"] area] == 0);
       CHECK([Caught(^{ [[[Lazy alloc] initWithName:@"a"] area]; }).reason isEqual:@"Lazy must override -area."]);`,
      { prelude: lazy },
    );
  });

  test('a factory takes registrations from +load, +initialize and any thread, and refuses the wrong kind', () =>
    run(
      make(
        'class XYZShape',
        'class XYZCircle --super XYZShape',
        'factory XYZShapes --base XYZShape --entry circle=XYZCircle --entry early=XYZCircle',
      ),
      `CHECK([[XYZShapes shapeForKey:@"circle"] isMemberOfClass:XYZCircle.class] && [XYZShapes classForKey:@"early"] == Early.class);
       CHECK([XYZShapes classForKey:@"initialized"] == XYZCircle.class);
       CHECK(![XYZShapes shapeForKey:@"unknown"] && ![XYZShapes classForKey:@"unknown"]);
       RAISES(NSInvalidArgumentException, [XYZShapes registerClass:NSString.class forKey:@"circle"]);
       Race(8, ^(int index) {
         for (int turn = 0; turn < 200; turn++) @autoreleasepool {
           [XYZShapes registerClass:Early.class forKey:[NSString stringWithFormat:@"%d.%d", index, turn]];
           [XYZShapes shapeForKey:@"circle"];
         }
       });
       CHECK(XYZShapes.allKeys.count == 1603 && [XYZShapes classForKey:@"circle"] == XYZCircle.class);`,
      {
        prelude: `@interface Early : XYZShape @end
          @implementation Early + (void)load { @autoreleasepool { [XYZShapes registerClass:self forKey:@"early"]; } } @end
          @implementation XYZCircle (Registering) + (void)initialize { [XYZShapes registerClass:self forKey:@"initialized"]; } @end`,
      },
    ));

  test('a cluster keeps its concrete classes out of the header', async ({ expect }) => {
    const files = make(`cluster XYZStorage --case memory --case 'disk(size:int)' --method '- (int)capacity'`);
    expect(files['XYZStorage.h'].match(/@interface \w+/g)).toEqual(['@interface XYZStorage']);
    await run(
      edited(files, 'XYZStorage.m', /(@implementation XYZDiskStorage[^]*?)return 0;/, '$1return self.size;'),
      `CHECK([[XYZStorage diskStorageWithSize:7] capacity] == 7 && [[XYZStorage memoryStorage] capacity] == 0);
       CHECK([[XYZStorage memoryStorage] isKindOfClass:XYZStorage.class] && [[XYZStorage memoryStorage] class] != XYZStorage.class);`,
    );
  });

  test('a variant matches, compares and archives by case, and a missed case does not compile', async ({ expect }) => {
    const files = make(`variant XYZState --case idle --case done --case 'loaded(data:NSData, tries:int)'`);
    expect(await diagnose(files, 'void f(XYZState *state) { [state matchIdle:^{} done:^{}]; }')).toContain(
      'no visible @interface',
    );
    await run(
      files,
      `NSData *data = [NSData dataWithBytes:"a" length:1];
       NSArray *(^all)(void) = ^{ return @[ [XYZState idle], [XYZState done], [XYZState loadedWithData:data tries:1], [XYZState loadedWithData:data tries:2] ]; };
       NSMutableString *log = [NSMutableString string];
       for (int i = 0; i < 4; i++) {
         XYZState *state = RoundTrip(all()[i]);
         [state matchIdle:^{ [log appendString:@"i"]; } done:^{ [log appendString:@"d"]; } loaded:^(NSData *got, int tries) { [log appendFormat:@"%d", tries * (int)got.length]; }];
         for (int j = 0; j < 4; j++) CHECK([state isEqual:all()[j]] == (i == j));
         CHECK(state.hash == [all()[i] hash]);
       }
       CHECK([log isEqual:@"id12"]);`,
    );
  });

  test('enums convert to and from strings, and nothing is read past the cases', async ({ expect }) => {
    const files = make(
      'enum XYZLevel --case low --case high=5 --case top',
      `enum XYZEdges --options --case none --case top --case left --case 'all=top|left' --case far`,
      'enum XYZRole --strings --case admin --case guest=read-only',
    );
    await run(
      files,
      `XYZLevel level = XYZLevelLow; XYZEdges edges = 0;
       CHECK(XYZLevelTop == 6 && [NSStringFromXYZLevel(XYZLevelHigh) isEqual:@"high"] && !NSStringFromXYZLevel(3) && !NSStringFromXYZLevel(-1) && !NSStringFromXYZLevel(1000000));
       CHECK(XYZLevelFromString(@"top", &level) && level == XYZLevelTop && !XYZLevelFromString(@"Top", &level) && level == XYZLevelTop);
       CHECK(XYZEdgesFar == 4 && [NSStringFromXYZEdges(5) isEqual:@"top|far"] && [NSStringFromXYZEdges(0) isEqual:@"none"] && !NSStringFromXYZEdges(9));
       CHECK(XYZEdgesFromString(@"all|far", &edges) && edges == 7 && !XYZEdgesFromString(@"top|up", &edges) && edges == 7);
       CHECK([XYZRoleGuest isEqual:@"read-only"] && XYZRoleFromString(@"admin") == XYZRoleAdmin && !XYZRoleFromString(@"guest"));`,
    );
    const grown = edited(files, 'XYZLevel.h', 'XYZLevelTop = 6,', 'XYZLevelTop = 6, XYZLevelNew = 7,');
    expect(await diagnose(grown, '#import "XYZLevel.m"')).toContain("'XYZLevelNew' not handled");
  });

  test('an error has its domain, code, description and cause', () =>
    run(
      make([
        'error',
        'XYZStoreError',
        '--case',
        'notFound=The "item" is 100%s gone */ \\ ??/ <é> {{name}}',
        '--case',
        'locked(423)',
        '--case',
        'tooBusy',
      ]),
      `NSError *cause = XYZStoreErrorMake(XYZStoreErrorTooBusy, nil), *error = XYZStoreErrorMake(XYZStoreErrorNotFound, cause);
       CHECK([error.domain isEqual:XYZStoreErrorDomain] && error.code == 1 && cause.code == 424 && error.userInfo[NSUnderlyingErrorKey] == cause);
       CHECK([error.localizedDescription isEqual:@"The \\"item\\" is 100%s gone */ \\\\ ?\\?/ <é> {{name}}"] && [cause.localizedDescription isEqual:@"Too busy."]);`,
    ));

  test('constants cannot be assigned, and computed ones are there before main', async ({ expect }) => {
    const files = make(
      `constants XYZApp 'agent:NSString="a"' timeout:double=1.5 'home:NSURL="https://example.com"' 'names:[String]=@[ XYZAppAgent ]'`,
    );
    expect(
      (await diagnose(files, 'void f(void) { XYZAppAgent = @""; XYZAppTimeout = 1; }')).match(/error: cannot assign/g),
    ).toHaveLength(2);
    await run(
      files,
      `CHECK([early isEqual:@[ @"a" ]] && early == XYZAppNames() && XYZAppTimeout == 1.5 && [XYZAppHome().host isEqual:@"example.com"]);`,
      {
        prelude:
          'static id early; @interface Early : NSObject @end @implementation Early + (void)load { @autoreleasepool { early = XYZAppNames(); } } @end',
      },
    );
  });

  test('a wrapper forwards, stores nothing, and answers respondsToSelector: truthfully', () =>
    run(
      make(
        `protocol XYZStoring --required '- (int)size' --optional '- (NSRange)span' --optional '- (void)flush'`,
        `class XYZDisk label:NSString --adopt XYZStoring`,
        'wrapper XYZLogged label:NSString --wraps XYZDisk --adopt XYZStoring',
      ),
      `Big *disk = [[Big alloc] initWithLabel:@"a"];
       XYZLogged *logged = [[XYZLogged alloc] initWithWrappedObject:disk];
       logged.label = @"b";
       CHECK([disk.label isEqual:@"b"] && !class_getInstanceVariable(XYZLogged.class, "_label"));
       CHECK([logged size] == 9 && [logged respondsToSelector:@selector(span)] && [logged span].length == 2);
       CHECK(![logged respondsToSelector:@selector(flush)] && [logged conformsToProtocol:@protocol(XYZStoring)]);
       RAISES(NSInvalidArgumentException, [logged flush]);`,
      {
        prelude: `#import <objc/runtime.h>
          @interface Big : XYZDisk @end
          @implementation Big - (int)size { return 9; } - (NSRange)span { return NSMakeRange(1, 2); } @end`,
      },
    ));
});

/** A request, then the file to break, what to find in it and what to put there. */
const SABOTAGE = [
  [['singleton XYZA'], 'XYZA.m', 'return instance;', 'return [[instance.class alloc] initSharedInstance];'],
  [['class XYZA size:int'], 'XYZA.m', '_size = size;', ''],
  [['model XYZA name:NSString size:int'], 'XYZA.m', /\[coder encodeInt:.*/, ''],
  [['model XYZA name:NSString size:int'], 'XYZA.m', '_size == other->_size', 'YES'],
  [['model XYZA size:int=1 when:NSDate --json'], 'XYZA.m', 'JSON[@"when"] =', 'JSON[@"then"] ='],
  [['delegate XYZA --required didGo'], 'XYZA.h', 'weak, ', ''],
  [['delegate XYZA --required didGo --style blocks'], 'XYZA.m', 'handler(self);', ''],
  [
    ['collection XYZA --of NSURL'],
    'XYZA.m',
    '![object isKindOfClass:NSURL.class]) {\n        [NSE',
    '!object) {\n        [NSE',
  ],
  [
    ['class XYZA', `extension XYZA --method '- (void)go'`],
    'XYZA.m',
    /#import "XYZA\+Private.h"([^]*)\(void\)go/,
    '$1(void)went',
  ],
  [['category NSLock size:int --name A --prefix XYZ'], 'NSLock+A.m', '@(xyz_size)', '@0'],
  [[`protocol XYZA --required '- (void)go'`], 'XYZA.h', '- (void)go;', '@optional\n- (void)go;'],
  [[`abstract XYZA --method '- (void)go'`], 'XYZA.m', '[self isMemberOfClass:XYZA.class]', '!self'],
  [['factory XYZA --base NSLock'], 'XYZA.m', '![candidate isSubclassOfClass:NSLock.class]', '!candidate'],
  [[`cluster XYZA --case one --method '- (void)go'`], 'XYZA.m', /(@implementation \w*One\w+)[^]*?@end/, '$1\n@end'],
  [['variant XYZA --case one --case two'], 'XYZA.m', 'two();', 'one();'],
  [['enum XYZA --case one --case two'], 'XYZA.m', '@"two"', '@"one"'],
  [['error XYZA --case one'], 'XYZA.m', /userInfo\[NSUnderlyingErrorKey\].*/, ''],
  [['constants XYZA size:int=3'], 'XYZA.m', '= 3', '= 4'],
  [['wrapper XYZA --wraps NSLock'], 'XYZA.m', '[super respondsToSelector:selector] ||', 'selector ||'],
] as const;

test.concurrent.for(SABOTAGE)(
  'the test case of %s fails when the class is broken',
  async ([commands, file, from, to], { expect }) => {
    const { ok, output } = await runXCTest(
      edited(make(...commands.map((command) => `${command} --tests`)), file, from, to),
    );
    expect(ok, output).toBe(false);
    expect(output).toMatch(/ [1-9]\d* failures?/);
  },
);
