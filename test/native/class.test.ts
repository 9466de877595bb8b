import { describe, test } from 'vitest';
import { edited, make } from '../support/make.js';
import { checkStrictly, diagnose, run } from './toolchain.js';

const ITEM = `class XYZItem name:NSString quantity:NSInteger=1 'note:NSString="n"' '(weak) owner:id' '(noinit) tags:[String]' --factory`;

describe.concurrent('class', () => {
  test('every way in reaches the designated initializer of a subclass, and calls no setter', () =>
    run(
      make(`${ITEM} --convenience name,note`),
      `NSMutableString *name = [@"a" mutableCopy];
       NSArray<Sub *> *all = @[
         [[Sub alloc] initWithName:name], [[Sub alloc] initWithName:name quantity:2],
         [[Sub alloc] initWithName:name note:@"x"], [Sub itemWithName:name quantity:3 note:@"y"] ];
       [name appendString:@"!"];
       CHECK(entries == 4 && setters == 0);
       for (Sub *each in all) CHECK([each isMemberOfClass:Sub.class] && [each.name isEqual:@"a"] && [each.tags isEqual:@[]]);
       CHECK([[all valueForKey:@"quantity"] isEqual:@[ @1, @2, @1, @3 ]]);
       CHECK([[all valueForKey:@"note"] isEqual:@[ @"n", @"n", @"x", @"y" ]]);`,
      {
        prelude: `static int entries, setters;
          @interface Sub : XYZItem @end
          @implementation Sub
          - (instancetype)initWithName:(NSString *)n quantity:(NSInteger)q note:(NSString *)t { entries++; return [super initWithName:n quantity:q note:t]; }
          - (void)setName:(NSString *)name { setters++; }
          - (void)setTags:(NSArray *)tags { setters++; }
          @end`,
      },
    ));

  test('init is unavailable unless every parameter has a default', async ({ expect }) => {
    const output = await diagnose(
      make(ITEM),
      'id a(void) { return [[XYZItem alloc] init]; }\nid b(void) { return [XYZItem new]; }',
    );
    expect(output).toMatch(/'init' is unavailable[^]*'new' is unavailable/);
    await run(make('class XYZItem a:int=1 b:int=2'), 'CHECK([XYZItem new].a == 1 && [XYZItem new].b == 2);');
  });

  test("a view's ways in share one set-up, which a subclass cannot make run twice", () =>
    run(
      edited(
        make(`class XYZBadge count:int=2 '(noinit) runs:int' --super UIView`),
        'XYZBadge.m',
        '// Set up a new instance here.',
        'self->_runs++;',
      ),
      `Sub *framed = [[Sub alloc] initWithFrame:CGRectMake(1, 2, 3, 4)];
       Sub *coded = [[Sub alloc] initWithCoder:Coder()];
       CHECK(framed.frame.size.height == 4 && framed.count == 2 && framed.runs == 1);
       CHECK(coded.count == 2 && coded.runs == 1 && [Sub new].runs == 1);
       CHECK([[Sub alloc] initWithFrame:CGRectZero count:7].count == 7);`,
      {
        prelude: `@interface Sub : XYZBadge @end
          @implementation Sub - (void)commonInit { self.runs += 100; } @end
          static NSCoder *Coder(void) { return [[NSKeyedUnarchiver alloc] initForReadingFromData:Archive(@"x") error:NULL]; }`,
      },
    ));

  test("a superclass's initializers that cannot reach the new one are unavailable, and a nib cannot slip past", async ({
    expect,
  }) => {
    const files = make('class XYZList user:NSString --super UITableViewController');
    const output = await diagnose(
      files,
      `id a(void) { return [[XYZList alloc] initWithStyle:UITableViewStylePlain]; }
       id b(void) { return [[XYZList alloc] initWithNibName:nil bundle:nil]; }
       id c(NSCoder *coder) { return [[XYZList alloc] initWithCoder:coder]; }`,
    );
    expect(output.match(/error: '.*' is unavailable/g)).toHaveLength(3);
    await run(
      files,
      `CHECK([[XYZList alloc] initWithStyle:UITableViewStyleGrouped user:@"u"].tableView.style == UITableViewStyleGrouped);
       RAISES(NSInvalidArgumentException, [(UIViewController *)[XYZList alloc] initWithCoder:(id)[NSObject new]]);`,
    );
  });

  test('--super-init passes its parameters through', () =>
    run(
      {
        ...make('class XYZBase url:NSURL'),
        ...make(`class XYZChild url2:int=4 --super XYZBase --super-init '- (instancetype)initWithUrl:(NSURL *)url'`),
      },
      `NSURL *url = [NSURL URLWithString:@"https://example.com"];
       CHECK([[XYZChild alloc] initWithUrl:url].url == url && [[XYZChild alloc] initWithUrl:url].url2 == 4);
       CHECK([[XYZChild alloc] initWithUrl:url url2:5].url2 == 5);`,
    ));

  test('--failable gives nil and an error, and is safe with NULL', () =>
    run(
      make(`class XYZUser name:NSString '(validate=age >= 18) age:int=20' --failable`),
      `NSError *error;
       CHECK([[XYZUser alloc] initWithName:@"a" error:&error].age == 20 && !error);
       CHECK(![[XYZUser alloc] initWithName:nil age:30 error:&error] && [error.localizedDescription containsString:@"name"]);
       CHECK(![[XYZUser alloc] initWithName:@"a" age:3 error:&error] && [error.localizedDescription containsString:@"age >= 18"]);
       CHECK(error.code == NSKeyValueValidationError);
       CHECK(![[XYZUser alloc] initWithName:@"a" age:3 error:NULL]);`,
    ));

  test('validate= serves key-value validation and the setter', () =>
    run(
      make(`class XYZUser '(validate=age >= 18) age:int' '(validate=[value hasPrefix:@"%@"]) tag:NSString?'`),
      `XYZUser *user = [[XYZUser alloc] initWithAge:20 tag:nil];
       RAISES(NSInvalidArgumentException, user.age = 3);
       RAISES(NSInvalidArgumentException, user.tag = @"no");
       RAISES(NSInvalidArgumentException, [[XYZUser alloc] initWithAge:1 tag:nil]);
       CHECK(user.age == 20 && !user.tag);
       user.age = 21; user.tag = @"%@ok";
       CHECK(user.age == 21 && [user.tag isEqual:@"%@ok"]);
       id young = @3, adult = @30, text = @"30"; NSError *error;
       CHECK([user validateValue:&adult forKey:@"age" error:&error] && !error);
       CHECK(![user validateValue:&young forKey:@"age" error:&error] && error && ![user validateAge:&text error:NULL]);`,
    ));

  test('+initialize does not run again for a subclass', () =>
    run(
      edited(
        make(`class XYZItem '(class) runs:int' --class-setup`),
        'XYZItem.m',
        '// Set up the class here.',
        'XYZItem.runs++;',
      ),
      'CHECK([Sub new] && [XYZItem new] && XYZItem.runs == 1);',
      { prelude: '@interface Sub : XYZItem @end @implementation Sub @end' },
    ));

  test('class properties are safe across threads, and per-subclass ones fall back', () =>
    run(
      make(
        `class XYZItem '(class) label:NSString="start"' '(class, per-subclass) size:int=1' '(class, per-subclass) tag:NSString?="t"'`,
      ),
      `CHECK([XYZItem.label isEqual:@"start"]);
       Race(8, ^(int index) { for (int turn = 0; turn < 1000; turn++) @autoreleasepool { Leaf.label = [NSString stringWithFormat:@"%lu!", XYZItem.label.length]; Leaf.size = 1; } });
       CHECK([XYZItem.label isEqual:@"2!"]);
       Middle.size = 2;
       CHECK(XYZItem.size == 1 && Middle.size == 2 && Other.size == 2 && Leaf.size == 1);
       Middle.tag = nil;
       CHECK([XYZItem.tag isEqual:@"t"] && Leaf.tag == nil);`,
      {
        prelude: ['Middle : XYZItem', 'Leaf : Middle', 'Other : Middle']
          .map((head) => `@interface ${head} @end @implementation ${head.split(' ')[0]} @end`)
          .join('\n'),
      },
    ));

  test('an atomic lazy value is built on first use, once', () =>
    run(
      edited(
        make(`class XYZItem '(lazy, atomic) token:NSNumber=Build()' '(lazy) count:int=7' '(lazy) note:NSString?="n"'`),
        'XYZItem.m',
        '@implementation',
        'extern NSNumber *Build(void);\n@implementation',
      ),
      `XYZItem *item = [XYZItem new];
       CHECK(builds == 0);
       Race(16, ^(int index) { (void)item.token; });
       CHECK(builds == 1 && item.count == 7 && [item.note isEqual:@"n"]);
       item = [XYZItem new]; item.count = 0; item.note = nil;
       CHECK(item.count == 0 && item.note == nil);`,
      {
        prelude:
          'static int builds; NSNumber *Build(void) { __sync_fetch_and_add(&builds, 1); usleep(20000); return @1; }',
      },
    ));

  test('ownership is inferred', () =>
    run(
      make(
        `class XYZItem text:NSString list:NSMutableArray 'delegate:id<NSLocking>' 'int (^count)(void)' newName:NSString`,
      ),
      `NSMutableArray *list = [NSMutableArray array];
       XYZItem *item;
       @autoreleasepool {
         int local = 4;
         item = [[XYZItem alloc] initWithText:@"a" list:list count:^{ return local; } newName:[@"b" mutableCopy]];
         NSLock *lock = [NSLock new];
         item.delegate = lock;
       }
       for (int turn = 0; turn < 5; turn++) @autoreleasepool { CHECK([item.newName isEqual:@"b"]); }
       CHECK(item.list == list && item.delegate == nil && item.count() == 4);`,
    ));

  test('private members are hidden from other files', async ({ expect }) => {
    const files = make(`class XYZItem '(private, noinit) secret:int' '(privateset) state:int'`);
    const output = await diagnose(files, 'void f(XYZItem *item) { item.state = 1; (void)item.secret; }');
    expect(output).toMatch(/readonly property[^]*'secret' not found/);
  });

  test('classes can refer to each other', async ({ expect }) => {
    const files = make(`class XYZA 'b:XYZB?' 'all:NSArray<XYZB>'`, `class XYZB 'a:XYZA?' 'p:id<XYZP>?'`);
    expect(files['XYZA.h']).toContain('@class XYZB;');
    await checkStrictly(files);
  });
});

describe.concurrent('extension', () => {
  test('gives storage, setters and ivars to the files that import it', () =>
    run(
      make(
        `class XYZStore '(readonly) title:NSString'`,
        `extension XYZStore hits:int --readwrite title --ivar 'int _level' --method '- (int)peek' --name Subclass`,
      ),
      `Sub *store = [[Sub alloc] initWithTitle:@"a"];
       NSMutableString *title = [@"b" mutableCopy];
       store.title = title; store.hits = 2;
       [title appendString:@"!"];
       CHECK([store.title isEqual:@"b"] && store.hits == 2 && [store deepen] == 1 && [store peek] == 0);`,
      { prelude: '@interface Sub : XYZStore @end @implementation Sub - (int)deepen { return ++_level; } @end' },
    ));
});
