#import <Foundation/Foundation.h>

#import "LIBLibrary.h"

NS_ASSUME_NONNULL_BEGIN

/// LIBLibrary.m must import this header, because the compiler makes the storage and accessors there.
@interface LIBLibrary ()

@property (nonatomic) NSInteger loans;

@end

NS_ASSUME_NONNULL_END
