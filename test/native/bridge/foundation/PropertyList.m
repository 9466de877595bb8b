// Binary property lists. GNUstep's reader and writer lose 64-bit integers and references.
#import "Archive.h"

@implementation ArchiveReference
+ (instancetype)to:(NSUInteger)index {
  ArchiveReference *reference = [self new];
  reference->_index = index;
  return reference;
}
@end

// The high half of an object's first byte. The low half is a count, or the logarithm of a size.
enum { SIMPLE = 0x00, INTEGER = 0x10, REAL = 0x20, DATA = 0x40, ASCII = 0x50, UTF16 = 0x60, UID = 0x80, ARRAY = 0xA0, DICTIONARY = 0xD0 };
enum { IS_FALSE = 0x08, IS_TRUE = 0x09, LONG_COUNT = 0x0F, HEADER_SIZE = 8, TRAILER_SIZE = 32, WIDTH = 4, DEEPEST = 32 };

#pragma mark - Writing

static void Put(NSMutableData *data, uint64_t value, int size) {
  while (size--) [data appendBytes:&(uint8_t){value >> 8 * size} length:1];
}

static void PutInteger(NSMutableData *data, uint64_t value, BOOL isUnsigned) {
  int power = 0;
  while (power < 3 && value >> (8 << power)) power++;
  // Eight bytes are signed, so a larger number takes sixteen.
  BOOL isWide = isUnsigned && value > INT64_MAX;
  Put(data, INTEGER | (power + isWide), 1);
  if (isWide) Put(data, 0, 8);
  Put(data, value, 1 << power);
}

static void PutCount(NSMutableData *data, int kind, NSUInteger count) {
  Put(data, kind | MIN(count, LONG_COUNT), 1);
  if (count >= LONG_COUNT) PutInteger(data, count, NO);
}

static void PutNumber(NSMutableData *data, NSNumber *number) {
  union { float single; double real; uint32_t singleBits; uint64_t bits; } value;
  if (IsBoolean(number)) return Put(data, number.boolValue ? IS_TRUE : IS_FALSE, 1);
  if (strchr("QL", *number.objCType)) return PutInteger(data, number.unsignedLongLongValue, YES);
  if (!IsReal(number)) return PutInteger(data, number.longLongValue, NO);
  BOOL isSingle = *number.objCType == 'f';
  if (isSingle) value.single = number.floatValue;
  else value.real = number.doubleValue;
  Put(data, REAL | (isSingle ? 2 : 3), 1);
  Put(data, isSingle ? value.singleBits : value.bits, isSingle ? 4 : 8);
}

static void PutString(NSMutableData *data, NSString *string) {
  BOOL isASCII = YES;
  for (NSUInteger i = 0; i < string.length; i++) isASCII &= [string characterAtIndex:i] < 0x80;
  PutCount(data, isASCII ? ASCII : UTF16, string.length);
  for (NSUInteger i = 0; i < string.length; i++) Put(data, [string characterAtIndex:i], isASCII ? 1 : 2);
}

NSData *ArchiveData(NSDictionary *list) {
  NSMutableData *data = [NSMutableData dataWithBytes:"bplist00" length:HEADER_SIZE], *offsets = [NSMutableData data];
  NSMutableArray *queue = [NSMutableArray arrayWithObject:list];
  for (NSUInteger next = 0; next < queue.count; next++) {
    id value = queue[next];
    Put(offsets, data.length, WIDTH);
    if ([value isKindOfClass:NSNumber.class]) PutNumber(data, value);
    else if ([value isKindOfClass:NSString.class]) PutString(data, value);
    else if ([value isKindOfClass:NSData.class]) {
      PutCount(data, DATA, [value length]);
      [data appendData:value];
    } else if ([value isKindOfClass:ArchiveReference.class]) {
      NSUInteger index = [(ArchiveReference *)value index];
      int size = 1 << ((index > UINT8_MAX) + (index > UINT16_MAX));
      Put(data, UID | (size - 1), 1);
      Put(data, index, size);
    } else {
      NSArray *keys = [value isKindOfClass:NSDictionary.class] ? [value allKeys] : nil;
      PutCount(data, keys ? DICTIONARY : ARRAY, [value count]);
      for (id member in keys ? [keys arrayByAddingObjectsFromArray:[value objectsForKeys:keys notFoundMarker:ArchivedNil]] : value) {
        Put(data, queue.count, WIDTH);
        [queue addObject:member];
      }
    }
  }
  NSUInteger table = data.length;
  [data appendData:offsets];
  Put(data, WIDTH << 8 | WIDTH, 8);
  Put(data, queue.count, 8);
  Put(data, 0, 8);
  Put(data, table, 8);
  return data;
}

#pragma mark - Reading

typedef struct {
  const uint8_t *bytes;
  uint64_t length, offsetSize, referenceSize, count, table;
} Layout;

static void Require(BOOL holds) {
  if (!holds) [NSException raise:NSRangeException format:@"damaged property list"];
}

static uint64_t Take(const Layout *list, uint64_t *at, uint64_t size) {
  Require(*at <= list->length && size <= list->length - *at);
  uint64_t value = 0;
  while (size--) value = value << 8 | list->bytes[(*at)++];
  return value;
}

static id ReadObject(const Layout *list, uint64_t index, int depth) {
  Require(index < list->count && depth < DEEPEST);
  uint64_t at = list->table + index * list->offsetSize;
  at = Take(list, &at, list->offsetSize);
  int marker = Take(list, &at, 1), kind = marker & 0xF0;
  uint64_t count = marker & 0x0F;
  if (marker == IS_FALSE || marker == IS_TRUE) return marker == IS_TRUE ? @YES : @NO;
  if (kind == UID) return [ArchiveReference to:Take(list, &at, count + 1)];
  if (kind == INTEGER || kind == REAL) {
    union { uint64_t bits; double real; float single; } value = {Take(list, &at, 1 << count)};
    if (kind == REAL) return count == 2 ? @(value.single) : @(value.real);
    return count == 4 ? @((unsigned long long)value.bits) : @((long long)value.bits);
  }
  if (count == LONG_COUNT) count = Take(list, &at, 1 << (Take(list, &at, 1) & 0x0F));
  Require(count <= list->length - at);
  if (kind == DATA) return [NSData dataWithBytes:list->bytes + at length:count];
  if (kind == ASCII || kind == UTF16) {
    NS_VALID_UNTIL_END_OF_SCOPE NSMutableData *units = [NSMutableData dataWithLength:(count + 1) * sizeof(unichar)];
    for (uint64_t i = 0; i < count; i++) ((unichar *)units.mutableBytes)[i] = Take(list, &at, kind == ASCII ? 1 : 2);
    return [NSString stringWithCharacters:units.bytes length:count];
  }
  Require(kind == ARRAY || kind == DICTIONARY);
  NSMutableArray *members = [NSMutableArray array];
  for (uint64_t i = 0; i < (kind == ARRAY ? count : 2 * count); i++)
    [members addObject:ReadObject(list, Take(list, &at, list->referenceSize), depth + 1)];
  if (kind == ARRAY) return members;
  return [NSDictionary dictionaryWithObjects:[members subarrayWithRange:NSMakeRange(count, count)]
                                     forKeys:[members subarrayWithRange:NSMakeRange(0, count)]];
}

/// XML writes a reference as a dictionary with one key.
static id WithReferences(id value) {
  if ([value isKindOfClass:NSDictionary.class] && value[@"CF$UID"]) return [ArchiveReference to:[value[@"CF$UID"] integerValue]];
  if (![value isKindOfClass:NSDictionary.class] && ![value isKindOfClass:NSArray.class]) return value;
  id copy = [value mutableCopy];
  if ([value isKindOfClass:NSDictionary.class])
    for (id key in value) copy[key] = WithReferences(value[key]);
  else
    for (NSUInteger i = 0; i < [value count]; i++) copy[i] = WithReferences(value[i]);
  return copy;
}

id ArchiveList(NSData *data) {
  if (data.length < HEADER_SIZE + TRAILER_SIZE) return nil;
  @try {
    if (memcmp(data.bytes, "<?xml", 5) == 0)
      return WithReferences([NSPropertyListSerialization propertyListWithData:data options:0 format:NULL error:NULL]);
    Require(memcmp(data.bytes, "bplist00", HEADER_SIZE) == 0);
    Layout list = {data.bytes, data.length};
    uint64_t at = data.length - TRAILER_SIZE + 6;
    list.offsetSize = Take(&list, &at, 1);
    list.referenceSize = Take(&list, &at, 1);
    list.count = Take(&list, &at, 8);
    uint64_t top = Take(&list, &at, 8);
    list.table = Take(&list, &at, 8);
    Require(list.count <= data.length && list.table + list.count * list.offsetSize + TRAILER_SIZE == data.length);
    return ReadObject(&list, top, 0);
  } @catch (NSException *exception) {
    return nil;
  }
}
