// How Foundation's values and collections are kept in a keyed archive.
#import "Archive.h"

Class ArchivedValueClass(Class cls) {
  // A subclass comes before its superclass.
  for (Class candidate in @[
         NSMutableString.class, NSString.class, NSMutableData.class, NSData.class, NSDecimalNumber.class, NSNumber.class,
         NSValue.class, NSDate.class, NSURL.class, NSUUID.class, NSNull.class, NSMutableArray.class, NSArray.class,
         NSMutableSet.class, NSSet.class, NSMutableOrderedSet.class, NSOrderedSet.class, NSMutableDictionary.class,
         NSDictionary.class
       ])
    if ([cls isSubclassOfClass:candidate]) return candidate;
  return Nil;
}

static void EncodeData(NSData *data, NSCoder *coder, NSString *key) {
  [coder encodeBytes:data.bytes length:data.length forKey:key];
}

static NSData *DecodeData(NSCoder *coder, NSString *key) {
  NSUInteger length = 0;
  const uint8_t *bytes = [coder decodeBytesForKey:key returnedLength:&length];
  return [NSData dataWithBytes:bytes length:length];
}

static void EncodeText(NSString *text, NSCoder *coder) {
  NSMutableData *units = [NSMutableData dataWithLength:text.length * sizeof(unichar)];
  [text getCharacters:units.mutableBytes range:NSMakeRange(0, text.length)];
  EncodeData(units, coder, @"text");
}

static NSString *DecodeText(NSCoder *coder) {
  NSData *units = DecodeData(coder, @"text");
  return [NSString stringWithCharacters:units.bytes length:units.length / sizeof(unichar)];
}

static void EncodeMembers(id<NSFastEnumeration> members, NSCoder *coder, NSString *key) {
  NSInteger count = 0;
  for (id member in members) [coder encodeObject:member forKey:[NSString stringWithFormat:@"%@.%ld", key, count++]];
  [coder encodeInteger:count forKey:key];
}

static NSArray *DecodeMembers(NSCoder *coder, NSString *key) {
  NSMutableArray *members = [NSMutableArray array];
  for (NSInteger index = 0, count = [coder decodeIntegerForKey:key]; index < count; index++) {
    id member = [coder decodeObjectForKey:[NSString stringWithFormat:@"%@.%ld", key, index]];
    if (!member) {
      [coder failWithError:CoderError(NSCoderReadCorruptError, @"a member of a collection could not be decoded")];
      break;
    }
    [members addObject:member];
  }
  return members;
}

static void EncodeNumber(NSNumber *number, NSCoder *coder) {
  char type = number.objCType[0];
  if ([number isKindOfClass:@YES.class]) [coder encodeBool:number.boolValue forKey:@"bool"];
  else if (type == 'f' || type == 'd') [coder encodeDouble:number.doubleValue forKey:type == 'f' ? @"float" : @"double"];
  else [coder encodeInt64:number.longLongValue forKey:type == 'Q' || type == 'L' ? @"unsigned" : @"signed"];
}

static NSNumber *DecodeNumber(NSCoder *coder) {
  if ([coder containsValueForKey:@"bool"]) return [NSNumber numberWithBool:[coder decodeBoolForKey:@"bool"]];
  if ([coder containsValueForKey:@"float"]) return @([coder decodeFloatForKey:@"float"]);
  if ([coder containsValueForKey:@"double"]) return @([coder decodeDoubleForKey:@"double"]);
  if ([coder containsValueForKey:@"unsigned"]) return @((unsigned long long)[coder decodeInt64ForKey:@"unsigned"]);
  return @((long long)[coder decodeInt64ForKey:@"signed"]);
}

// Apple's keyed archiver takes only the structs that NSValue has constructors for.
static void EncodeStruct(NSValue *value, NSCoder *coder) {
  NSString *type = @(value.objCType);
  NSString *name = [type componentsSeparatedByString:@"="].firstObject;
  NSArray *known = @[
    @"{_NSPoint", @"{_NSSize", @"{_NSRect", @"{_NSRange", @"{NSEdgeInsets", @"{UIEdgeInsets", @"{CGVector", @"{CGAffineTransform"
  ];
  if (![known containsObject:name]) [NSException raise:NSInvalidArgumentException format:@"cannot archive %@", type];
  NSUInteger size;
  NSGetSizeAndAlignment(value.objCType, &size, NULL);
  NSMutableData *bytes = [NSMutableData dataWithLength:size];
  [value getValue:bytes.mutableBytes];
  EncodeText(type, coder);
  EncodeData(bytes, coder, @"bytes");
}

void EncodeValue(id value, NSCoder *coder) {
  if ([value isKindOfClass:NSString.class]) EncodeText(value, coder);
  else if ([value isKindOfClass:NSData.class]) EncodeData(value, coder, @"bytes");
  else if ([value isKindOfClass:NSDecimalNumber.class]) {
    NSDecimal decimal = [value decimalValue];
    [coder encodeBytes:(const uint8_t *)&decimal length:sizeof decimal forKey:@"bytes"];
  } else if ([value isKindOfClass:NSNumber.class]) EncodeNumber(value, coder);
  else if ([value isKindOfClass:NSValue.class]) EncodeStruct(value, coder);
  else if ([value isKindOfClass:NSDate.class]) [coder encodeDouble:[value timeIntervalSinceReferenceDate] forKey:@"time"];
  else if ([value isKindOfClass:NSUUID.class]) EncodeText([value UUIDString], coder);
  else if ([value isKindOfClass:NSURL.class]) {
    EncodeText([value relativeString], coder);
    [coder encodeObject:[value baseURL] forKey:@"base"];
  } else if ([value isKindOfClass:NSDictionary.class]) {
    NSArray *keys = [value allKeys];
    EncodeMembers(keys, coder, @"NS.keys");
    EncodeMembers([value objectsForKeys:keys notFoundMarker:NSNull.null], coder, @"NS.objects");
  } else if (value != NSNull.null) EncodeMembers(value, coder, @"NS.objects");
}

id DecodeValue(Class cls, NSCoder *coder) {
  if ([cls isSubclassOfClass:NSString.class]) return [cls stringWithString:DecodeText(coder)];
  if ([cls isSubclassOfClass:NSData.class]) return [cls dataWithData:DecodeData(coder, @"bytes")];
  if (cls == NSDecimalNumber.class) return [cls decimalNumberWithDecimal:*(NSDecimal *)DecodeData(coder, @"bytes").bytes];
  if (cls == NSNumber.class) return DecodeNumber(coder);
  if (cls == NSValue.class) return [cls valueWithBytes:DecodeData(coder, @"bytes").bytes objCType:DecodeText(coder).UTF8String];
  if (cls == NSDate.class) return [cls dateWithTimeIntervalSinceReferenceDate:[coder decodeDoubleForKey:@"time"]];
  if (cls == NSUUID.class) return [[NSUUID alloc] initWithUUIDString:DecodeText(coder)];
  if (cls == NSURL.class) return [cls URLWithString:DecodeText(coder) relativeToURL:[coder decodeObjectOfClass:cls forKey:@"base"]];
  if (cls == NSNull.class) return NSNull.null;
  NSArray *members = DecodeMembers(coder, @"NS.objects");
  if (![cls isSubclassOfClass:NSDictionary.class]) return [[cls alloc] initWithArray:members];
  NSArray *keys = DecodeMembers(coder, @"NS.keys");
  return coder.error ? nil : [cls dictionaryWithObjects:members forKeys:keys];
}
