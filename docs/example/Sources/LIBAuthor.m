#import "LIBAuthor.h"

NS_ASSUME_NONNULL_BEGIN

static NSString *const LIBAuthorNameKey = @"name";
static NSString *const LIBAuthorHomeKey = @"home";

static NSError *LIBAuthorDecodingError(NSString *key) {
    NSString *reason = [NSString stringWithFormat:@"LIBAuthor.%@ is missing or has the wrong type.", key];
    return [NSError errorWithDomain:NSCocoaErrorDomain
                               code:NSCoderReadCorruptError
                           userInfo:@{NSLocalizedDescriptionKey : reason}];
}

/// Reports a value that cannot be read. Returns nil.
static id _Nullable LIBAuthorJSONFailure(NSString *path, NSString *reason, NSError **error) {
    if (error) {
        NSString *message = [NSString stringWithFormat:@"%@: %@", path.length > 0 ? path : @"LIBAuthor", reason];
        *error = [NSError errorWithDomain:NSCocoaErrorDomain
                                     code:NSCoderReadCorruptError
                                 userInfo:@{NSLocalizedDescriptionKey : message,
                                            NSLocalizedFailureReasonErrorKey : reason, @"keyPath" : path}];
    }
    return nil;
}

static BOOL LIBAuthorJSONIsPresent(id _Nullable JSON) {
    return JSON && JSON != NSNull.null;
}

static NSString *_Nullable LIBAuthorStringFromJSON(id _Nullable JSON, NSString *path, NSError **error) {
    return [JSON isKindOfClass:NSString.class] ? JSON : LIBAuthorJSONFailure(path, @"expected a string", error);
}

static NSURL *_Nullable LIBAuthorURLFromJSON(id _Nullable JSON, NSString *path, NSError **error) {
    NSString *text = [JSON isKindOfClass:NSString.class] ? JSON : @"";
    NSURL *URL = text.length > 0 ? [NSURL URLWithString:text] : nil;
    return URL ?: LIBAuthorJSONFailure(path, @"expected a URL", error);
}

@implementation LIBAuthor

- (instancetype)initWithName:(NSString *)name home:(nullable NSURL *)home {
    self = [super init];
    if (self) {
        _name = [name copy];
        _home = home;
    }
    return self;
}

- (instancetype)init {
    @throw [NSException exceptionWithName:NSInvalidArgumentException
                                   reason:@"-[LIBAuthor init] is unavailable."
                                 userInfo:nil];
}

#pragma mark - JSON

- (nullable instancetype)initWithJSON:(nullable id)JSON error:(NSError **)error {
    self = [super init];
    if (!self) {
        return nil;
    }
    if (![JSON isKindOfClass:NSDictionary.class]) {
        return LIBAuthorJSONFailure(@"", @"expected an object", error);
    }

    NSString *name = LIBAuthorStringFromJSON(JSON[@"name"], @"name", error);
    if (!name) {
        return nil;
    }
    _name = [name copy];

    if (LIBAuthorJSONIsPresent(JSON[@"home"])) {
        NSURL *home = LIBAuthorURLFromJSON(JSON[@"home"], @"home", error);
        if (!home) {
            return nil;
        }
        _home = home;
    }

    return self;
}

- (NSDictionary<NSString *, id> *)JSONObject {
    NSMutableDictionary<NSString *, id> *JSON = [NSMutableDictionary dictionary];
    JSON[@"name"] = _name;
    if (_home) {
        JSON[@"home"] = (id)_home.absoluteString;
    }
    return [JSON copy];
}

#pragma mark - NSSecureCoding

+ (BOOL)supportsSecureCoding {
    return YES;
}

- (nullable instancetype)initWithCoder:(NSCoder *)coder {
    self = [super init];
    if (!self) {
        return nil;
    }

    id name = [coder decodeObjectOfClass:NSString.class forKey:LIBAuthorNameKey];
    if (![name isKindOfClass:NSString.class]) {
        [coder failWithError:LIBAuthorDecodingError(LIBAuthorNameKey)];
        return nil;
    }
    _name = [name copy];

    id home = [coder decodeObjectOfClass:NSURL.class forKey:LIBAuthorHomeKey];
    if (home && ![home isKindOfClass:NSURL.class]) {
        [coder failWithError:LIBAuthorDecodingError(LIBAuthorHomeKey)];
        return nil;
    }
    _home = home;

    return self;
}

- (void)encodeWithCoder:(NSCoder *)coder {
    [coder encodeObject:_name forKey:LIBAuthorNameKey];
    [coder encodeObject:_home forKey:LIBAuthorHomeKey];
}

#pragma mark - NSCopying

- (id)copyWithZone:(nullable NSZone *)zone {
    return self;
}

#pragma mark - NSObject

- (BOOL)isEqual:(nullable id)object {
    return self == object || ([object isKindOfClass:LIBAuthor.class] && [self isEqualToAuthor:(LIBAuthor *)object]);
}

- (BOOL)isEqualToAuthor:(LIBAuthor *)other {
    return [other isMemberOfClass:self.class] &&
           (_name == other->_name || [_name isEqual:other->_name]) &&
           (_home == other->_home || [_home isEqual:other->_home]);
}

- (NSUInteger)hash {
    const NSUInteger prime = 16777619;
    NSUInteger hash = 1;
    hash = hash * prime + _name.hash;
    hash = hash * prime + _home.hash;
    return hash;
}

- (NSString *)description {
    return [NSString stringWithFormat:@"<%@: %p; name = %@; home = %@>", self.class, (void *)self, _name, _home];
}

@end

NS_ASSUME_NONNULL_END
