#import "Archive.h"

@interface BridgedArchiver : NSKeyedArchiver
@end

@implementation BridgedArchiver {
  NSMutableData *_output;
  NSMutableDictionary *_fields, *_indexesByAddress, *_classes, *_aliases;
  NSMutableArray *_objects, *_seen;
  NSMutableIndexSet *_encoded;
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
  _classes = [NSMutableDictionary dictionary];
  _aliases = [NSMutableDictionary dictionary];
  _objects = [NSMutableArray arrayWithObject:ArchivedNil];
  _seen = [NSMutableArray array];
  _encoded = [NSMutableIndexSet indexSetWithIndex:0];
  return self;
}

- (void)finishEncoding {
  if (_finished) return;
  _finished = YES;
  [_output setData:ArchiveData(@{@"$archiver" : @"NSKeyedArchiver", @"$version" : @(ArchiveVersion), @"$top" : _fields, @"$objects" : _objects})];
}

- (NSData *)encodedData {
  [self finishEncoding];
  return [_output copy];
}

- (void)setClassName:(NSString *)name forClass:(Class)cls { _aliases[NSStringFromClass(cls)] = name; }
- (NSString *)classNameForClass:(Class)cls { return _aliases[NSStringFromClass(cls)]; }

#pragma mark - Plain values

- (void)_encodePropertyList:(id)list forKey:(NSString *)key {
  if (_finished) [NSException raise:NSInvalidArchiveOperationException format:@"the archiver has finished"];
  _fields[EscapedKey(key)] = list;
}

- (void)encodeBool:(BOOL)value forKey:(NSString *)key { [self _encodePropertyList:value ? @YES : @NO forKey:key]; }
- (void)encodeInt64:(int64_t)value forKey:(NSString *)key { [self _encodePropertyList:@(value) forKey:key]; }
- (void)encodeInteger:(NSInteger)value forKey:(NSString *)key { [self encodeInt64:value forKey:key]; }
- (void)encodeInt32:(int32_t)value forKey:(NSString *)key { [self encodeInt64:value forKey:key]; }
- (void)encodeInt:(int)value forKey:(NSString *)key { [self encodeInt64:value forKey:key]; }
- (void)encodeFloat:(float)value forKey:(NSString *)key { [self _encodePropertyList:@(value) forKey:key]; }
- (void)encodeDouble:(double)value forKey:(NSString *)key { [self _encodePropertyList:@(value) forKey:key]; }

- (void)encodeBytes:(const uint8_t *)bytes length:(NSUInteger)length forKey:(NSString *)key {
  [self _encodePropertyList:[NSData dataWithBytes:bytes length:length] forKey:key];
}

#pragma mark - Objects

/// The object's place, which holds nil until the object is encoded outright.
- (ArchiveReference *)placeOf:(id)object {
  if (!object) return [ArchiveReference to:0];
  NSNumber *address = @((uintptr_t)object);
  if (!_indexesByAddress[address]) {
    _indexesByAddress[address] = @(_objects.count);
    [_objects addObject:ArchivedNil];
    [_seen addObject:object]; // so that no other object takes its address
  }
  return [ArchiveReference to:[_indexesByAddress[address] unsignedIntegerValue]];
}

- (ArchiveReference *)referenceToClass:(Class)cls {
  NSString *name = NSStringFromClass(cls), *alias = [self classNameForClass:cls] ?: [NSKeyedArchiver classNameForClass:cls];
  if (_classes[name]) return _classes[name];
  NSMutableArray *lineage = [NSMutableArray array];
  for (Class each = cls; each; each = [each superclass]) [lineage addObject:NSStringFromClass(each)];
  [_objects addObject:alias && ![alias isEqual:name] ? @{@"$classname" : alias} : @{@"$classname" : name, @"$classes" : lineage}];
  return _classes[name] = [ArchiveReference to:_objects.count - 1];
}

- (ArchiveReference *)referenceTo:(id)original {
  ArchiveReference *reference = [self placeOf:original];
  if ([_encoded containsIndex:reference.index]) return reference;
  [_encoded addIndex:reference.index];

  id object = ArchivedValueClass([original class]) ? original : [original replacementObjectForKeyedArchiver:self];
  if (!object) return reference;
  Class valueClass = ArchivedValueClass([object class]), cls = valueClass ?: [object classForKeyedArchiver];
  if (cls == NSString.class || cls == NSNumber.class || cls == NSData.class) {
    _objects[reference.index] = object;
    return reference;
  }
  if (self.requiresSecureCoding && !SupportsSecureCoding(cls))
    [NSException raise:NSInvalidArchiveOperationException format:@"class '%@' does not adopt NSSecureCoding", cls];

  NSMutableDictionary *outerFields = _fields;
  NSUInteger outerCount = _unkeyedCount;
  _objects[reference.index] = _fields = [NSMutableDictionary dictionary];
  _unkeyedCount = 0;
  @try {
    if (valueClass) EncodeValue(object, self);
    else [object encodeWithCoder:self];
    _fields[@"$class"] = [self referenceToClass:cls];
  } @finally {
    _fields = outerFields;
    _unkeyedCount = outerCount;
  }
  return reference;
}

- (void)encodeObject:(id)object forKey:(NSString *)key { [self _encodePropertyList:[self referenceTo:object] forKey:key]; }
- (void)encodeConditionalObject:(id)object forKey:(NSString *)key { [self _encodePropertyList:[self placeOf:object] forKey:key]; }

- (void)_encodeArrayOfObjects:(NSArray *)array forKey:(NSString *)key {
  NSMutableArray *references = [NSMutableArray array];
  for (id member in array) [references addObject:[self referenceTo:member]];
  [self _encodePropertyList:references forKey:key];
}

#pragma mark - Values with no key

- (void)append:(id)field { _fields[[NSString stringWithFormat:@"$%lu", _unkeyedCount++]] = field; }
- (void)encodeObject:(id)object { [self append:[self referenceTo:object]]; }
- (void)encodeConditionalObject:(id)object { [self append:[self placeOf:object]]; }

- (void)encodeValueOfObjCType:(const char *)type at:(const void *)address {
  if (*type == '@') return [self encodeObject:*(const __unsafe_unretained id *)address];
  if (!strchr("cCsSiIlLqQfdB", *type)) [NSException raise:NSInvalidArgumentException format:@"cannot archive %s", type];
  if (*type == 'f') return [self append:@(*(const float *)address)];
  if (*type == 'd') return [self append:@(*(const double *)address)];
  NSUInteger size;
  NSGetSizeAndAlignment(type, &size, NULL);
  int64_t integer = 0;
  memcpy(&integer, address, size);
  int unused = 64 - 8 * size;
  [self append:@(islower(*type) ? (int64_t)((uint64_t)integer << unused) >> unused : integer)];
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
