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

static id OfClass(Class cls, id value) { return [value isKindOfClass:cls] ? value : nil; }

@implementation BridgedUnarchiver {
  NSArray *_objects;
  NSDictionary *_fields;
  NSMutableDictionary *_decoded, *_aliases;
  NSSet *_allowed;
  NSUInteger _unkeyedCount;
  NSError *_failure;
}

@synthesize decodingFailurePolicy;

- (instancetype)initForReadingWithData:(NSData *)data {
  NSDictionary *archive = OfClass(NSDictionary.class, ArchiveList(data));
  _objects = OfClass(NSArray.class, archive[@"$objects"]);
  _fields = OfClass(NSDictionary.class, archive[@"$top"]);
  _decoded = [NSMutableDictionary dictionary];
  _aliases = [NSMutableDictionary dictionary];
  BOOL isKnown = [archive[@"$archiver"] isEqual:@"NSKeyedArchiver"] && [archive[@"$version"] isEqual:@(ArchiveVersion)];
  return isKnown && _objects && _fields ? self : nil;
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

// The first error stays, and every decode gives nil or zero until a top-level one takes the error.
- (void)failWithError:(NSError *)error {
  if (self.decodingFailurePolicy == NSDecodingFailurePolicyRaiseException) [super failWithError:error];
  if (!_failure) _failure = error;
}

- (id)reject:(NSString *)key because:(NSString *)reason {
  [self failWithError:CoderError(NSCoderReadCorruptError, [NSString stringWithFormat:@"value for key '%@' %@", key, reason])];
  return nil;
}

- (id)decodeTopLevelObjectOfClasses:(NSSet *)classes forKey:(NSString *)key error:(NSError **)error {
  NSError *failure;
  @try {
    id object = [self decodeObjectOfClasses:classes forKey:key];
    if (object) return object;
    failure = _failure ?: CoderError(NSCoderValueNotFoundError, [NSString stringWithFormat:@"requested key: '%@'", key]);
  } @catch (NSException *exception) {
    failure = exception.userInfo[NSUnderlyingErrorKey] ?: CoderError(NSCoderReadCorruptError, exception.reason);
  }
  _failure = nil;
  if (error) *error = failure;
  return nil;
}

- (id)decodeTopLevelObjectOfClass:(Class)cls forKey:(NSString *)key error:(NSError **)error {
  return [self decodeTopLevelObjectOfClasses:[NSSet setWithObject:cls] forKey:key error:error];
}

- (id)decodeTopLevelObjectForKey:(NSString *)key error:(NSError **)error {
  return [self decodeTopLevelObjectOfClasses:_allowed forKey:key error:error];
}

#pragma mark - Plain values

- (BOOL)containsValueForKey:(NSString *)key { return _fields[EscapedKey(key)] != nil; }
- (id)_decodePropertyListForKey:(NSString *)key { return _failure ? nil : _fields[EscapedKey(key)]; }

- (id)field:(NSString *)key named:(NSString *)kind passing:(BOOL (^)(id field))test {
  id field = [self _decodePropertyListForKey:key];
  return !field || test(field) ? field : [self reject:key because:[@"is not " stringByAppendingString:kind]];
}

- (BOOL)decodeBoolForKey:(NSString *)key {
  return [[self field:key named:@"a boolean" passing:^(id field) { return IsBoolean(field); }] boolValue];
}

- (int64_t)decodeInt64ForKey:(NSString *)key {
  BOOL (^isInteger)(id) = ^BOOL(id field) { return [field isKindOfClass:NSNumber.class] && !IsReal(field) && !IsBoolean(field); };
  return [[self field:key named:@"an integer number" passing:isInteger] longLongValue];
}

- (double)decodeDoubleForKey:(NSString *)key {
  return [[self field:key named:@"a 64-bit float" passing:^(id field) { return IsReal(field); }] doubleValue];
}

- (NSInteger)decodeIntegerForKey:(NSString *)key { return [self decodeInt64ForKey:key]; }
- (int)decodeIntForKey:(NSString *)key { return [self decodeInt32ForKey:key]; }
- (float)decodeFloatForKey:(NSString *)key { return [self decodeDoubleForKey:key]; }

- (int32_t)decodeInt32ForKey:(NSString *)key {
  int64_t value = [self decodeInt64ForKey:key];
  if (value == (int32_t)value) return value;
  [self reject:key because:@"does not fit in 32 bits"];
  return 0;
}

- (const uint8_t *)decodeBytesForKey:(NSString *)key returnedLength:(NSUInteger *)length {
  NSData *data = [self field:key named:@"bytes" passing:^(id field) { return [field isKindOfClass:NSData.class]; }];
  if (length) *length = data.length;
  return data.bytes;
}

#pragma mark - Objects

- (id)decodeObjectForKey:(NSString *)key { return [self decodeObjectOfClasses:_allowed forKey:key]; }
- (id)decodeObjectOfClass:(Class)cls forKey:(NSString *)key { return [self decodeObjectOfClasses:[NSSet setWithObject:cls] forKey:key]; }
- (id)decodeObjectOfClasses:(NSSet *)classes forKey:(NSString *)key { return [self objectAt:_fields[EscapedKey(key)] classes:classes key:key]; }

- (id)_decodeArrayOfObjectsForKey:(NSString *)key {
  NSMutableArray *members = [NSMutableArray array];
  for (id reference in OfClass(NSArray.class, [self _decodePropertyListForKey:key])) {
    id member = [self objectAt:reference classes:_allowed key:key];
    if (member) [members addObject:member];
  }
  return members;
}

/// What a field refers to, not yet decoded.
- (id)entryAt:(ArchiveReference *)reference {
  return OfClass(ArchiveReference.class, reference) && reference.index < _objects.count ? _objects[reference.index] : nil;
}

/// The coder's own table comes first, then the class's, then the name itself, and then the archive's hints.
- (Class)classDescribedBy:(NSDictionary *)description {
  NSString *name = OfClass(NSString.class, description[@"$classname"]) ?: @"";
  if ([name isEqual:@"NSDecimalNumberPlaceholder"]) return NSDecimalNumber.class;
  Class cls = [self classForClassName:name] ?: [NSKeyedUnarchiver classForClassName:name] ?: NSClassFromString(name);
  for (NSString *hint in OfClass(NSArray.class, description[@"$classhints"])) cls = cls ?: NSClassFromString(hint);
  return cls;
}

- (id)objectAt:(ArchiveReference *)reference classes:(NSSet *)classes key:(NSString *)key {
  if (_failure || !reference) return nil;
  id entry = [self entryAt:reference];
  if (!entry) return [self reject:key because:@"is not an object"];
  if (![entry isKindOfClass:NSDictionary.class]) return [entry isEqual:ArchivedNil] ? nil : entry;

  NSDictionary *description = OfClass(NSDictionary.class, [self entryAt:entry[@"$class"]]);
  Class cls = [self classDescribedBy:description];
  if (!cls) return [self reject:key because:[NSString stringWithFormat:@"is of unknown class '%@'", description[@"$classname"]]];
  if (self.requiresSecureCoding && !IsAllowed(cls, classes))
    return [self reject:key because:[NSString stringWithFormat:@"was of unexpected class '%@'", cls]];
  if (self.requiresSecureCoding && !SupportsSecureCoding(cls))
    return [self reject:key because:[NSString stringWithFormat:@"is of class '%@', which lacks secure coding", cls]];
  NSNumber *index = @(reference.index);
  if (_decoded[index]) return _decoded[index];

  NSDictionary *outerFields = _fields;
  NSSet *outerAllowed = _allowed;
  NSUInteger outerCount = _unkeyedCount;
  _fields = entry;
  _allowed = classes;
  _unkeyedCount = 0;
  id object;
  @try {
    object = ArchivedValueClass(cls) == cls ? DecodeValue(cls, self) : [self instantiate:cls at:index];
  } @finally {
    _decoded[index] = _failure ? nil : object;
    _fields = outerFields;
    _allowed = outerAllowed;
    _unkeyedCount = outerCount;
  }
  return _decoded[index] ?: [self reject:key because:[NSString stringWithFormat:@"is of class '%@', which failed to decode", cls]];
}

- (id)instantiate:(Class)cls at:(NSNumber *)index {
  // GNUstep's own decoders list no classes.
  if (IsFoundationClass(cls)) _allowed = [NSSet setWithObject:NSObject.class];
  id object = [[cls classForKeyedUnarchiver] alloc];
  _decoded[index] = object; // a cycle finds it here before it is initialized
  return [[object initWithCoder:self] awakeAfterUsingCoder:self];
}

#pragma mark - Values with no key

- (id)nextField { return _fields[[NSString stringWithFormat:@"$%lu", _unkeyedCount++]]; }
- (id)decodeObject { return [self objectAt:self.nextField classes:_allowed key:@"$"]; }

- (void)decodeValueOfObjCType:(const char *)type at:(void *)address {
  if (*type == '@') {
    *(void **)address = (__bridge_retained void *)[self decodeObject];
    return;
  }
  NSNumber *number = OfClass(NSNumber.class, self.nextField);
  NSUInteger size;
  NSGetSizeAndAlignment(type, &size, NULL);
  if (*type == 'f') *(float *)address = number.floatValue;
  else if (*type == 'd') *(double *)address = number.doubleValue;
  else memcpy(address, &(int64_t){number.longLongValue}, MIN(size, sizeof(int64_t)));
}
@end

@implementation NSKeyedUnarchiver (Bridged)
+ (id)allocWithZone:(NSZone *)zone { return NSAllocateObject(self == NSKeyedUnarchiver.class ? BridgedUnarchiver.class : self, 0, zone); }

+ (id)unarchivedObjectOfClass:(Class)cls fromData:(NSData *)data error:(NSError **)error {
  return [self unarchivedObjectOfClasses:[NSSet setWithObject:cls] fromData:data error:error];
}

+ (id)unarchivedObjectOfClasses:(NSSet *)classes fromData:(NSData *)data error:(NSError **)error {
  NSKeyedUnarchiver *unarchiver = [[self alloc] initForReadingFromData:data error:error];
  return [unarchiver decodeTopLevelObjectOfClasses:classes forKey:NSKeyedArchiveRootObjectKey error:error];
}
@end
