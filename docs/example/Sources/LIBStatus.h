#import <Foundation/Foundation.h>

NS_ASSUME_NONNULL_BEGIN

/// Exactly one of its cases. The only way to read it is to handle them all.
__attribute__((objc_subclassing_restricted))
@interface LIBStatus : NSObject <NSCopying, NSSecureCoding>

+ (instancetype)shelved;
+ (instancetype)lentWithReader:(NSString *)reader due:(NSDate *)due;

- (instancetype)init NS_UNAVAILABLE;
+ (instancetype)new NS_UNAVAILABLE;

/// Runs the block of this case.
- (void)matchShelved:(void (NS_NOESCAPE ^)(void))shelved lent:(void (NS_NOESCAPE ^)(NSString *reader, NSDate *due))lent;

/// Reads an object whose `type` names the case.
/// On failure, the error's `userInfo[@"keyPath"]` names the value at fault.
- (nullable instancetype)initWithJSON:(nullable id)JSON error:(NSError **)error;
@property (nonatomic, readonly) NSDictionary<NSString *, id> *JSONObject;

- (BOOL)isEqualToStatus:(LIBStatus *)other;

@end

NS_ASSUME_NONNULL_END
