import { describe, test } from 'vitest';
import { make } from '../support/make.js';
import { diagnose, run } from './toolchain.js';

const REFUSES = '#define REFUSES(...) RAISES(NSInvalidArgumentException, __VA_ARGS__)\n';

describe.concurrent('collection', () => {
  test.each(['array', 'set', 'ordered-set'])(
    '%s refuses the wrong class on every way in, and stays as it was',
    (kind) =>
      run(
        make(`collection XYZNames --of NSString --kind ${kind}`),
        `${REFUSES}
       XYZNames *names = [[XYZNames alloc] initWithArray:@[ @"a", @"b", @"a" ]], *before = [names copy];
       NSArray *snapshot = names.allObjects;
       id wrong = @5;
       REFUSES([[XYZNames alloc] initWithArray:@[ wrong ]]);
       REFUSES([names addObject:wrong]);
       REFUSES([names addObject:nil]);
       REFUSES([names addObjectsFromArray:@[ @"c", wrong ]]);
       ${kind === 'set' ? 'REFUSES([[XYZNames alloc] initWithSet:[NSSet setWithObject:wrong]]);' : 'REFUSES(names[0] = wrong); REFUSES([names insertObject:wrong atIndex:0]); CHECK([names[1] isEqual:@"b"]);'}
       CHECK([names isEqual:before] && names.hash == before.hash && names.count == ${kind === 'array' ? 3 : 2});
       CHECK([RoundTrip(names) isEqual:names] && [names.description containsString:@"XYZNames"]);
       NSUInteger seen = 0;
       for (NSString *name in names) seen += name.length;
       CHECK(seen == names.count);
       CHECK(Caught(^{ for (NSString *name in names) [names addObject:[name stringByAppendingString:@"!"]]; }) != nil);
       [names removeObject:@"a"];
       CHECK(![names containsObject:@"a"] && [before containsObject:@"a"] && snapshot.count == before.count && ![names isEqual:before]);
       CHECK(![names isKindOfClass:NSArray.class] && ![names isKindOfClass:NSSet.class]);`,
      ),
  );

  test('a dictionary checks keys and values', () =>
    run(
      make(`collection XYZIndex --of 'NSArray<NSString>' --key NSNumber --kind dictionary`),
      `${REFUSES}
       XYZIndex *index = [XYZIndex new];
       index[@1] = @[ @"a" ];
       REFUSES(index[@2] = (id)@"a");
       REFUSES(index[@2] = (id)@[ @5 ]);
       REFUSES(index[(id)@"2"] = @[]);
       REFUSES([index addEntriesFromDictionary:(id)@{@3 : @[], @4 : @4}]);
       REFUSES([[XYZIndex alloc] initWithDictionary:(id)@{@4 : @4}]);
       CHECK(index.count == 1 && [index[@1] isEqual:@[ @"a" ]] && [RoundTrip(index) isEqual:index]);
       for (NSNumber *key in index) CHECK([key isEqual:@1]);
       index[@1] = nil;
       CHECK(index.count == 0);`,
    ));

  test('the wrong class is a compiler warning, and an immutable one has no way to change', async ({ expect }) => {
    const files = make(
      'collection XYZNames --of NSString',
      'collection XYZFixed --of NSString --immutable',
      'collection XYZBag --generic',
    );
    const output = await diagnose(
      files,
      `void f(XYZNames *names, XYZFixed *fixed, XYZBag<NSURL *> *bag) { [names addObject:@5]; [bag addObject:@5]; [fixed addObject:@""]; }`,
    );
    expect(output).toMatch(/incompatible pointer types[^]*incompatible pointer types[^]*no visible @interface/);
  });

  test('id<P> checks conformance, and a generic one the class given at init', () =>
    run(
      make(`collection XYZLocks --of 'id<NSLocking>'`, 'collection XYZBag --generic'),
      `${REFUSES}
       XYZLocks *locks = [[XYZLocks alloc] initWithArray:@[ [NSLock new] ]];
       REFUSES([locks addObject:(id)@"a"]);
       CHECK(locks.count == 1 && ![locks conformsToProtocol:@protocol(NSSecureCoding)]);
       XYZBag *bag = [[XYZBag alloc] initWithElementClass:NSNumber.class];
       [bag addObject:@1];
       REFUSES([bag addObject:@"a"]);
       REFUSES([[bag copy] addObject:@"a"]);
       CHECK(bag.count == 1);`,
    ));

  test.each(['set', 'ordered-set'])('--identity makes a %s unique by a property', (kind) =>
    run(
      make('model XYZUser uid:int name:NSString', `collection XYZUsers --of XYZUser --kind ${kind} --identity uid`),
      `XYZUser *(^user)(int, NSString *) = ^(int uid, NSString *name) { return [[XYZUser alloc] initWithUid:uid name:name]; };
       XYZUsers *users = [[XYZUsers alloc] initWithArray:@[ user(1, @"a"), user(1, @"b"), user(2, @"a") ]];
       CHECK(users.count == 2 && [users containsObject:user(1, @"z")] && [users.allObjects containsObject:user(1, @"a")]);
       CHECK(![users containsObject:(id)@"a"] && [RoundTrip(users) isEqual:users]);
       CHECK(Caught(^{ for (XYZUser *each in users) [users addObject:user(each.uid + 10, @"c")]; }) != nil);
       [users removeObject:user(1, @"z")];
       [users addObject:user(1, @"again")];
       CHECK([users.allObjects containsObject:user(1, @"again")] && ![users.allObjects containsObject:user(1, @"a")]);`,
    ),
  );

  test('an archive with the wrong elements fails to decode', () =>
    run(
      make('collection XYZNames --of NSString', 'collection XYZCounts --of NSNumber'),
      `NSKeyedArchiver *archiver = [[NSKeyedArchiver alloc] initRequiringSecureCoding:YES];
       [archiver setClassName:@"XYZNames" forClass:XYZCounts.class];
       [archiver encodeObject:[[XYZCounts alloc] initWithArray:@[ @1 ]] forKey:@"root"];
       NSError *error;
       CHECK(!Unarchive(XYZNames.class, archiver.encodedData, &error) && [error.description containsString:@"XYZNames.objects"]);`,
    ));
});
