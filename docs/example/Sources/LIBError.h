#import <Foundation/Foundation.h>

NS_ASSUME_NONNULL_BEGIN

FOUNDATION_EXPORT NSErrorDomain const LIBErrorDomain;

typedef NS_ERROR_ENUM(LIBErrorDomain, LIBError) {
    // That book is out on loan.
    LIBErrorAlreadyLent = 1,
};

/// An error in `LIBErrorDomain` with the description of its code.
FOUNDATION_EXPORT NSError *LIBErrorMake(LIBError code, NSError *_Nullable underlyingError);

NS_ASSUME_NONNULL_END
