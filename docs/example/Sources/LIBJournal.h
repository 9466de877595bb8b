#import <Foundation/Foundation.h>

NS_ASSUME_NONNULL_BEGIN

/// A class cluster: each factory method gives an instance of a private subclass.
@interface LIBJournal : NSObject

+ (instancetype)silentJournal;
+ (instancetype)consoleJournal;

- (instancetype)init NS_UNAVAILABLE;
+ (instancetype)new NS_UNAVAILABLE;

- (void)record:(NSString *)line;

@end

NS_ASSUME_NONNULL_END
