// GNUstep's Foundation, plus the parts of Apple's that modern code relies on.
#pragma once
#include_next <Foundation/Foundation.h>
#include <dispatch/dispatch.h>

// GNUstep defines NS_UNAVAILABLE as nothing, so a call to a hidden initializer would compile.
#undef NS_UNAVAILABLE
#define NS_UNAVAILABLE __attribute__((unavailable))
#undef NS_REQUIRES_SUPER
#define NS_REQUIRES_SUPER __attribute__((objc_requires_super))
#undef NS_NOESCAPE
#define NS_NOESCAPE __attribute__((noescape))
#undef NS_SWIFT_NAME
#define NS_SWIFT_NAME(name) __attribute__((swift_name(#name)))
#undef NS_SWIFT_UNAVAILABLE
#define NS_SWIFT_UNAVAILABLE(message) __attribute__((availability(swift, unavailable, message = message)))
#undef NS_ERROR_ENUM
#define NS_ERROR_ENUM(domain, name) enum name : NSInteger name; enum __attribute__((ns_error_domain(domain))) name : NSInteger
#undef NS_TYPED_ENUM
#define NS_TYPED_ENUM __attribute__((swift_wrapper(enum)))
#undef NS_TYPED_EXTENSIBLE_ENUM
#define NS_TYPED_EXTENSIBLE_ENUM __attribute__((swift_wrapper(struct)))

enum { NSCoderReadCorruptError = 4864, NSCoderValueNotFoundError = 4865, NSCoderInvalidValueError = 4866 };

#if __has_feature(objc_arc)
@interface NSObject ()
- (instancetype)init NS_DESIGNATED_INITIALIZER;
@end
#endif

@interface NSCoder (SecureCoding)
- (void)failWithError:(NSError *)error;
@end

@interface NSKeyedUnarchiver (SecureCoding)
+ (id)unarchivedObjectOfClass:(Class)cls fromData:(NSData *)data error:(NSError **)error;
+ (id)unarchivedObjectOfClasses:(NSSet *)classes fromData:(NSData *)data error:(NSError **)error;
@end
