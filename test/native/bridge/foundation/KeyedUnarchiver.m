#import "Archive.h"

@interface BridgedUnarchiver : NSKeyedUnarchiver
@property (readwrite) NSDecodingFailurePolicy decodingFailurePolicy;
@end

// Apple lets these through whatever the list says, so a decoder cannot rely on the list for their type.
static BOOL IsAlwaysAllowed(Class cls) {
  for (Class leaf in @[ NSString.class, NSNumber.class, NSData.class, NSDate.class ])
    if ([cls isSubclassOfClass:leaf]) return YES;
  return NO;
}

static BOOL IsAllowed(Class cls, NSSet *allowed) {
  for (Class candidate in allowed)
    if ([cls isSubclassOfClass:candidate]) return YES;
  return IsAlwaysAllowed(cls);
}

static int64_t NumberIn(NSString *field) { return field ? strtoll(field.UTF8String + 1, NULL, 10) : 0; }

@implementation BridgedUnarchiver {
  NSArray *_records;
  NSDictionary *_fields;
  NSMutableDictionary *_decoded, *_aliases;
  NSSet *_allowed;
  NSUInteger _unkeyedCount;
  NSError *_failure;
}

@synthesize decodingFailurePolicy;

- (instancetype)initForReadingWithData:(NSData *)data {
  NSDictionary *archive = data ? [NSJSONSerialization JSONObjectWithData:data options:0 error:NULL] : nil;
  if (![archive isKindOfClass:NSDictionary.class]) return nil;
  _records = archive[@"objects"];
  _fields = archive[@"top"];
  _decoded = [NSMutableDictionary dictionary];
  _aliases = [NSMutableDictionary dictionary];
  return [_records isKindOfClass:NSArray.class] && [_fields isKindOfClass:NSDictionary.class] ? self : nil;
}

- (instancetype)initForReadingFromData:(NSData *)data error:(NSError **)error {
  self = [self initForReadingWithData:data];
  if (!self && error) *error = CoderError(NSCoderReadCorruptError, @"the data is not a keyed archive");
  self.requiresSecureCoding = YES;
  self.decodingFailurePolicy = NSDecodingFailurePolicySetErrorAndReturn;
  return self;
}

- (void)finishDecoding {}
- (void)setClass:(Class)cls forClassName:(NSString *)name { _aliases[name] = cls; }
- (Class)classForClassName:(NSString *)name { return _aliases[name]; }

#pragma mark - Failure

- (NSError *)error { return _failure; }

// The first error stays, and every later decode gives nil or zero.
- (void)failWithError:(NSError *)error {
  if (self.decodingFailurePolicy == NSDecodingFailurePolicyRaiseException) [super failWithError:error];
  if (!_failure) _failure = error;
}

- (id)reject:(NSString *)key because:(NSString *)reason {
  [self failWithError:CoderError(NSCoderReadCorruptError, [NSString stringWithFormat:@"value for key '%@' %@", key, reason])];
  return nil;
}

#pragma mark - Scalars

- (BOOL)containsValueForKey:(NSString *)key { return _fields[key] != nil; }

- (BOOL)key:(NSString *)key holds:(FieldTag)tag { return [_fields[key] characterAtIndex:0] == tag; }

- (NSString *)field:(FieldTag)tag named:(NSString *)kind forKey:(NSString *)key {
  if (_failure || !_fields[key]) return nil;
  return [self key:key holds:tag] ? _fields[key] : [self reject:key because:[@"is not " stringByAppendingString:kind]];
}

- (BOOL)decodeBoolForKey:(NSString *)key { return NumberIn([self field:FieldTagBool named:@"a boolean" forKey:key]) != 0; }
- (int64_t)decodeInt64ForKey:(NSString *)key { return NumberIn([self field:FieldTagInteger named:@"an integer" forKey:key]); }
- (NSInteger)decodeIntegerForKey:(NSString *)key { return [self decodeInt64ForKey:key]; }
- (int)decodeIntForKey:(NSString *)key { return [self decodeInt32ForKey:key]; }
- (float)decodeFloatForKey:(NSString *)key { return [self decodeDoubleForKey:key]; }

- (int32_t)decodeInt32ForKey:(NSString *)key {
  int64_t value = [self decodeInt64ForKey:key];
  if (value == (int32_t)value) return value;
  [self reject:key because:@"does not fit in 32 bits"];
  return 0;
}

- (double)decodeDoubleForKey:(NSString *)key {
  if ([self key:key holds:FieldTagInteger]) return [self decodeInt64ForKey:key];
  int64_t bits = NumberIn([self field:FieldTagDouble named:@"a floating-point number" forKey:key]);
  double value;
  memcpy(&value, &bits, sizeof value);
  return value;
}

- (const uint8_t *)decodeBytesForKey:(NSString *)key returnedLength:(NSUInteger *)length {
  NSString *base64 = [[self field:FieldTagBytes named:@"bytes" forKey:key] substringFromIndex:1];
  __autoreleasing NSData *data = base64 ? [[NSData alloc] initWithBase64EncodedString:base64 options:0] : nil;
  if (length) *length = data.length;
  return data.bytes;
}

#pragma mark - Objects

- (id)decodeObjectForKey:(NSString *)key { return [self decodeObjectOfClasses:_allowed forKey:key]; }
- (id)decodeObjectOfClass:(Class)cls forKey:(NSString *)key { return [self decodeObjectOfClasses:[NSSet setWithObject:cls] forKey:key]; }

- (id)decodeObjectOfClasses:(NSSet *)classes forKey:(NSString *)key {
  if (_failure) return nil;
  if ([self key:key holds:FieldTagBool]) return [NSNumber numberWithBool:[self decodeBoolForKey:key]];
  if ([self key:key holds:FieldTagInteger]) return @([self decodeInt64ForKey:key]);
  if ([self key:key holds:FieldTagDouble]) return @([self decodeDoubleForKey:key]);

  int64_t index = NumberIn([self field:FieldTagObject named:@"an object" forKey:key]);
  NSDictionary *record = _records[index];
  if ((id)record == NSNull.null) return nil;
  NSString *name = record[@"class"];
  Class cls = [self classForClassName:name] ?: [NSKeyedUnarchiver classForClassName:name] ?: NSClassFromString(name);
  if (!cls) return [self reject:key because:[NSString stringWithFormat:@"is of unknown class '%@'", name]];
  if (self.requiresSecureCoding && !IsAllowed(cls, classes))
    return [self reject:key because:[NSString stringWithFormat:@"was of unexpected class '%@'", cls]];
  if (self.requiresSecureCoding && !SupportsSecureCoding(cls))
    return [self reject:key because:[NSString stringWithFormat:@"is of class '%@', which lacks secure coding", cls]];
  if (_decoded[@(index)]) return _decoded[@(index)];

  NSDictionary *outerFields = _fields;
  NSSet *outerAllowed = _allowed;
  NSUInteger outerCount = _unkeyedCount;
  _fields = record[@"fields"];
  _allowed = classes;
  _unkeyedCount = 0;
  @try {
    id object = ArchivedValueClass(cls) == cls ? DecodeValue(cls, self) : [self instantiate:cls at:index];
    return _decoded[@(index)] = _failure ? nil : object;
  } @finally {
    _fields = outerFields;
    _allowed = outerAllowed;
    _unkeyedCount = outerCount;
  }
}

- (id)instantiate:(Class)cls at:(int64_t)index {
  // GNUstep's own decoders list no classes.
  if (IsFoundationClass(cls)) _allowed = [NSSet setWithObject:NSObject.class];
  id object = [[cls classForKeyedUnarchiver] alloc];
  _decoded[@(index)] = object; // a cycle finds it here before it is initialized
  return [[object initWithCoder:self] awakeAfterUsingCoder:self];
}

// GNUstep's other classes use these as well as the keyed calls.

- (NSString *)nextKey { return [NSString stringWithFormat:@"$%lu", _unkeyedCount++]; }
- (id)decodeObject { return [self decodeObjectForKey:self.nextKey]; }
- (id)_decodeArrayOfObjectsForKey:(NSString *)key { return [self decodeObjectForKey:key]; }
- (id)_decodePropertyListForKey:(NSString *)key { return [self decodeObjectForKey:key]; }

- (void)decodeValueOfObjCType:(const char *)type at:(void *)address {
  if (*type == '@') {
    *(void **)address = (__bridge_retained void *)[self decodeObject];
    return;
  }
  NSUInteger size, length;
  NSGetSizeAndAlignment(type, &size, NULL);
  const uint8_t *bytes = [self decodeBytesForKey:self.nextKey returnedLength:&length];
  memcpy(memset(address, 0, size), bytes, MIN(size, length));
}
@end

@implementation NSKeyedUnarchiver (Bridged)
+ (id)allocWithZone:(NSZone *)zone { return NSAllocateObject(self == NSKeyedUnarchiver.class ? BridgedUnarchiver.class : self, 0, zone); }

+ (id)unarchivedObjectOfClass:(Class)cls fromData:(NSData *)data error:(NSError **)error {
  return [self unarchivedObjectOfClasses:[NSSet setWithObject:cls] fromData:data error:error];
}

+ (id)unarchivedObjectOfClasses:(NSSet *)classes fromData:(NSData *)data error:(NSError **)error {
  NSError *failure;
  @try {
    NSKeyedUnarchiver *unarchiver = [[self alloc] initForReadingFromData:data error:&failure];
    id root = [unarchiver decodeObjectOfClasses:classes forKey:NSKeyedArchiveRootObjectKey];
    if (root) return root;
    failure = failure ?: unarchiver.error ?: CoderError(NSCoderValueNotFoundError, @"the archive has no root object");
  } @catch (NSException *exception) {
    failure = CoderError(NSCoderReadCorruptError, exception.reason);
  }
  if (error) *error = failure;
  return nil;
}
@end
