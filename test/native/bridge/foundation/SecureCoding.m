// Which classes may appear in a secure archive, and how a coder reports failure.
#import <dlfcn.h>
#import <objc/runtime.h>

#import "Archive.h"

NSString *const NSKeyedArchiveRootObjectKey = @"root";

#define ADOPT_SECURE_CODING(Class) @implementation Class (BridgedSecureCoding) + (BOOL)supportsSecureCoding { return YES; } @end
BRIDGED_SECURE_CLASSES(ADOPT_SECURE_CODING)

BOOL IsFoundationClass(Class cls) {
  Dl_info image;
  return dladdr(class_getName(cls), &image) && strstr(image.dli_fname, "libgnustep-base");
}

BOOL SupportsSecureCoding(Class cls) {
  SEL supports = @selector(supportsSecureCoding), decode = @selector(initWithCoder:);
  if (IsFoundationClass(cls)) return [cls instancesRespondToSelector:decode] && cls != NSObject.class;
  if (![cls respondsToSelector:supports] || ![cls supportsSecureCoding]) return NO;
  Class parent = class_getSuperclass(cls);
  return class_getInstanceMethod(cls, decode) == class_getInstanceMethod(parent, decode) ||
         class_getClassMethod(cls, supports) != class_getClassMethod(parent, supports);
}

NSError *CoderError(NSInteger code, NSString *reason) {
  return [NSError errorWithDomain:NSCocoaErrorDomain code:code userInfo:@{NSDebugDescriptionErrorKey : reason ?: @""}];
}

@implementation NSCoder (Bridged)
- (NSError *)error { return nil; }
- (NSDecodingFailurePolicy)decodingFailurePolicy { return NSDecodingFailurePolicyRaiseException; }

- (void)failWithError:(NSError *)error {
  NSDictionary *userInfo = @{NSUnderlyingErrorKey : error};
  @throw [NSException exceptionWithName:NSInvalidUnarchiveOperationException reason:error.description userInfo:userInfo];
}
@end
