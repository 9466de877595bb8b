// Apple's declarations that GNUstep lacks. The definitions are in foundation/.
#pragma once

typedef NSString *NSErrorUserInfoKey;
FOUNDATION_EXPORT NSErrorUserInfoKey const NSDebugDescriptionErrorKey;

enum { NSCoderReadCorruptError = 4864, NSCoderValueNotFoundError = 4865, NSCoderInvalidValueError = 4866 };
enum { NSJSONReadingFragmentsAllowed = 4, NSJSONWritingSortedKeys = 2, NSJSONWritingFragmentsAllowed = 4 };

typedef struct __attribute__((objc_boxable)) _NSRange NSRange;
typedef struct __attribute__((objc_boxable)) _NSPoint NSPoint;
typedef struct __attribute__((objc_boxable)) _NSSize NSSize;
typedef struct __attribute__((objc_boxable)) _NSRect NSRect;
typedef struct __attribute__((objc_boxable)) NSEdgeInsets NSEdgeInsets;

typedef NSUInteger NSDataWritingOptions;
typedef NS_OPTIONS(NSUInteger, NSDataReadingOptions) { NSDataReadingMappedIfSafe = 1, NSDataReadingUncached = 2 };
typedef NS_ENUM(NSInteger, NSDecodingFailurePolicy) {
  NSDecodingFailurePolicyRaiseException,
  NSDecodingFailurePolicySetErrorAndReturn,
};

#if __has_feature(objc_arc)
@interface NSObject ()
+ (instancetype)alloc;
- (instancetype)init NS_DESIGNATED_INITIALIZER;
@end
#endif

@interface NSObject (Bridged)
@property (readonly, copy) NSString *debugDescription;
+ (NSString *)debugDescription;
@end

@interface NSOperation (Bridged)
@property (copy) NSString *name;
@end

#define BRIDGED_SECURE_CODING(Class) @interface Class (BridgedSecureCoding) <NSSecureCoding> @end
#define BRIDGED_SECURE_CLASSES(each)                                                                          \
  each(NSString) each(NSValue) each(NSData) each(NSDate) each(NSURL) each(NSUUID) each(NSNull) each(NSArray)  \
  each(NSSet) each(NSOrderedSet) each(NSDictionary) each(NSError) each(NSIndexSet) each(NSIndexPath)          \
  each(NSLocale) each(NSTimeZone) each(NSAttributedString)
BRIDGED_SECURE_CLASSES(BRIDGED_SECURE_CODING)

@interface NSCoder (Bridged)
@property (readonly) NSError *error;
@property (readonly) NSDecodingFailurePolicy decodingFailurePolicy;
- (void)failWithError:(NSError *)error;
@end

// Only the keyed unarchiver has these.
@interface NSCoder (BridgedTopLevel)
- (id)decodeTopLevelObjectForKey:(NSString *)key error:(NSError **)error;
- (id)decodeTopLevelObjectOfClass:(Class)cls forKey:(NSString *)key error:(NSError **)error;
- (id)decodeTopLevelObjectOfClasses:(NSSet *)classes forKey:(NSString *)key error:(NSError **)error;
@end

@interface NSKeyedArchiver (Bridged)
@property (readonly) NSData *encodedData;
- (instancetype)initRequiringSecureCoding:(BOOL)requiresSecureCoding;
@end

@interface NSKeyedUnarchiver (Bridged)
@property (readwrite) NSDecodingFailurePolicy decodingFailurePolicy;
- (instancetype)initForReadingFromData:(NSData *)data error:(NSError **)error;
+ (id)unarchivedObjectOfClass:(Class)cls fromData:(NSData *)data error:(NSError **)error;
+ (id)unarchivedObjectOfClasses:(NSSet *)classes fromData:(NSData *)data error:(NSError **)error;
@end

FOUNDATION_EXPORT NSString *const NSKeyedArchiveRootObjectKey;

@interface NSData (Bridged)
+ (instancetype)dataWithContentsOfURL:(NSURL *)url options:(NSDataReadingOptions)options error:(NSError **)error;
@end

@interface NSValue (Bridged)
@property (readonly) NSEdgeInsets edgeInsetsValue;
+ (NSValue *)valueWithEdgeInsets:(NSEdgeInsets)insets;
- (void)getValue:(void *)value size:(NSUInteger)size;
@end
