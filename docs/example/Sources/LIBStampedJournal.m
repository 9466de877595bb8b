#import "LIBStampedJournal.h"

#import "LIBJournal.h"

NS_ASSUME_NONNULL_BEGIN

@implementation LIBStampedJournal

- (instancetype)initWithWrappedObject:(LIBJournal *)wrappedObject {
    self = [super init];
    if (self) {
        _wrappedObject = wrappedObject;
    }
    return self;
}

- (void)record:(NSString *)line {
    [_wrappedObject record:[@"library: " stringByAppendingString:line]];
}

#pragma mark - Forwarding

- (BOOL)respondsToSelector:(SEL)selector {
    return [super respondsToSelector:selector] || [(id)_wrappedObject respondsToSelector:selector];
}

- (nullable id)forwardingTargetForSelector:(SEL)selector {
    return [(id)_wrappedObject respondsToSelector:selector] ? _wrappedObject : nil;
}

- (nullable NSMethodSignature *)methodSignatureForSelector:(SEL)selector {
    return [super methodSignatureForSelector:selector] ?: [(id)_wrappedObject methodSignatureForSelector:selector];
}

@end

NS_ASSUME_NONNULL_END
