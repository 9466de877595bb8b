#import <Foundation/Foundation.h>

NS_ASSUME_NONNULL_BEGIN

@interface LIBAuthor : NSObject <NSCopying, NSSecureCoding>

@property (nonatomic, readonly, copy) NSString *name;
@property (nonatomic, readonly, nullable) NSURL *home;

- (instancetype)initWithName:(NSString *)name home:(nullable NSURL *)home NS_DESIGNATED_INITIALIZER;
- (nullable instancetype)initWithCoder:(NSCoder *)coder NS_DESIGNATED_INITIALIZER;

- (instancetype)init NS_UNAVAILABLE;
+ (instancetype)new NS_UNAVAILABLE;

/// Reads what `NSJSONSerialization` gives. On failure, the error's `userInfo[@"keyPath"]` names the value at fault.
- (nullable instancetype)initWithJSON:(nullable id)JSON error:(NSError **)error NS_DESIGNATED_INITIALIZER;

/// What `NSJSONSerialization` takes.
@property (nonatomic, readonly) NSDictionary<NSString *, id> *JSONObject;

- (BOOL)isEqualToAuthor:(LIBAuthor *)other;

@end

NS_ASSUME_NONNULL_END
