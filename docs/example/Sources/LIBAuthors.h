#import <Foundation/Foundation.h>

#import "LIBAuthor.h"

NS_ASSUME_NONNULL_BEGIN

/// Checks each element as it comes in. One of the wrong class raises `NSInvalidArgumentException` and changes nothing.
@interface LIBAuthors : NSObject <NSCopying, NSFastEnumeration, NSSecureCoding>

@property (nonatomic, readonly) NSUInteger count;
@property (nonatomic, readonly, nullable) LIBAuthor *firstObject;
@property (nonatomic, readonly, nullable) LIBAuthor *lastObject;

/// A snapshot.
@property (nonatomic, readonly, copy) NSArray<LIBAuthor *> *allObjects;

- (instancetype)initWithArray:(NSArray<LIBAuthor *> *)objects NS_DESIGNATED_INITIALIZER;
- (instancetype)init;

/// Reads what `NSJSONSerialization` gives. On failure, the error's `userInfo[@"keyPath"]` names the value at fault.
- (nullable instancetype)initWithJSON:(nullable id)JSON error:(NSError **)error;
@property (nonatomic, readonly) NSArray *JSONObject;

- (BOOL)containsObject:(LIBAuthor *)object;
- (NSUInteger)indexOfObject:(LIBAuthor *)object;
- (LIBAuthor *)objectAtIndex:(NSUInteger)index;
- (LIBAuthor *)objectAtIndexedSubscript:(NSUInteger)index;

@end

NS_ASSUME_NONNULL_END
