import { describe, test } from 'vitest';
import { edited, make } from '../support/make.js';
import { diagnose, run } from './toolchain.js';
import { prelude } from './values-prelude.js';

const check = (commands, body) => run(make(...[commands].flat()), body, { prelude });

describe.concurrent('model coding', () => {
  test('values keep their width', () =>
    check(
      [
        'enum XYZLevel --case low=-5 --case high=5000000000',
        'model XYZAll a:int64_t b:uint64_t c:NSUInteger d:CGFloat e:float f:char g:uint32_t h:NSRange i:CGRect j:XYZLevel k:BOOL',
      ],
      `XYZAll *all = RoundTrip([[XYZAll alloc] initWithA:INT64_MIN b:UINT64_MAX c:NSUIntegerMax - 1 d:0.1 e:0.1f f:-128 g:UINT32_MAX
                                 h:(NSRange){NSNotFound, NSUIntegerMax} i:CGRectMake(0.1, -INFINITY, NAN, 1e-310) j:XYZLevelHigh k:YES]);
       CHECK(all.a == INT64_MIN && all.b == UINT64_MAX && all.c == NSUIntegerMax - 1 && all.d == 0.1 && all.e == 0.1f);
       CHECK(all.f == -128 && all.g == UINT32_MAX && all.h.location == NSNotFound && all.h.length == NSUIntegerMax);
       CHECK(all.i.origin.x == 0.1 && all.i.origin.y == -INFINITY && isnan(all.i.size.width) && all.i.size.height == 1e-310);
       CHECK(all.j == XYZLevelHigh && all.k);`,
    ));

  test('archives of hand-written classes open', () =>
    check(
      `model XYZOld name:NSString '(key=user_age) age:int' frame:CGRect span:NSRange`,
      `XYZOld *old = Forged(XYZOld.class, ^(NSCoder *coder) {
         [coder encodeObject:@"Ann" forKey:@"name"];
         [coder encodeInt:7 forKey:@"user_age"];
         [coder encodeObject:@"{{1, 2}, {3.5, 4}}" forKey:@"frame"];
         [coder encodeObject:[NSValue valueWithRange:NSMakeRange(5, 6)] forKey:@"span"];
       });
       CHECK([old.name isEqual:@"Ann"] && old.age == 7 && old.frame.size.width == 3.5 && old.span.length == 6);`,
    ));

  test('a missing or mistyped value fails the decode and is named, at any depth', async ({ expect }) => {
    const command = `model XYZDoc title:NSString 'note:NSString?' 'index:NSDictionary<NSString, NSArray<NSURL>>=[:]' 'size:CGSize={1, 1}'`;
    expect(make(command)['XYZDoc.m'].replace(/\s+/g, ' ')).toContain(
      'setWithObjects:NSDictionary.class, NSString.class, NSArray.class, NSURL.class, nil]',
    );
    await check(
      command,
      `Class doc = XYZDoc.class;
       CHECK(Holding(doc, @{@"title" : @"t"}) && !error);
       CHECK(!Holding(doc, @{}) && NAMES(@"XYZDoc.title"));
       CHECK(!Holding(doc, @{@"title" : @5}) && NAMES(@"XYZDoc.title"));
       CHECK(!Holding(doc, @{@"title" : @"t", @"note" : NSDate.date}) && NAMES(@"XYZDoc.note"));
       CHECK(!Holding(doc, @{@"title" : @"t", @"index" : @{@"k" : @[ @"not a URL" ]}}) && NAMES(@"XYZDoc.index"));
       CHECK(!Holding(doc, @{@"title" : @"t", @"index" : @{@5 : @[]}}) && NAMES(@"XYZDoc.index"));
       CHECK(!Holding(doc, @{@"title" : @"t", @"index" : [NSSet set]}) && NAMES(@"index"));
       CHECK(!Holding(doc, @{@"title" : @"t", @"size" : @"wide"}) && NAMES(@"XYZDoc.size"));`,
    );
  });

  test('a missing key takes the default, and was= is read only when the new key is absent', () =>
    check(
      `model XYZDoc '(was=tries) count:int=3' '(was=login, was=user) name:NSString="anon"' 'note:NSString?="n"'`,
      `XYZDoc *empty = Holding(XYZDoc.class, @{});
       CHECK(empty.count == 3 && [empty.name isEqual:@"anon"] && [empty.note isEqual:@"n"]);
       XYZDoc *old = Forged(XYZDoc.class, ^(NSCoder *coder) { [coder encodeInt:8 forKey:@"tries"]; [coder encodeObject:@"u" forKey:@"user"]; });
       CHECK(old.count == 8 && [old.name isEqual:@"u"]);
       XYZDoc *both = Forged(XYZDoc.class, ^(NSCoder *coder) { [coder encodeInt:8 forKey:@"tries"]; [coder encodeInt:0 forKey:@"count"]; });
       CHECK(both && both.count == 0);
       XYZDoc *cleared = RoundTrip([[XYZDoc alloc] initWithCount:1 name:@"a" note:nil]);
       CHECK(cleared && cleared.note == nil);`,
    ));

  test('weak values are archived conditionally, and with transient ones stay out of equality', () =>
    check(
      `model XYZNode name:NSString '(weak) parent:XYZNode' 'children:[XYZNode]=[]' '(transient) hits:int=4' --mutable`,
      `XYZNode *child = [[XYZNode alloc] initWithName:@"child"], *root = [[XYZNode alloc] initWithName:@"root" children:@[ child ]];
       child.parent = root; child.hits = 9;
       XYZNode *tree = RoundTrip(root), *alone = RoundTrip(child);
       CHECK(tree.children[0].parent == tree && alone && alone.parent == nil && alone.hits == 4);
       CHECK([alone isEqual:child] && alone.hash == child.hash);
       CHECK([child.description containsString:@"name = child"] && ![child.description containsString:@"hits"] && ![child.description containsString:@"parent"]);`,
    ));

  test('a version is stored, a newer one refused, and an older one migrated', () =>
    run(
      edited(make('model XYZDoc size:int --archive-version 2'), 'XYZDoc.m', /\/\/ Migrate older.*/, '_size *= 10;'),
      `XYZDoc *(^withVersion)(int) = ^(int version) {
         return Forged(XYZDoc.class, ^(NSCoder *coder) { [coder encodeInt:3 forKey:@"size"]; if (version) [coder encodeInt:version forKey:@"archiveVersion"]; });
       };
       CHECK(withVersion(0).size == 30 && withVersion(1).size == 30 && withVersion(2).size == 3);
       CHECK(!withVersion(3) && NAMES(@"newer version"));
       CHECK([RoundTrip([[XYZDoc alloc] initWithSize:3]) size] == 3);`,
      { prelude },
    ));

  test('a file is written and read, with errors for what is not there or not an archive', () =>
    check(
      'model XYZDoc title:NSString --archive-file',
      `NSURL *url = [NSURL fileURLWithPath:@"doc.archive"];
       XYZDoc *doc = [[XYZDoc alloc] initWithTitle:@"Zoë"];
       NSError *missing, *junk, *unwritable;
       CHECK(![XYZDoc docWithContentsOfURL:url error:&missing] && missing);
       CHECK([doc writeToURL:url error:NULL] && [[XYZDoc docWithContentsOfURL:url error:NULL] isEqual:doc]);
       [[NSData dataWithBytes:"junk" length:4] writeToURL:url atomically:NO];
       CHECK(![XYZDoc docWithContentsOfURL:url error:&junk] && junk);
       CHECK(![doc writeToURL:[NSURL fileURLWithPath:@"no/such/folder"] error:&unwritable] && unwritable);`,
    ));
});

describe.concurrent('model values', () => {
  test('equality holds with nil, NaN, infinities, signed zeros and subclasses', () =>
    run(
      make(`model XYZValue x:double 'name:NSString?' p:CGPoint`),
      `XYZValue *(^value)(double, NSString *) = ^(double x, NSString *name) { return [[XYZValue alloc] initWithX:x name:name p:CGPointMake(x, 1)]; };
       NSArray *(^all)(void) = ^{ return @[ value(NAN, nil), value(INFINITY, nil), value(-INFINITY, nil), value(0, nil), value(0, @"a"), [[Sub alloc] initWithX:0 name:nil p:CGPointMake(0, 1)] ]; };
       NSArray *left = all(), *right = all();
       for (int i = 0; i < 6; i++) for (int j = 0; j < 6; j++) CHECK([left[i] isEqual:right[j]] == (i == j) && [left[i] isEqualToValue:right[j]] == (i == j));
       for (int i = 0; i < 6; i++) CHECK([left[i] hash] == [right[i] hash] && ![left[i] isEqual:nil] && ![left[i] isEqualToValue:nil] && ![left[i] isEqual:@"x"]);
       CHECK([value(0.0, nil) isEqual:value(-0.0, nil)] && value(0.0, nil).hash == value(-0.0, nil).hash && value(NAN, nil).hash == value(-NAN, nil).hash);`,
      { prelude: '@interface Sub : XYZValue @end @implementation Sub @end' },
    ));

  test('a grid of a million points has at least 99.9% distinct hashes', () =>
    run(
      make('model XYZCell x:NSInteger y:NSInteger'),
      `static NSUInteger hashes[1000000];
       for (int i = 0; i < 1000000; i++) @autoreleasepool { hashes[i] = [[XYZCell alloc] initWithX:i / 1000 y:i % 1000].hash; }
       qsort(hashes, 1000000, sizeof *hashes, Compare);
       int distinct = 1;
       for (int i = 1; i < 1000000; i++) distinct += hashes[i] != hashes[i - 1];
       CHECK(distinct >= 999000);`,
      {
        prelude:
          'static int Compare(const void *a, const void *b) { return (*(NSUInteger *)a > *(NSUInteger *)b) - (*(NSUInteger *)a < *(NSUInteger *)b); }',
      },
    ));

  test('an immutable model has no setters and is its own copy; one with no properties is valid', async ({ expect }) => {
    const files = make('model XYZTag name:NSString', 'model XYZNothing');
    expect(await diagnose(files, 'void f(XYZTag *tag) { tag.name = @""; }')).toContain('readonly');
    await run(
      files,
      'XYZTag *tag = [[XYZTag alloc] initWithName:@"a"]; CHECK([tag copy] == tag && [RoundTrip([XYZNothing new]) isEqual:[XYZNothing new]]);',
    );
  });

  test('a copy of a mutable model shares nothing that can change', () =>
    check(
      [
        'model XYZPart size:int --mutable',
        `model XYZKit main:XYZPart 'parts:[String: [XYZPart]]' 'log:NSMutableArray<NSMutableString>' '(noinit) note:NSString' --mutable`,
      ],
      `XYZKit *kit = [[XYZKit alloc] initWithMain:[[XYZPart alloc] initWithSize:1] parts:@{@"a" : @[ [[XYZPart alloc] initWithSize:2] ]}
                                              log:[@[ [@"x" mutableCopy] ] mutableCopy]];
       kit.note = @"n";
       XYZKit *copy = [kit copy], *saved = RoundTrip(kit);
       CHECK([copy isEqual:kit]);
       kit.main.size++; kit.parts[@"a"][0].size++; [kit.log[0] appendString:@"!"]; [kit.log addObject:[NSMutableString string]]; kit.note = nil;
       CHECK([copy isEqual:saved] && ![copy isEqual:kit]);
       [copy.log addObject:[NSMutableString string]]; [saved.log removeAllObjects];`,
    ));

  test('a builder makes a model, and copyWithBlock: changes only what it is told to', () =>
    check(
      [
        `model XYZUser name:NSString age:int=5 '(private, noinit) secret:int=1' 'tags:NSMutableArray<NSString>=[]' --builder`,
        'model XYZAdmin level:int --super XYZUser',
      ],
      `XYZUserBuilder *builder = [XYZUserBuilder new];
       RAISES(NSInvalidArgumentException, [builder build]);
       builder.name = @"a";
       XYZUser *user = [builder build];
       [user setValue:@9 forKey:@"secret"];
       XYZUser *older = [user copyWithBlock:^(XYZUserBuilder *each) { each.age++; [each.tags addObject:@"t"]; }];
       CHECK(user.age == 5 && user.tags.count == 0 && older.age == 6 && [older.name isEqual:@"a"] && [[older valueForKey:@"secret"] intValue] == 9);
       XYZUser *admin = [[XYZAdmin alloc] initWithName:@"b" age:1 tags:[NSMutableArray array] level:7];
       XYZAdmin *renamed = (id)[admin copyWithBlock:^(XYZUserBuilder *each) { each.name = @"c"; }];
       CHECK([renamed isMemberOfClass:XYZAdmin.class] && renamed.level == 7 && [renamed.name isEqual:@"c"]);`,
    ));

  test("a subclass that has an ancestor's short name compares, and keeps its builder's initializer", () =>
    check(
      [
        'model XYZAction a:int --builder',
        'model XYZURIAction b:int --super XYZAction',
        'model XYZStep c:int --super XYZURIAction',
        'model Action d:int --super XYZStep',
      ],
      `XYZURIAction *link = [[XYZURIAction alloc] initWithA:1 b:2];
       CHECK([RoundTrip(link) isEqual:link] && ![link isEqualToXYZURIAction:[[XYZURIAction alloc] initWithA:0 b:2]]);
       CHECK([[[[XYZURIActionBuilder alloc] initWithAction:link] build] isEqual:link]);
       Action *last = [[Action alloc] initWithA:1 b:2 c:3 d:4];
       CHECK([RoundTrip(last) isEqual:last] && ![last isEqual:[[Action alloc] initWithA:1 b:0 c:3 d:4]]);`,
    ));

  test('initializers, coding, equality and copies chain through a hierarchy', () =>
    check(
      [
        'model XYZA a:NSString',
        'model XYZB b:int --super XYZA',
        `model XYZC 'c:NSURL?' --super XYZB --mutable`,
        'model XYZD d:int --super XYZC',
      ],
      `XYZD *(^d)(NSString *, int, int) = ^(NSString *a, int b, int last) { return [[XYZD alloc] initWithA:a b:b c:nil d:last]; };
       XYZD *decoded = Unarchive(XYZA.class, Archive(d(@"a", 1, 2)), NULL), *copy = [decoded copy];
       CHECK([decoded isEqual:d(@"a", 1, 2)] && decoded.hash == d(@"a", 1, 2).hash && copy != decoded && [copy isEqual:decoded]);
       CHECK(![decoded isEqual:d(@"x", 1, 2)] && ![decoded isEqual:d(@"a", 9, 2)] && ![decoded isEqual:d(@"a", 1, 9)]);
       CHECK(![[[XYZA alloc] initWithA:@"a"] isEqual:decoded] && ![decoded isEqual:[[XYZA alloc] initWithA:@"a"]]);
       CHECK([decoded.description containsString:@"a = a"] && [decoded.description containsString:@"d = 2"]);`,
    ));
});

describe.concurrent('model JSON', () => {
  const ORDER = [
    'enum XYZLevel --case low --case high',
    `variant XYZPay --case cash --case 'card(last:int)'`,
    'collection XYZLines --of XYZLine',
    `model XYZLine sku:NSString 'count:uint8_t=1'`,
    `model XYZOrder '(json=created_at) created:NSDate' level:XYZLevel pay:XYZPay lines:XYZLines 'link:NSURL?' 'note:NSString?="n"' paid:BOOL=NO 'at:CGPoint={0, 0}' --json`,
  ];
  const VALID = `NSDictionary *valid = JSON(@"{'created_at': '2020-01-02T04:04:05+01:00', 'level': 'high', 'pay': {'type': 'card', 'last': 42}, 'lines': [{'sku': 'a'}, {'sku': 'b', 'count': 2}], 'link': 'https://example.com/a'}");
    XYZOrder *(^with)(NSString *, id) = ^(NSString *key, id value) {
      NSMutableDictionary *changed = [valid mutableCopy];
      changed[key] = value;
      NSError *problem;
      XYZOrder *order = [[XYZOrder alloc] initWithJSON:changed error:&problem];
      error = problem;
      return order;
    };`;

  test('a model with an enum, a variant and a collection converts and archives', () =>
    check(
      ORDER,
      `${VALID}
       XYZOrder *order = with(@"unknown", @1);
       CHECK(order.created.timeIntervalSince1970 == 1577934245 && order.level == XYZLevelHigh && [order.pay isEqual:[XYZPay cardWithLast:42]]);
       CHECK(order.lines[0].count == 1 && order.lines[1].count == 2 && [order.link.host isEqual:@"example.com"] && [order.note isEqual:@"n"]);
       CHECK([order.JSONObject[@"created_at"] isEqual:@"2020-01-02T03:04:05Z"] && [order.JSONObject[@"level"] isEqual:@"high"]);
       NSData *data = [NSJSONSerialization dataWithJSONObject:order.JSONObject options:0 error:NULL];
       CHECK([[[XYZOrder alloc] initWithJSON:[NSJSONSerialization JSONObjectWithData:data options:0 error:NULL] error:NULL] isEqual:order]);
       CHECK([RoundTrip(order) isEqual:order]);
       XYZOrder *cleared = with(@"note", NSNull.null);
       CHECK(cleared && !cleared.note && ![[XYZOrder alloc] initWithJSON:cleared.JSONObject error:NULL].note);
       CHECK(with(@"link", NSNull.null) && !with(@"link", NSNull.null).link);
       CHECK([with(@"created_at", @"2020-01-02T03:04:05.250Z").JSONObject[@"created_at"] isEqual:@"2020-01-02T03:04:05.250Z"]);`,
    ));

  test('a missing or mistyped value is an error with its key path', () =>
    check(
      ORDER,
      `${VALID}
       #define FAILS(key, value, path) CHECK(!with(key, value) && [error.userInfo[@"keyPath"] isEqual:path] && [error.localizedDescription hasPrefix:path])
       FAILS(@"level", nil, @"level");
       FAILS(@"level", NSNull.null, @"level");
       FAILS(@"level", @"medium", @"level");
       FAILS(@"created_at", @"yesterday", @"created_at");
       FAILS(@"link", @5, @"link");
       FAILS(@"paid", @"yes", @"paid");
       FAILS(@"at", JSON(@"{'x': 1}"), @"at.y");
       FAILS(@"pay", JSON(@"{'type': 'barter'}"), @"pay.type");
       FAILS(@"pay", JSON(@"{'type': 'card', 'last': 1.5}"), @"pay.last");
       FAILS(@"pay", JSON(@"{'type': 'card', 'last': true}"), @"pay.last");
       FAILS(@"lines", JSON(@"[{'sku': 'a'}, {'sku': 5}]"), @"lines[1].sku");
       FAILS(@"lines", JSON(@"[{'sku': 'a', 'count': 256}]"), @"lines[0].count");
       FAILS(@"lines", JSON(@"[{'sku': 'a', 'count': -1}]"), @"lines[0].count");
       FAILS(@"lines", JSON(@"[7]"), @"lines[0]");
       CHECK(![[XYZOrder alloc] initWithJSON:@[] error:NULL] && ![[XYZOrder alloc] initWithJSON:nil error:NULL]);`,
    ));
});
