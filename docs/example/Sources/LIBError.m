#import "LIBError.h"

NS_ASSUME_NONNULL_BEGIN

NSErrorDomain const LIBErrorDomain = @"LIBErrorDomain";

static NSString *_Nullable LIBErrorDescription(LIBError code) {
    switch (code) {
        case LIBErrorAlreadyLent:
            return NSLocalizedString(@"That book is out on loan.", @"LIBErrorAlreadyLent");
    }
    return nil;
}

NSError *LIBErrorMake(LIBError code, NSError *_Nullable underlyingError) {
    NSMutableDictionary<NSErrorUserInfoKey, id> *userInfo = [NSMutableDictionary dictionary];
    userInfo[NSLocalizedDescriptionKey] = LIBErrorDescription(code);
    userInfo[NSUnderlyingErrorKey] = underlyingError;
    return [NSError errorWithDomain:LIBErrorDomain code:code userInfo:userInfo];
}

NS_ASSUME_NONNULL_END
