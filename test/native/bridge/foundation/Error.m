#import <Foundation/Foundation.h>

NSErrorUserInfoKey const NSDebugDescriptionErrorKey = @"NSDebugDescription";

// GNUstep's description leaves out the user info, which is where a coder says what went wrong.
@implementation NSError (Bridged)
- (NSString *)description {
  NSMutableArray *entries = [NSMutableArray array];
  for (NSString *key in self.userInfo) [entries addObject:[NSString stringWithFormat:@"%@=%@", key, self.userInfo[key]]];
  return [NSString stringWithFormat:@"Error Domain=%@ Code=%ld \"%@\" UserInfo={%@}", self.domain, (long)self.code,
                                    self.localizedDescription, [entries componentsJoinedByString:@", "]];
}
@end
