// How Foundation's values and collections are kept in a keyed archive, under Apple's keys.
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

static const void *DecodeBytes(NSCoder *coder, NSString *key, NSUInteger size) {
  NSUInteger length = 0;
  const uint8_t *bytes = [coder decodeBytesForKey:key returnedLength:&length];
  return length == size ? bytes : NULL;
}

#pragma mark - Decimals

// Apple's mantissa is an integer in up to eight 16-bit words, and GNUstep's a row of digits. No words and a sign is NaN.

static void EncodeDecimal(NSDecimalNumber *number, NSCoder *coder) {
  NSDecimal decimal = number.decimalValue;
  unsigned __int128 mantissa = 0;
  for (int i = 0; decimal.validNumber && i < decimal.length; i++) mantissa = mantissa * 10 + decimal.cMantissa[i];
  int words = 0;
  while (words < 8 && mantissa >> 16 * words) words++;
  [coder encodeInt:decimal.exponent forKey:@"NS.exponent"];
  [coder encodeInt:words forKey:@"NS.length"];
  [coder encodeBool:!decimal.validNumber || (decimal.isNegative && words > 0) forKey:@"NS.negative"];
  [coder encodeBool:YES forKey:@"NS.compact"];
  [coder encodeInt:1 forKey:@"NS.mantissa.bo"];
  [coder encodeBytes:(const uint8_t *)&mantissa length:sizeof mantissa forKey:@"NS.mantissa"];
}

static NSDecimalNumber *DecodeDecimal(NSCoder *coder) {
  unsigned __int128 mantissa;
  const void *bytes = DecodeBytes(coder, @"NS.mantissa", sizeof mantissa);
  if (!bytes) return nil;
  memcpy(&mantissa, bytes, sizeof mantissa);
  BOOL isNegative = [coder decodeBoolForKey:@"NS.negative"];
  if ([coder decodeIntForKey:@"NS.length"] == 0) return isNegative ? NSDecimalNumber.notANumber : NSDecimalNumber.zero;
  NSString *digits = @"";
  for (; mantissa > 0; mantissa /= 10) digits = [NSString stringWithFormat:@"%d%@", (int)(mantissa % 10), digits];
  int exponent = [coder decodeIntForKey:@"NS.exponent"];
  return [NSDecimalNumber decimalNumberWithString:[NSString stringWithFormat:@"%s%@e%d", isNegative ? "-" : "", digits, exponent]];
}

#pragma mark - Structs

// Apple's keyed archiver takes only the structs that NSValue has constructors for. It knows each by a number.
enum { POINT = 1, SIZE, RECT, RANGE, INSETS = 12 };

static NSString *const InsetKeys[] = {@"NS.edgeval.top", @"NS.edgeval.left", @"NS.edgeval.bottom", @"NS.edgeval.right"};

static void EncodeStruct(NSValue *value, NSCoder *coder) {
  NSDictionary *kinds = @{@"{_NSPoint" : @(POINT), @"{_NSSize" : @(SIZE), @"{_NSRect" : @(RECT), @"{_NSRange" : @(RANGE), @"{NSEdgeInsets" : @(INSETS)};
  int kind = [kinds[[@(value.objCType) componentsSeparatedByString:@"="].firstObject] intValue];
  if (!kind) [NSException raise:NSInvalidArgumentException format:@"cannot archive %s", value.objCType];
  [coder encodeInt:kind forKey:@"NS.special"];
  double f[4];
  [value getValue:f];
  if (kind == RANGE) {
    [coder encodeObject:@(value.rangeValue.location) forKey:@"NS.rangeval.location"];
    [coder encodeObject:@(value.rangeValue.length) forKey:@"NS.rangeval.length"];
  } else if (kind == INSETS) {
    for (int i = 0; i < 4; i++) [coder encodeDouble:f[i] forKey:InsetKeys[i]];
  } else if (kind == RECT) {
    [coder encodeObject:[NSString stringWithFormat:@"{{%.17g, %.17g}, {%.17g, %.17g}}", f[0], f[1], f[2], f[3]] forKey:@"NS.rectval"];
  } else {
    [coder encodeObject:[NSString stringWithFormat:@"{%.17g, %.17g}", f[0], f[1]] forKey:kind == POINT ? @"NS.pointval" : @"NS.sizeval"];
  }
}

static NSValue *DecodeStruct(NSCoder *coder) {
  const char *(^text)(NSString *) = ^(NSString *key) { return [[coder decodeObjectOfClass:NSString.class forKey:key] UTF8String] ?: ""; };
  NSUInteger (^number)(NSString *) = ^(NSString *key) { return [[coder decodeObjectOfClass:NSNumber.class forKey:key] unsignedIntegerValue]; };
  double f[4];
  switch ([coder decodeIntForKey:@"NS.special"]) {
    case POINT:
      return sscanf(text(@"NS.pointval"), "{%lf, %lf}", f, f + 1) == 2 ? [NSValue valueWithPoint:NSMakePoint(f[0], f[1])] : nil;
    case SIZE:
      return sscanf(text(@"NS.sizeval"), "{%lf, %lf}", f, f + 1) == 2 ? [NSValue valueWithSize:NSMakeSize(f[0], f[1])] : nil;
    case RECT:
      if (sscanf(text(@"NS.rectval"), "{{%lf, %lf}, {%lf, %lf}}", f, f + 1, f + 2, f + 3) != 4) return nil;
      return [NSValue valueWithRect:NSMakeRect(f[0], f[1], f[2], f[3])];
    case RANGE:
      return [NSValue valueWithRange:NSMakeRange(number(@"NS.rangeval.location"), number(@"NS.rangeval.length"))];
    case INSETS:
      for (int i = 0; i < 4; i++) f[i] = [coder decodeDoubleForKey:InsetKeys[i]];
      return [NSValue valueWithEdgeInsets:(NSEdgeInsets){f[0], f[1], f[2], f[3]}];
  }
  return nil;
}

#pragma mark - All values

static NSString *OrderedKey(NSUInteger index) { return [NSString stringWithFormat:@"NS.object.%lu", index]; }

void EncodeValue(id value, NSCoder *coder) {
  if ([value isKindOfClass:NSString.class]) [coder _encodePropertyList:[value copy] forKey:@"NS.string"];
  else if ([value isKindOfClass:NSData.class]) [coder _encodePropertyList:[value copy] forKey:@"NS.data"];
  else if ([value isKindOfClass:NSDecimalNumber.class]) EncodeDecimal(value, coder);
  else if ([value isKindOfClass:NSValue.class]) EncodeStruct(value, coder);
  else if ([value isKindOfClass:NSDate.class]) [coder encodeDouble:[value timeIntervalSinceReferenceDate] forKey:@"NS.time"];
  else if ([value isKindOfClass:NSUUID.class]) {
    uint8_t bytes[16];
    [value getUUIDBytes:bytes];
    [coder encodeBytes:bytes length:sizeof bytes forKey:@"NS.uuidbytes"];
  } else if ([value isKindOfClass:NSURL.class]) {
    [coder encodeObject:[value baseURL] forKey:@"NS.base"];
    [coder encodeObject:[[value relativeString] copy] forKey:@"NS.relative"];
  } else if ([value isKindOfClass:NSDictionary.class]) {
    NSArray *keys = [value allKeys];
    [coder _encodeArrayOfObjects:keys forKey:@"NS.keys"];
    [coder _encodeArrayOfObjects:[value objectsForKeys:keys notFoundMarker:NSNull.null] forKey:@"NS.objects"];
  } else if ([value isKindOfClass:NSOrderedSet.class]) {
    NSUInteger index = 0;
    for (id member in value) [coder encodeObject:member forKey:OrderedKey(index++)];
  } else if (value != NSNull.null) {
    [coder _encodeArrayOfObjects:[value isKindOfClass:NSSet.class] ? [value allObjects] : value forKey:@"NS.objects"];
  }
}

static NSArray *DecodeOrderedMembers(NSCoder *coder) {
  NSMutableArray *members = [NSMutableArray array];
  for (id member; (member = [coder decodeObjectForKey:OrderedKey(members.count)]);) [members addObject:member];
  return members;
}

id DecodeValue(Class cls, NSCoder *coder) {
  if ([cls isSubclassOfClass:NSString.class]) return [cls stringWithString:[coder _decodePropertyListForKey:@"NS.string"]];
  if ([cls isSubclassOfClass:NSData.class]) return [cls dataWithData:[coder _decodePropertyListForKey:@"NS.data"]];
  if (cls == NSDecimalNumber.class) return DecodeDecimal(coder);
  if ([cls isSubclassOfClass:NSValue.class]) return DecodeStruct(coder);
  if (cls == NSDate.class) return [cls dateWithTimeIntervalSinceReferenceDate:[coder decodeDoubleForKey:@"NS.time"]];
  if (cls == NSUUID.class) {
    const void *bytes = DecodeBytes(coder, @"NS.uuidbytes", 16);
    return bytes ? [[NSUUID alloc] initWithUUIDBytes:(unsigned char *)bytes] : nil;
  }
  if (cls == NSURL.class)
    return [cls URLWithString:[coder decodeObjectOfClass:NSString.class forKey:@"NS.relative"] relativeToURL:[coder decodeObjectOfClass:cls forKey:@"NS.base"]];
  if (cls == NSNull.class) return NSNull.null;
  if ([cls isSubclassOfClass:NSOrderedSet.class]) return [[cls alloc] initWithArray:DecodeOrderedMembers(coder)];
  NSArray *members = [coder _decodeArrayOfObjectsForKey:@"NS.objects"];
  if (![cls isSubclassOfClass:NSDictionary.class]) return [[cls alloc] initWithArray:members];
  NSArray *keys = [coder _decodeArrayOfObjectsForKey:@"NS.keys"];
  return coder.error || keys.count != members.count ? nil : [cls dictionaryWithObjects:members forKeys:keys];
}
