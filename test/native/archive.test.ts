import { describe, expect, test } from 'vitest';
import { edited, make } from '../support/make.js';
import { checkStrictly, run, runXCTest } from './toolchain.js';
import { merged, prelude } from './values-prelude.js';

const NUMBERS = `model XYZOld count:NSInteger ratio:double flag:BOOL small:uint8_t 'boxed:NSNumber?' 'whole:NSInteger?' retries:int=3
  'name:NSString="anon"' 'size:CGSize={1, 2}' transform:CGAffineTransform --archive-version 2`;

describe.concurrent('older archives', () => {
  test('numbers are read in any form, nil takes the default, and a transform may be in square brackets', () =>
    run(
      edited(make(NUMBERS), 'XYZOld.m', /\/\/ Migrate older.*/, '_retries += 100;'),
      `Class old = XYZOld.class;
       void (^boxed)(NSCoder *) = ^(NSCoder *coder) {
         [coder encodeObject:@5 forKey:@"count"];
         [coder encodeInteger:7 forKey:@"ratio"];
         [coder encodeObject:@YES forKey:@"flag"];
         [coder encodeDouble:9 forKey:@"small"];
         [coder encodeDouble:0.5 forKey:@"boxed"];
         [coder encodeInt64:INT64_MAX forKey:@"whole"];
         for (NSString *key in @[ @"retries", @"name", @"size" ]) [coder encodeObject:nil forKey:key];
         [coder encodeObject:@"[1, 0, 0, 1, 2.5, 0]" forKey:@"transform"];
       };
       XYZOld *read = Forged(old, boxed);
       CHECK(read.count == 5 && read.ratio == 7 && read.flag && read.small == 9 && [read.boxed isEqual:@0.5] && read.whole.longLongValue == INT64_MAX);
       CHECK(read.retries == 103 && [read.name isEqual:@"anon"] && read.size.height == 2 && read.transform.tx == 2.5);
       CHECK([RoundTrip(read) isEqual:read]);
       // A coder that raises, as those of the older methods do.
       CHECK([[NSKeyedUnarchiver unarchiveObjectWithData:ArchiveAs(@"XYZOld", boxed)] isEqual:read]);

       CHECK(!Holding(old, @{@"count" : @3.75}) && NAMES(@"XYZOld.count"));
       CHECK(!Forged(old, ^(NSCoder *coder) { [coder encodeDouble:3.75 forKey:@"count"]; }) && NAMES(@"XYZOld.count"));
       CHECK(!Forged(old, ^(NSCoder *coder) { [coder encodeDouble:3.75 forKey:@"whole"]; }) && NAMES(@"XYZOld.whole"));
       CHECK(!Holding(old, @{@"small" : @256}) && NAMES(@"XYZOld.small"));
       CHECK(!Holding(old, @{@"boxed" : @"5"}) && NAMES(@"XYZOld.boxed"));
       CHECK(!Holding(old, @{@"name" : @5}) && NAMES(@"XYZOld.name"));
       // Looking for the next number does not clear the error of an earlier one.
       CHECK(!Holding(old, @{@"count" : @"five", @"ratio" : @1}) && NAMES(@"XYZOld.count"));
       CHECK(!Holding(old, @{@"count" : @[], @"ratio" : @1}) && NAMES(@"count"));`,
      { prelude },
    ));

  test('classes and cases that were renamed open at any depth, and keep their version and JSON', async () => {
    const before = make(
      'model XYZBase id2:int --json-tag type',
      'model XYZLeaf size:int --super XYZBase --archive-version 1',
      `variant XYZSlot --case empty --case 'full(leaf:XYZLeaf)'`,
      'collection XYZSlots --of XYZSlot',
    );
    const printed = await run(
      merged(before),
      `XYZSlots *slots = [[XYZSlots alloc] initWithArray:@[ [XYZSlot fullWithLeaf:[[XYZLeaf alloc] initWithId2:1 size:2]] ]];
       CHECK(slots);
       puts([Archive(slots) base64EncodedStringWithOptions:0].UTF8String);`,
    );
    const after = make(
      'model XYZBase id2:int --json-tag type',
      'model XYZTip size:int --super XYZBase --archive-version 2 --was XYZLeaf --was App.Twig',
      `variant XYZPlace --case empty --case '(was=full) taken(leaf:XYZTip)' --was XYZSlot`,
      'collection XYZPlaces --of XYZPlace --was XYZSlots',
    );
    await run(
      merged(edited(after, 'XYZTip.m', /\/\/ Migrate older.*/, '_size = (int)version * 100 + _size;')),
      `XYZPlaces *places = Unarchive(XYZPlaces.class, [[NSData alloc] initWithBase64EncodedString:@"${printed.trim()}" options:0], NULL);
       XYZTip *tip = [[XYZTip alloc] initWithId2:1 size:102];
       CHECK([places.allObjects isEqual:@[ [XYZPlace takenWithLeaf:tip] ]] && [RoundTrip(places) isEqual:places]);
       CHECK([tip.JSONObject[@"type"] isEqual:@"leaf"]);
       CHECK([Unarchive(XYZBase.class, ArchiveAs(@"App.Twig", ^(NSCoder *coder) {}), NULL) isMemberOfClass:XYZTip.class]);`,
      { prelude },
    );
  });
});

describe.concurrent('--no-coding', () => {
  const COMMANDS = [
    `model XYZTask any:id 'done:void (^)(int)' kind:Class action:SEL list:NSArray 'lock:NSLock?' --no-coding`,
    'model XYZJob n:int --super XYZTask --no-coding',
    `variant XYZState --case idle --case 'busy(job:XYZJob, queue:NSOperationQueue)' --no-coding`,
    'collection XYZNames --of NSString --no-coding',
    'model XYZPet --json-tag kind --no-coding',
    'model XYZCat --super XYZPet --no-coding',
  ];

  test('members of any type are compared, and nothing adopts NSSecureCoding', async () => {
    const files = merged(make(...COMMANDS));
    await run(
      files,
      `void (^done)(int) = ^(int n) {};
       XYZJob *(^job)(id, int) = ^(id any, int n) { return [[XYZJob alloc] initWithAny:any done:done kind:NSURL.class action:@selector(hash) list:@[] lock:nil n:n]; };
       CHECK([job(@1, 1) isEqual:job(@1, 1)] && job(@1, 1).hash == job(@1, 1).hash && ![job(@1, 1) isEqual:job(@2, 1)] && ![job(@1, 1) isEqual:job(@1, 2)]);
       CHECK([[job(@1, 1) copy] isEqual:job(@1, 1)] && [job(@1, 1).description containsString:@"action = hash"]);
       CHECK([[[XYZPet alloc] initWithJSON:@{@"kind" : @"cat"} error:NULL] isMemberOfClass:XYZCat.class]);
       RAISES(NSInvalidArgumentException, [(Class)XYZState.class new]);
       for (Class each in @[ XYZJob.class, XYZState.class, XYZNames.class ])
         CHECK(![each conformsToProtocol:@protocol(NSCoding)] && ![each respondsToSelector:@selector(supportsSecureCoding)]);`,
    );
    if (!process.env.OBJC_APPLE_SDK) return;
    const tested = make(...COMMANDS.map((command) => `${command} --tests`));
    await checkStrictly(tested);
    expect(await runXCTest(tested)).toMatchObject({ ok: true });
  });

  test.each([
    [['model XYZA a:int --no-coding --archive-file'], 'Drop it'],
    [['model XYZA a:int --no-coding', 'model XYZB a:XYZA'], 'does not adopt NSSecureCoding'],
    [['model XYZA a:int --no-coding', 'model XYZB --super XYZA'], 'both --no-coding'],
    [['model XYZA a:int', 'model XYZB --super XYZA --no-coding'], 'both --no-coding'],
    [['model XYZA --was 9a'], 'the name that the class had'],
  ])('refuses %j', (commands, message) => expect(() => make(...commands)).toThrow(message));
});
