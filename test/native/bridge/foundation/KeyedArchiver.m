#import "Archive.h"

@interface BridgedArchiver : NSKeyedArchiver
@end

@implementation BridgedArchiver {
  NSMutableData *_output;
  NSMutableDictionary *_fields, *_indexesByAddress, *_aliases;
  NSMutableArray *_records, *_seen;
  NSUInteger _unkeyedCount;
  BOOL _finished;
}

- (instancetype)init { return [self initRequiringSecureCoding:NO]; }

- (instancetype)initRequiringSecureCoding:(BOOL)secure {
  self = [self initForWritingWithMutableData:[NSMutableData data]];
  self.requiresSecureCoding = secure;
  return self;
}

- (instancetype)initForWritingWithMutableData:(NSMutableData *)data {
  _output = data;
  _fields = [NSMutableDictionary dictionary];
  _indexesByAddress = [NSMutableDictionary dictionary];
  _aliases = [NSMutableDictionary dictionary];
  _records = [NSMutableArray arrayWithObject:NSNull.null];
  _seen = [NSMutableArray array];
  return self;
}

- (void)finishEncoding {
  if (_finished) return;
  _finished = YES;
  [_output setData:[NSJSONSerialization dataWithJSONObject:@{@"top" : _fields, @"objects" : _records} options:0 error:NULL]];
}

- (NSData *)encodedData {
  [self finishEncoding];
  return [_output copy];
}

- (void)setClassName:(NSString *)name forClass:(Class)cls { _aliases[NSStringFromClass(cls)] = name; }
- (NSString *)classNameForClass:(Class)cls { return _aliases[NSStringFromClass(cls)]; }

- (void)put:(FieldTag)tag number:(int64_t)number forKey:(NSString *)key {
  _fields[key] = [NSString stringWithFormat:@"%c%lld", tag, (long long)number];
}

- (void)encodeBool:(BOOL)value forKey:(NSString *)key { [self put:FieldTagBool number:value != NO forKey:key]; }
- (void)encodeInt64:(int64_t)value forKey:(NSString *)key { [self put:FieldTagInteger number:value forKey:key]; }
- (void)encodeInteger:(NSInteger)value forKey:(NSString *)key { [self encodeInt64:value forKey:key]; }
- (void)encodeInt32:(int32_t)value forKey:(NSString *)key { [self encodeInt64:value forKey:key]; }
- (void)encodeInt:(int)value forKey:(NSString *)key { [self encodeInt64:value forKey:key]; }
- (void)encodeFloat:(float)value forKey:(NSString *)key { [self encodeDouble:value forKey:key]; }

- (void)encodeDouble:(double)value forKey:(NSString *)key {
  int64_t bits;
  memcpy(&bits, &value, sizeof bits);
  [self put:FieldTagDouble number:bits forKey:key];
}

- (void)encodeBytes:(const uint8_t *)bytes length:(NSUInteger)length forKey:(NSString *)key {
  NSString *base64 = [[NSData dataWithBytes:bytes length:length] base64EncodedStringWithOptions:0];
  _fields[key] = [NSString stringWithFormat:@"%c%@", FieldTagBytes, base64];
}

- (NSUInteger)reserveIndexFor:(id)object {
  if (!object) return 0;
  NSNumber *address = @((uintptr_t)object);
  if (!_indexesByAddress[address]) {
    _indexesByAddress[address] = @(_records.count);
    [_records addObject:NSNull.null];
    [_seen addObject:object]; // so that no other object takes its address
  }
  return [_indexesByAddress[address] unsignedIntegerValue];
}

- (void)encodeConditionalObject:(id)object forKey:(NSString *)key {
  [self put:FieldTagObject number:[self reserveIndexFor:object] forKey:key];
}

- (void)encodeObject:(id)original forKey:(NSString *)key {
  NSUInteger index = [self reserveIndexFor:original];
  [self put:FieldTagObject number:index forKey:key];
  if (!original || _records[index] != NSNull.null) return;

  Class valueClass = ArchivedValueClass([original class]);
  id object = valueClass ? original : [original replacementObjectForKeyedArchiver:self];
  if (!object) return;
  valueClass = ArchivedValueClass([object class]);
  Class cls = valueClass ?: [object classForKeyedArchiver];
  if (self.requiresSecureCoding && !SupportsSecureCoding(cls))
    [NSException raise:NSInvalidArchiveOperationException format:@"class '%@' does not adopt NSSecureCoding", cls];

  NSMutableDictionary *outerFields = _fields;
  NSUInteger outerCount = _unkeyedCount;
  _fields = [NSMutableDictionary dictionary];
  _unkeyedCount = 0;
  NSString *name = [self classNameForClass:cls] ?: [NSKeyedArchiver classNameForClass:cls] ?: NSStringFromClass(cls);
  _records[index] = @{@"class" : name, @"fields" : _fields};
  @try {
    if (valueClass) EncodeValue(object, self);
    else [object encodeWithCoder:self];
  } @finally {
    _fields = outerFields;
    _unkeyedCount = outerCount;
  }
}

// GNUstep's other classes use these as well as the keyed calls.

- (NSString *)nextKey { return [NSString stringWithFormat:@"$%lu", _unkeyedCount++]; }
- (void)encodeObject:(id)object { [self encodeObject:object forKey:self.nextKey]; }
- (void)encodeConditionalObject:(id)object { [self encodeConditionalObject:object forKey:self.nextKey]; }
- (void)_encodeArrayOfObjects:(NSArray *)array forKey:(NSString *)key { [self encodeObject:array forKey:key]; }
- (void)_encodePropertyList:(id)list forKey:(NSString *)key { [self encodeObject:list forKey:key]; }

- (void)encodeValueOfObjCType:(const char *)type at:(const void *)address {
  if (*type == '@') return [self encodeObject:*(const __unsafe_unretained id *)address];
  if (!strchr("cCsSiIlLqQfdB", *type)) [NSException raise:NSInvalidArgumentException format:@"cannot archive %s", type];
  NSUInteger size;
  NSGetSizeAndAlignment(type, &size, NULL);
  [self encodeBytes:address length:size forKey:self.nextKey];
}
@end

@implementation NSKeyedArchiver (Bridged)
+ (id)allocWithZone:(NSZone *)zone { return NSAllocateObject(self == NSKeyedArchiver.class ? BridgedArchiver.class : self, 0, zone); }

+ (NSData *)archivedDataWithRootObject:(id)object requiringSecureCoding:(BOOL)secure error:(NSError **)error {
  NSKeyedArchiver *archiver = [[self alloc] initRequiringSecureCoding:secure];
  @try {
    [archiver encodeObject:object forKey:NSKeyedArchiveRootObjectKey];
    return archiver.encodedData;
  } @catch (NSException *exception) {
    if (error) *error = CoderError(NSCoderInvalidValueError, exception.reason);
    return nil;
  }
}
@end
