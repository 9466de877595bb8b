#import "LIBGenre.h"

NS_ASSUME_NONNULL_BEGIN

NSString *_Nullable NSStringFromLIBGenre(LIBGenre value) {
    // With no default, the compiler points here when a case is added.
    switch (value) {
        case LIBGenreFiction:
            return @"fiction";
        case LIBGenreScience:
            return @"science";
        case LIBGenreHistory:
            return @"history";
    }
    return nil;
}

BOOL LIBGenreFromString(NSString *string, LIBGenre *_Nullable value) {
    static const LIBGenre cases[] = {
        LIBGenreFiction,
        LIBGenreScience,
        LIBGenreHistory,
    };
    for (size_t index = 0; index < sizeof cases / sizeof *cases; index++) {
        if ([NSStringFromLIBGenre(cases[index]) isEqualToString:string]) {
            if (value) {
                *value = cases[index];
            }
            return YES;
        }
    }
    return NO;
}

NS_ASSUME_NONNULL_END
