// GNUstep decodes base 64 that lacks its padding; Apple gives nil.
#import <Foundation/Foundation.h>

@implementation NSData (BridgedBase64)
- (id)initWithBase64EncodedString:(NSString *)text options:(NSDataBase64DecodingOptions)options {
  NSData *bytes = [text dataUsingEncoding:NSUTF8StringEncoding];
  if (!bytes) [NSException raise:NSInvalidArgumentException format:@"nil base 64 string"];
  BOOL lenient = (options & NSDataBase64DecodingIgnoreUnknownCharacters) != 0;
  if (!lenient && bytes.length % 4 != 0) return nil;
  return [self initWithBase64EncodedData:bytes options:options];
}
@end
