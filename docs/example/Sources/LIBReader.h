#import <Foundation/Foundation.h>

#import "LIBNamed.h"

NS_ASSUME_NONNULL_BEGIN

@interface LIBReader : NSObject <LIBNamed>

@property (nonatomic, copy) NSString *name;

- (nullable instancetype)initWithName:(NSString *)name error:(NSError **)error NS_DESIGNATED_INITIALIZER;

- (instancetype)init NS_UNAVAILABLE;
+ (instancetype)new NS_UNAVAILABLE;

- (BOOL)validateName:(inout id _Nullable *_Nonnull)ioValue error:(NSError **)error;

@end

NS_ASSUME_NONNULL_END
