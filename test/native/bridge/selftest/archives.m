// Keyed archives and secure coding.

// An object whose coding methods are whatever the check at hand needs.
@interface Scripted : NSObject <NSSecureCoding>
@end

static void (^encodeScript)(NSCoder *), (^decodeScript)(NSCoder *);

@implementation Scripted
+ (BOOL)supportsSecureCoding { return YES; }
- (void)encodeWithCoder:(NSCoder *)coder { encodeScript(coder); }
- (instancetype)initWithCoder:(NSCoder *)coder {
  decodeScript(coder);
  return coder.error ? nil : self;
}
@end

static NSError *Script(void (^encode)(NSCoder *), void (^decode)(NSCoder *)) {
  encodeScript = encode;
  decodeScript = decode;
  NSError *error;
  id decoded = Unarchive(Scripted.class, Archive([Scripted new]), &error);
  CHECK((decoded == nil) == (error != nil));
  return error;
}

@interface Node : NSObject <NSSecureCoding>
@property (weak) Node *parent;
@property NSArray *children;
@end

@implementation Node
+ (BOOL)supportsSecureCoding { return YES; }
- (void)encodeWithCoder:(NSCoder *)coder {
  [coder encodeConditionalObject:_parent forKey:@"parent"];
  [coder encodeObject:_children forKey:@"children"];
}
- (instancetype)initWithCoder:(NSCoder *)coder {
  _parent = [coder decodeObjectOfClass:Node.class forKey:@"parent"];
  _children = [coder decodeObjectOfClasses:[NSSet setWithObjects:NSArray.class, Node.class, nil] forKey:@"children"];
  return self;
}
@end

@interface Insecure : Node
@end

@implementation Insecure
- (instancetype)initWithCoder:(NSCoder *)coder { return [super initWithCoder:coder]; }
@end

@interface Refuser : Node
@end

@implementation Refuser
+ (BOOL)supportsSecureCoding { return YES; }
- (instancetype)initWithCoder:(NSCoder *)coder {
  [coder failWithError:[NSError errorWithDomain:@"Refusal" code:7 userInfo:nil]];
  return nil;
}
@end

static void CheckScalars(void) {
  int64_t integers[] = {INT64_MIN, -1, 0, INT64_MAX};
  for (int i = 0; i < 4; i++) {
    int64_t n = integers[i];
    CHECK(!Script(^(NSCoder *c) { [c encodeInt64:n forKey:@"a"]; [c encodeInteger:n forKey:@"b"]; },
                  ^(NSCoder *c) {
                    CHECK([c decodeInt64ForKey:@"a"] == n && [c decodeIntegerForKey:@"b"] == n && [c containsValueForKey:@"a"]);
                  }));
  }
  double reals[] = {NAN, INFINITY, -INFINITY, -0.0, 0.1, DBL_MAX};
  for (int i = 0; i < 6; i++) {
    double d = reals[i];
    float f = d;
    CHECK(!Script(^(NSCoder *c) { [c encodeDouble:0 forKey:@"zero"]; [c encodeDouble:d forKey:@"d"]; [c encodeFloat:f forKey:@"f"]; },
                  ^(NSCoder *c) {
                    double d2 = [c decodeDoubleForKey:@"d"];
                    float f2 = [c decodeFloatForKey:@"f"];
                    CHECK(memcmp(&d, &d2, sizeof d) == 0 && memcmp(&f, &f2, sizeof f) == 0);
                  }));
  }
  CHECK(!Script(^(NSCoder *c) { [c encodeInt32:INT32_MIN forKey:@"größe"]; [c encodeBool:YES forKey:@"b"]; [c encodeObject:nil forKey:@"nil"]; },
                ^(NSCoder *c) {
                  CHECK([c decodeInt32ForKey:@"größe"] == INT32_MIN && [c decodeBoolForKey:@"b"]);
                  CHECK([c containsValueForKey:@"nil"] && ![c decodeObjectOfClass:NSString.class forKey:@"nil"]);
                  CHECK(![c containsValueForKey:@"absent"] && [c decodeDoubleForKey:@"absent"] == 0);
                }));
}

static void CheckValues(void) {
  NSArray *values = @[
    @"", @"Zoë 日本 😀", NSData.data, [NSData dataWithBytes:"\0\xff" length:2], @YES, @-1, @0.1, @(UINT64_MAX), @(INT64_MIN),
    [NSURL URLWithString:@"https://example.com/a%20b?c=d"], [NSURL fileURLWithPath:@"/a b"], NSUUID.UUID, NSNull.null,
    [NSDate dateWithTimeIntervalSinceReferenceDate:0.1], [NSDecimalNumber decimalNumberWithString:@"-12345678901234567890.25"],
    @[], @[ @1 ], NSSet.set, [NSSet setWithObject:@"a"], NSOrderedSet.orderedSet, [NSOrderedSet orderedSetWithArray:@[ @2, @1 ]],
    @{}, @{@"a" : @1, @2 : @"b"}, [NSValue valueWithRect:NSMakeRect(0.1, 2, 3, 4)], [NSValue valueWithRange:NSMakeRange(NSNotFound, 2)],
    [NSIndexSet indexSetWithIndexesInRange:NSMakeRange(1, 2)], [[NSAttributedString alloc] initWithString:@"a"],
    [NSTimeZone timeZoneForSecondsFromGMT:3600]
  ];
  for (id value in values) RecordCheck([RoundTrip(value) isEqual:value], __LINE__, "round trip of", [value description]);
  for (Class cls in @[ NSMutableString.class, NSMutableData.class, NSMutableArray.class, NSMutableSet.class, NSMutableOrderedSet.class, NSMutableDictionary.class ])
    for (id value in values)
      if ([value isKindOfClass:[cls superclass]]) {
        id copy = RoundTrip([value mutableCopy]);
        RecordCheck([copy isKindOfClass:cls] && [copy isEqual:value], __LINE__, "mutable round trip of", [cls description]);
      }
  CHECK([RoundTrip([NSError errorWithDomain:@"D" code:3 userInfo:@{@"a" : @"b"}]) code] == 3);
  CHECK([NSString conformsToProtocol:@protocol(NSSecureCoding)] && [NSURL supportsSecureCoding]);

  NSRange range;
  NSValue *boxed = [NSValue valueWithRange:NSMakeRange(1, 2)];
  [boxed getValue:&range size:sizeof range];
  CHECK(range.length == 2 && [@(range) isEqual:boxed]);
  RAISES(NSInvalidArgumentException, [boxed getValue:&range size:1]);
}

static void CheckReferences(void) {
  Node *parent = [Node new], *child = [Node new], *root = [Node new];
  parent.children = @[ child ];
  child.parent = parent;
  Node *copy = RoundTrip(parent);
  CHECK(copy && [copy.children[0] parent] == copy);
  copy = RoundTrip(child);
  CHECK(copy && !copy.parent);
  parent.children = nil;
  root.children = @[ child, parent ];
  copy = RoundTrip(root);
  CHECK(copy && [copy.children[0] parent] == copy.children[1]);
  root.children = @[ parent, child ];
  copy = RoundTrip(root);
  CHECK(copy && [copy.children[1] parent] == copy.children[0]);

  NSKeyedArchiver *archiver = [[NSKeyedArchiver alloc] initRequiringSecureCoding:YES];
  [archiver setClassName:@"Node" forClass:Refuser.class];
  [archiver encodeObject:[Refuser new] forKey:NSKeyedArchiveRootObjectKey];
  CHECK([Unarchive(Node.class, archiver.encodedData, NULL) class] == Node.class);
  [NSKeyedArchiver setClassName:@"Node" forClass:Refuser.class];
  CHECK([Unarchive(Node.class, Archive([Refuser new]), NULL) class] == Node.class);
  [NSKeyedArchiver setClassName:nil forClass:Refuser.class];
}

static void CheckFailures(void) {
  void (^encodeText)(NSCoder *) = ^(NSCoder *c) { [c encodeObject:@"text" forKey:@"age"]; };
  NSError *error = Script(encodeText, ^(NSCoder *c) { CHECK(!c.error && [c decodeInt64ForKey:@"age"] == 0 && c.error); });
  CHECK(error.code == NSCoderReadCorruptError && [error.description containsString:@"age"]);
  CHECK(Script(encodeText, ^(NSCoder *c) { [c decodeDoubleForKey:@"age"]; }));
  CHECK(Script(encodeText, ^(NSCoder *c) { [c decodeBoolForKey:@"age"]; }));
  CHECK(!Script(encodeText, ^(NSCoder *c) { CHECK([[c decodeObjectOfClass:NSNumber.class forKey:@"age"] isEqual:@"text"]); }));

  for (NSString *junk in @[ @"", @"junk junk", @"bplist00", @"[1, 2]", @"<?xml version=\"1.0\"?><plist><dict></dict></plist>" ]) {
    error = nil;
    CHECK(!Unarchive(Node.class, [junk dataUsingEncoding:NSUTF8StringEncoding], &error) && error);
  }
  Node *node = [Node new];
  NSData *whole = Archive(node);
  for (NSUInteger length = 0; length < whole.length; length++)
    CHECK(!Unarchive(Node.class, [whole subdataWithRange:NSMakeRange(0, length)], NULL));
  CHECK(!Unarchive(Scripted.class, whole, &error) && error.code == NSCoderReadCorruptError);
  node.children = @[ [Refuser new] ];
  CHECK(!Unarchive(Node.class, Archive(node), &error) && [error.domain isEqual:@"Refusal"] && error.code == 7);
  RAISES(NSInvalidUnarchiveOperationException, [NSKeyedUnarchiver unarchiveObjectWithData:Archive(node)]);

  node.children = @[ [Insecure new] ];
  error = nil;
  CHECK(![NSKeyedArchiver archivedDataWithRootObject:node requiringSecureCoding:YES error:&error] && error);
  NSData *insecure = [NSKeyedArchiver archivedDataWithRootObject:node requiringSecureCoding:NO error:NULL];
  CHECK(insecure && !Unarchive(Node.class, insecure, NULL));
}

static NSString *Entry(NSString *key, NSString *value) { return [NSString stringWithFormat:@"<key>%@</key>%@", key, value]; }
static NSString *Reference(int index) { return [NSString stringWithFormat:@"<dict><key>CF$UID</key><integer>%d</integer></dict>", index]; }

/// An archive in XML whose root has these fields and this description of its class.
static NSData *Written(int version, NSString *fields, NSString *description) {
  NSString *format = @"<?xml version=\"1.0\" encoding=\"UTF-8\"?><plist version=\"1.0\"><dict>"
                      "<key>$archiver</key><string>NSKeyedArchiver</string><key>$version</key><integer>%d</integer>"
                      "<key>$top</key><dict><key>root</key>%@</dict><key>$objects</key><array><string>$null</string>"
                      "<dict><key>$class</key>%@%@</dict><dict>%@</dict><string>text</string></array></dict></plist>";
  return [[NSString stringWithFormat:format, version, Reference(1), Reference(2), fields, description] dataUsingEncoding:NSUTF8StringEncoding];
}

static void CheckFormat(void) {
  // GNUstep's own reader of property lists is a second opinion on the writer.
  NSDictionary *list = [NSPropertyListSerialization propertyListWithData:Archive(@[ @"é", @7 ]) options:0 format:NULL error:NULL];
  NSArray *objects = list[@"$objects"];
  CHECK([list[@"$archiver"] isEqual:@"NSKeyedArchiver"] && [list[@"$version"] intValue] == 100000 && list[@"$top"][@"root"]);
  CHECK([objects[0] isEqual:@"$null"] && [objects[1][@"NS.objects"] count] == 2 && [objects[2] isEqual:@"é"] && [objects[3] isEqual:@7]);
  CHECK([objects[4] isEqual:@{@"$classname" : @"NSArray", @"$classes" : @[ @"NSArray", @"NSObject" ]}]);

  NSString *array = Entry(@"$classname", @"<string>NSArray</string>"), *gone = Entry(@"$classname", @"<string>Gone</string>");
  NSString *(^members)(int) = ^(int index) { return Entry(@"NS.objects", [NSString stringWithFormat:@"<array>%@</array>", Reference(index)]); };
  CHECK([Unarchive(NSArray.class, Written(100000, members(3), array), NULL) isEqual:@[ @"text" ]]);
  CHECK(!Unarchive(NSArray.class, Written(99, members(3), array), NULL) && !Unarchive(NSArray.class, Written(100000, members(9), array), NULL));
  CHECK(!Unarchive(NSArray.class, Written(100000, members(3), gone), NULL));
  NSString *hinted = [gone stringByAppendingString:Entry(@"$classhints", @"<array><string>NSArray</string></array>")];
  CHECK([Unarchive(NSArray.class, Written(100000, members(3), hinted), NULL) isEqual:@[ @"text" ]]);
  CHECK(!Script(^(NSCoder *c) { [c encodeObject:@"mine" forKey:@"$class"]; [c encodeObject:@"$null" forKey:@"a"]; },
                ^(NSCoder *c) { CHECK([[c decodeObjectForKey:@"$class"] isEqual:@"mine"] && ![c decodeObjectForKey:@"a"]); }));
}

// Each form of number is read by its own method alone.
static void CheckNumberForms(void) {
  NSArray *encoders = @[
    ^(NSCoder *c) { [c encodeInteger:1 forKey:@"n"]; }, ^(NSCoder *c) { [c encodeDouble:1 forKey:@"n"]; },
    ^(NSCoder *c) { [c encodeBool:YES forKey:@"n"]; }, ^(NSCoder *c) { [c encodeObject:@1 forKey:@"n"]; }
  ];
  NSArray *decoders = @[
    ^(NSCoder *c) { [c decodeIntegerForKey:@"n"]; }, ^(NSCoder *c) { [c decodeDoubleForKey:@"n"]; },
    ^(NSCoder *c) { [c decodeBoolForKey:@"n"]; }, ^(NSCoder *c) { [c decodeObjectOfClass:NSNumber.class forKey:@"n"]; }
  ];
  for (int i = 0; i < 4; i++)
    for (int j = 0; j < 4; j++) CHECK(!Script(encoders[i], decoders[j]) == (i == j));
  CHECK(!Script(encoders[0], ^(NSCoder *c) {
    NSError *error;
    CHECK([c decodeDoubleForKey:@"n"] == 0 && [c decodeIntegerForKey:@"n"] == 0);
    CHECK(![c decodeTopLevelObjectForKey:@"n" error:&error] && error && !c.error && [c decodeIntegerForKey:@"n"] == 1);
  }));
}

static void SelfTest(void) {
  CheckFormat();
  CheckNumberForms();
  CheckScalars();
  CheckValues();
  CheckReferences();
  CheckFailures();
}
