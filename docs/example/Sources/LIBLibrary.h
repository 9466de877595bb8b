#import <Foundation/Foundation.h>

#import "LIBBook.h"
#import "LIBLibraryDelegate.h"
@protocol LIBNamed;

NS_ASSUME_NONNULL_BEGIN

/// Has one shared instance. Its properties may be used from any thread.
__attribute__((objc_subclassing_restricted))
@interface LIBLibrary : NSObject

@property (class, readonly) LIBLibrary *sharedInstance NS_SWIFT_NAME(shared);

/// A snapshot. Change it with `-updateBooks:`.
@property (atomic, readonly, copy) NSArray<LIBBook *> *books;

@property (nonatomic, weak, nullable) id<LIBLibraryDelegate> delegate;

/// Runs `update` with sole access to `books`.
- (void)updateBooks:(void (NS_NOESCAPE ^)(NSMutableArray<LIBBook *> *books))update;

- (BOOL)lendBookAtIndex:(NSUInteger)index to:(id<LIBNamed>)reader error:(NSError **)error;

- (instancetype)init NS_UNAVAILABLE;
+ (instancetype)new NS_UNAVAILABLE;

@end

NS_ASSUME_NONNULL_END
