// GNUstep reads every JSON number as a double and ignores trailing text. Each reader here gives nil on bad input.
#import <Foundation/Foundation.h>

typedef struct {
  const char *at;
  NSJSONReadingOptions options;
} Reader;

static id ReadValue(Reader *reader);

static void SkipSpace(Reader *reader) { reader->at += strspn(reader->at, " \t\r\n"); }

static BOOL Take(Reader *reader, const char *token) {
  SkipSpace(reader);
  if (strncmp(reader->at, token, strlen(token)) != 0) return NO;
  reader->at += strlen(token);
  return YES;
}

static BOOL TakeDigits(Reader *reader) {
  size_t count = strspn(reader->at, "0123456789");
  reader->at += count;
  return count > 0;
}

static NSNumber *ReadNumber(Reader *reader) {
  const char *start = reader->at;
  if (*reader->at == '-') reader->at++;
  if (*reader->at == '0') reader->at++;
  else if (!TakeDigits(reader)) return nil;
  const char *integerEnd = reader->at;
  if (*reader->at == '.' && (reader->at++, !TakeDigits(reader))) return nil;
  if (tolower(*reader->at) == 'e') {
    reader->at += reader->at[1] == '+' || reader->at[1] == '-' ? 2 : 1;
    if (!TakeDigits(reader)) return nil;
  }
  if (reader->at == integerEnd) {
    errno = 0;
    long long integer = strtoll(start, NULL, 10);
    if (errno == 0) return @(integer);
    errno = 0;
    unsigned long long large = strtoull(start, NULL, 10);
    if (errno == 0 && *start != '-') return @(large);
  }
  // A decimal holds more digits than a double, and a smaller exponent.
  enum { DOUBLE_DIGITS = 17 };
  int digits = 0;
  const char *end = start;
  for (; end < reader->at && tolower(*end) != 'e'; end++) digits += isdigit(*end) != 0;
  if (digits > DOUBLE_DIGITS && digits <= NSDecimalMaxDigit && (end == reader->at || abs(atoi(end + 1)) < 90))
    return [NSDecimalNumber decimalNumberWithString:[[NSString alloc] initWithBytes:start length:reader->at - start encoding:NSUTF8StringEncoding]];
  double real = strtod(start, NULL);
  return isfinite(real) ? @(real) : nil;
}

static BOOL ReadEscape(Reader *reader, NSMutableData *units) {
  static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
  char letter = reader->at[1];
  unichar unit;
  if (letter && strchr(letters, letter)) {
    unit = meanings[strchr(letters, letter) - letters];
    reader->at += 2;
  } else if (letter == 'u' && strspn(reader->at + 2, "0123456789abcdefABCDEF") >= 4) {
    char digits[5] = {0};
    unit = strtol(memcpy(digits, reader->at + 2, 4), NULL, 16);
    reader->at += 6;
  } else return NO;
  [units appendBytes:&unit length:sizeof unit];
  return YES;
}

static NSString *ReadString(Reader *reader) {
  if (!Take(reader, "\"")) return nil;
  NSMutableString *text = [NSMutableString string];
  while (*reader->at != '"') {
    const char *start = reader->at;
    NSString *piece;
    if (*start == '\\') {
      NSMutableData *units = [NSMutableData data]; // a whole run, to keep surrogate pairs together
      while (*reader->at == '\\')
        if (!ReadEscape(reader, units)) return nil;
      piece = [NSString stringWithCharacters:units.bytes length:units.length / sizeof(unichar)];
    } else {
      while ((unsigned char)*reader->at >= ' ' && *reader->at != '"' && *reader->at != '\\') reader->at++;
      piece = [[NSString alloc] initWithBytes:start length:reader->at - start encoding:NSUTF8StringEncoding];
    }
    if (!piece || reader->at == start) return nil;
    [text appendString:piece];
  }
  reader->at++;
  return reader->options & NSJSONReadingMutableLeaves ? text : [text copy];
}

static id Finish(Reader *reader, const char *closer, id container) {
  if (!Take(reader, closer)) return nil;
  return reader->options & NSJSONReadingMutableContainers ? container : [container copy];
}

static NSArray *ReadArray(Reader *reader) {
  NSMutableArray *array = [NSMutableArray array];
  SkipSpace(reader);
  if (*reader->at != ']') do {
    id value = ReadValue(reader);
    if (!value) return nil;
    [array addObject:value];
  } while (Take(reader, ","));
  return Finish(reader, "]", array);
}

static NSDictionary *ReadDictionary(Reader *reader) {
  NSMutableDictionary *dictionary = [NSMutableDictionary dictionary];
  SkipSpace(reader);
  if (*reader->at != '}') do {
    NSString *key = ReadString(reader);
    id value = key && Take(reader, ":") ? ReadValue(reader) : nil;
    if (!value) return nil;
    dictionary[key] = value;
  } while (Take(reader, ","));
  return Finish(reader, "}", dictionary);
}

static id ReadValue(Reader *reader) {
  if (Take(reader, "[")) return ReadArray(reader);
  if (Take(reader, "{")) return ReadDictionary(reader);
  if (Take(reader, "true")) return @YES;
  if (Take(reader, "false")) return @NO;
  if (Take(reader, "null")) return NSNull.null;
  return *reader->at == '"' ? (id)ReadString(reader) : ReadNumber(reader);
}

@implementation NSJSONSerialization (BridgedReading)
+ (id)JSONObjectWithData:(NSData *)data options:(NSJSONReadingOptions)options error:(NSError **)error {
  if (!data) [NSException raise:NSInvalidArgumentException format:@"data parameter is nil"];
  NS_VALID_UNTIL_END_OF_SCOPE NSMutableData *terminated = [data mutableCopy];
  [terminated appendBytes:"" length:1];
  const char *start = terminated.bytes;
  Reader reader = {start, options};
  id value = ReadValue(&reader);
  SkipSpace(&reader);
  BOOL isContainer = [value isKindOfClass:NSArray.class] || [value isKindOfClass:NSDictionary.class];
  if (value && reader.at == start + data.length && (isContainer || options & NSJSONReadingFragmentsAllowed)) return value;
  enum { CORRUPT_PROPERTY_LIST = 3840 };
  NSDictionary *userInfo = @{NSDebugDescriptionErrorKey : [NSString stringWithFormat:@"bad JSON at byte %td", reader.at - start]};
  if (error) *error = [NSError errorWithDomain:NSCocoaErrorDomain code:CORRUPT_PROPERTY_LIST userInfo:userInfo];
  return nil;
}
@end
