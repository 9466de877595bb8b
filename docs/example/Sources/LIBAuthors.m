#import "LIBAuthors.h"

NS_ASSUME_NONNULL_BEGIN

static NSString *const LIBAuthorsObjectsKey = @"objects";

static BOOL LIBAuthorsIsArrayOfLIBAuthor(id _Nullable object) {
    if (![object isKindOfClass:NSArray.class]) {
        return NO;
    }
    for (id element in object) {
        if (![element isKindOfClass:LIBAuthor.class]) {
            return NO;
        }
    }
    return YES;
}

static void LIBAuthorsCheck(id _Nullable object) {
    if (![object isKindOfClass:LIBAuthor.class]) {
        [NSException raise:NSInvalidArgumentException
                    format:@"LIBAuthors holds %@, not %@.", @"LIBAuthor", [object class]];
    }
}

/// Reports a value that cannot be read. Returns nil.
static id _Nullable LIBAuthorsJSONFailure(NSString *path, NSString *reason, NSError **error) {
    if (error) {
        NSString *message = [NSString stringWithFormat:@"%@: %@", path.length > 0 ? path : @"LIBAuthors", reason];
        *error = [NSError errorWithDomain:NSCocoaErrorDomain
                                     code:NSCoderReadCorruptError
                                 userInfo:@{NSLocalizedDescriptionKey : message,
                                            NSLocalizedFailureReasonErrorKey : reason, @"keyPath" : path}];
    }
    return nil;
}

static LIBAuthor *_Nullable LIBAuthorsLIBAuthorFromJSON(id _Nullable JSON, NSString *path, NSError **error) {
    NSError *cause;
    LIBAuthor *value = [[LIBAuthor alloc] initWithJSON:JSON error:&cause];
    if (value) {
        return value;
    }
    NSString *inner = cause.userInfo[@"keyPath"] ?: @"";
    NSString *dot = path.length == 0 || inner.length == 0 || [inner hasPrefix:@"["] ? @"" : @".";
    NSString *reason = cause.userInfo[NSLocalizedFailureReasonErrorKey] ?: @"expected LIBAuthor";
    return LIBAuthorsJSONFailure([NSString stringWithFormat:@"%@%@%@", path, dot, inner], reason, error);
}

static NSArray<LIBAuthor *> *_Nullable LIBAuthorsArrayOfLIBAuthorFromJSON(id _Nullable JSON, NSString *path,
        NSError **error) {
    if (![JSON isKindOfClass:NSArray.class]) {
        return LIBAuthorsJSONFailure(path, @"expected an array", error);
    }
    NSMutableArray<LIBAuthor *> *result = [NSMutableArray array];
    unsigned long index = 0;
    for (id item in JSON) {
        LIBAuthor *element = LIBAuthorsLIBAuthorFromJSON(item, [path stringByAppendingFormat:@"[%lu]", index++], error);
        if (!element) {
            return nil;
        }
        [result addObject:element];
    }
    return [result copy];
}

static id LIBAuthorsJSONFromArrayOfLIBAuthor(NSArray<LIBAuthor *> *values) {
    NSMutableArray *JSON = [NSMutableArray array];
    for (LIBAuthor *element in values) {
        [JSON addObject:element.JSONObject];
    }
    return [JSON copy];
}

@implementation LIBAuthors {
    NSMutableArray<LIBAuthor *> *_objects;
}

- (instancetype)initWithArray:(NSArray<LIBAuthor *> *)objects {
    self = [super init];
    if (self) {
        _objects = [NSMutableArray array];
        for (id object in objects) {
            LIBAuthorsCheck(object);
        }
        [_objects addObjectsFromArray:objects];
    }
    return self;
}

- (instancetype)init {
    return [self initWithArray:@[]];
}

#pragma mark - Reading

- (NSUInteger)count {
    return _objects.count;
}

- (NSArray<LIBAuthor *> *)allObjects {
    return [_objects copy];
}

- (BOOL)containsObject:(LIBAuthor *)object {
    return [_objects containsObject:object];
}

- (nullable LIBAuthor *)firstObject {
    return _objects.firstObject;
}

- (nullable LIBAuthor *)lastObject {
    return _objects.lastObject;
}

- (NSUInteger)indexOfObject:(LIBAuthor *)object {
    return [_objects indexOfObject:object];
}

- (LIBAuthor *)objectAtIndex:(NSUInteger)index {
    return [_objects objectAtIndex:index];
}

- (LIBAuthor *)objectAtIndexedSubscript:(NSUInteger)index {
    return [_objects objectAtIndex:index];
}

#pragma mark - JSON

- (nullable instancetype)initWithJSON:(nullable id)JSON error:(NSError **)error {
    id objects = LIBAuthorsArrayOfLIBAuthorFromJSON(JSON, @"", error);
    if (!objects) {
        return nil;
    }
    return [self initWithArray:objects];
}

- (NSArray *)JSONObject {
    return LIBAuthorsJSONFromArrayOfLIBAuthor(_objects);
}

#pragma mark - NSFastEnumeration

- (NSUInteger)countByEnumeratingWithState:(NSFastEnumerationState *)state
                                  objects:(id __unsafe_unretained _Nullable[_Nonnull])buffer
                                    count:(NSUInteger)length {
    return [_objects countByEnumeratingWithState:state objects:buffer count:length];
}

#pragma mark - NSSecureCoding

+ (BOOL)supportsSecureCoding {
    return YES;
}

- (nullable instancetype)initWithCoder:(NSCoder *)coder {
    NSSet<Class> *classes = [NSSet setWithObjects:NSArray.class, LIBAuthor.class, nil];
    id objects = [coder decodeObjectOfClasses:classes forKey:LIBAuthorsObjectsKey];
    if (!LIBAuthorsIsArrayOfLIBAuthor(objects)) {
        NSString *reason = @"LIBAuthors.objects is missing or has the wrong type.";
        [coder failWithError:[NSError errorWithDomain:NSCocoaErrorDomain
                                                 code:NSCoderReadCorruptError
                                             userInfo:@{NSLocalizedDescriptionKey : reason}]];
        return nil;
    }
    return [self initWithArray:objects];
}

- (void)encodeWithCoder:(NSCoder *)coder {
    [coder encodeObject:_objects forKey:LIBAuthorsObjectsKey];
}

#pragma mark - NSCopying

- (id)copyWithZone:(nullable NSZone *)zone {
    return self;
}

#pragma mark - NSObject

- (BOOL)isEqual:(nullable id)object {
    if (![object isMemberOfClass:self.class]) {
        return NO;
    }
    LIBAuthors *other = object;
    return [_objects isEqual:other->_objects];
}

- (NSUInteger)hash {
    return _objects.count;
}

- (NSString *)description {
    return [NSString stringWithFormat:@"<%@: %p; %@>", self.class, (void *)self, _objects];
}

@end

NS_ASSUME_NONNULL_END
