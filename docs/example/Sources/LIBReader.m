#import "LIBReader.h"

NS_ASSUME_NONNULL_BEGIN

static BOOL LIBReaderFail(NSString *reason, NSError **error) {
    if (error) {
        *error = [NSError errorWithDomain:NSCocoaErrorDomain
                                     code:NSKeyValueValidationError
                                 userInfo:@{NSLocalizedDescriptionKey : reason}];
    }
    return NO;
}

static BOOL LIBReaderIsValidName(NSString *name) {
    return name.length > 0;
}

@implementation LIBReader {
    NSString *_name;
}

static BOOL LIBReaderCheck(LIBReader *self, NSError **error) {
    if (!self->_name) {
        return LIBReaderFail(@"name is missing.", error);
    }
    if (!LIBReaderIsValidName(self->_name)) {
        return LIBReaderFail(@"name must satisfy name.length > 0.", error);
    }
    // Add checks here. On failure, set *error if error is not NULL, and return NO.
    return YES;
}

- (nullable instancetype)initWithName:(NSString *)name error:(NSError **)error {
    self = [super init];
    if (self) {
        _name = [name copy];
        if (!LIBReaderCheck(self, error)) {
            return nil;
        }
    }
    return self;
}

- (instancetype)init {
    @throw [NSException exceptionWithName:NSInvalidArgumentException
                                   reason:@"-[LIBReader init] is unavailable."
                                 userInfo:nil];
}

- (void)setName:(NSString *)name {
    id candidate = name;
    NSError *problem;
    if (![self validateName:&candidate error:&problem]) {
        [NSException raise:NSInvalidArgumentException format:@"%@", problem.localizedDescription];
    }
    _name = [candidate copy];
}

- (BOOL)validateName:(inout id _Nullable *_Nonnull)ioValue error:(NSError **)error {
    id candidate = *ioValue;
    if ([candidate isKindOfClass:NSString.class] && LIBReaderIsValidName(candidate)) {
        return YES;
    }
    return LIBReaderFail(@"name must satisfy name.length > 0.", error);
}

@end

NS_ASSUME_NONNULL_END
