import { describe, test } from 'vitest';
import { edited, make } from '../support/make.js';
import { diagnose, run } from './toolchain.js';

/** Makes set-up slow and counted, so that a race has time to show. */
const counted = (files, extra = '') =>
  edited(
    edited(
      files,
      'XYZStore.m',
      '// Set up the instance here.',
      `__sync_fetch_and_add(&setUps, 1); usleep(20000); ${extra}`,
    ),
    'XYZStore.m',
    'NS_ASSUME_NONNULL_BEGIN',
    '#import <unistd.h>\nextern int setUps;\nNS_ASSUME_NONNULL_BEGIN',
  );
const prelude = 'int setUps; static void *seen[32];';
const race = (access) => `
  Race(32, ^(int index) { seen[index] = (__bridge void *)${access}; });
  for (int index = 0; index < 32; index++) CHECK(seen[index] && seen[index] == seen[0]);
  CHECK(setUps == 1);`;

describe.concurrent('singleton', () => {
  test.each(['once', 'open', 'strict', 'per-subclass', 'resettable'])(
    '%s gives racing threads one instance, set up once',
    (style) => run(counted(make(`singleton XYZStore --style ${style}`)), race('XYZStore.sharedInstance'), { prelude }),
  );

  test('once rules out init, new and subclasses, and is `shared` in Swift', async ({ expect }) => {
    const files = make('singleton XYZStore --accessor defaultStore');
    const output = await diagnose(
      files,
      '@interface Sub : XYZStore @end\nid a(void) { return [[XYZStore alloc] init]; }\nid b(void) { return [XYZStore new]; }',
    );
    expect(output).toMatch(/cannot subclass[^]*'init' is unavailable[^]*'new' is unavailable/);
    expect(files['XYZStore.h']).toContain('@property (class, readonly) XYZStore *defaultStore NS_SWIFT_NAME(shared);');
  });

  test('open allows ordinary instances', () =>
    run(
      make('singleton XYZStore limit:int=3 --style open'),
      `XYZStore *own = [XYZStore new];
       own.limit++;
       CHECK(own != XYZStore.sharedInstance && own.limit == 4 && XYZStore.sharedInstance.limit == 3);`,
    ));

  test('strict gives the one instance every way, and its set-up may ask for it', () =>
    run(
      counted(make('singleton XYZStore --style strict'), '(void)XYZStore.sharedInstance;'),
      `${race('(index % 2 ? [XYZStore new] : [[[XYZStore alloc] init] copy])')}
       CHECK((__bridge void *)[XYZStore.sharedInstance mutableCopy] == seen[0] && setUps == 1);`,
      { prelude },
    ));

  test('strict does not reset its state on a second init', () =>
    run(
      make('singleton XYZStore limit:int=3 --style strict'),
      'XYZStore.sharedInstance.limit = 9; CHECK([XYZStore new].limit == 9);',
    ));

  test('per-subclass keeps one for each class, whichever is first, and one may use another', () =>
    run(
      make('singleton XYZStore --style per-subclass'),
      `Race(30, ^(int index) { seen[index] = (__bridge void *)[@[ Leaf.class, Middle.class, XYZStore.class ][index % 3] sharedInstance]; });
       for (int index = 3; index < 30; index++) CHECK(seen[index] == seen[index % 3]);
       CHECK([Leaf.sharedInstance isMemberOfClass:Leaf.class] && [Middle.sharedInstance isMemberOfClass:Middle.class]);
       CHECK([XYZStore.sharedInstance isMemberOfClass:XYZStore.class]);
       Leaf *leaf = Leaf.sharedInstance;
       CHECK(leaf.other == Middle.sharedInstance && setUps == 1);`,
      {
        prelude: `${prelude}
          @interface Middle : XYZStore @end
          @implementation Middle @end
          @interface Leaf : Middle @property id other; @end
          @implementation Leaf
          - (instancetype)init { self = [super init]; setUps++; usleep(10000); _other = Middle.sharedInstance; return self; }
          @end`,
      },
    ));

  test('resettable releases its instance, and survives resets during access', () =>
    run(
      make('singleton XYZStore limit:int=3 --style resettable'),
      `__weak XYZStore *first;
       @autoreleasepool { first = XYZStore.sharedInstance; first.limit = 9; }
       CHECK(first != nil);
       @autoreleasepool { [XYZStore resetSharedInstance]; }
       CHECK(first == nil && XYZStore.sharedInstance.limit == 3);
       __block int wrong = 0;
       Race(8, ^(int index) {
         for (int turn = 0; turn < 2000; turn++) @autoreleasepool {
           if (index % 2) [XYZStore resetSharedInstance];
           else if (XYZStore.sharedInstance.limit != 3) wrong = 1;
         }
       });
       CHECK(!wrong);`,
    ));

  test('properties are atomic, and a mutable collection is a snapshot with a locked update', async ({ expect }) => {
    const files = make(
      `singleton XYZStore '@property (nonatomic, copy) NSString *name;' 'log:NSMutableArray<NSNumber>'`,
    );
    expect(files['XYZStore.h']).not.toContain('nonatomic');
    await run(
      files,
      `XYZStore *store = XYZStore.sharedInstance;
       NSArray *before = store.log;
       CHECK(store.name == nil);
       Race(8, ^(int index) {
         for (int turn = 0; turn < 500; turn++) @autoreleasepool {
           [store updateLog:^(NSMutableArray *log) { [log addObject:@(log.count)]; }];
           store.name = [NSString stringWithFormat:@"%d of %lu", turn, store.name.length + store.log.count];
         }
       });
       CHECK(before && before.count == 0 && store.log.count == 4000 && [store.log.lastObject intValue] == 3999);
       CHECK(![store.log isKindOfClass:NSMutableArray.class]);`,
    );
  });
});
