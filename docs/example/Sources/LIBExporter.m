#import "LIBExporter.h"

NS_ASSUME_NONNULL_BEGIN

@implementation LIBExporter

- (instancetype)init {
    if ([self isMemberOfClass:LIBExporter.class]) {
        [NSException raise:NSInternalInconsistencyException format:@"LIBExporter is abstract. Use a subclass."];
    }
    self = [super init];
    if (self) {
        // Set up a new instance here.
    }
    return self;
}

#pragma mark - Abstract methods

- (NSString *)export:(LIBBook *)book {
    @throw [NSException exceptionWithName:NSInternalInconsistencyException
                                   reason:[NSString stringWithFormat:@"%@ must override -export:.", self.class]
                                 userInfo:nil];
}

@end

NS_ASSUME_NONNULL_END
