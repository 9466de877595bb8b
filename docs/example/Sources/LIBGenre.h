#import <Foundation/Foundation.h>

NS_ASSUME_NONNULL_BEGIN

typedef NS_ENUM(NSInteger, LIBGenre) {
    LIBGenreFiction = 0,
    LIBGenreScience = 1,
    LIBGenreHistory = 2,
};

/// The name of a case, or nil if `value` is not one.
FOUNDATION_EXPORT NSString *_Nullable NSStringFromLIBGenre(LIBGenre value);

/// Reads what `NSStringFromLIBGenre` gives. For any other string it returns NO and leaves `*value` alone.
FOUNDATION_EXPORT BOOL LIBGenreFromString(NSString *string, LIBGenre *_Nullable value);

NS_ASSUME_NONNULL_END
