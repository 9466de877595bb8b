#import <Foundation/Foundation.h>

#import "LIBJournal.h"

NS_ASSUME_NONNULL_BEGIN

/// A decorator. Any message that it does not handle goes to `wrappedObject`.
@interface LIBStampedJournal : NSObject

@property (nonatomic, readonly) LIBJournal *wrappedObject;

- (instancetype)initWithWrappedObject:(LIBJournal *)wrappedObject NS_DESIGNATED_INITIALIZER;

- (instancetype)init NS_UNAVAILABLE;
+ (instancetype)new NS_UNAVAILABLE;

- (void)record:(NSString *)line;

@end

NS_ASSUME_NONNULL_END
