#import "LIBJournal.h"

NS_ASSUME_NONNULL_BEGIN

@interface LIBSilentJournal : LIBJournal

@end

@interface LIBConsoleJournal : LIBJournal

@end

@implementation LIBJournal

+ (instancetype)silentJournal {
    return [[LIBSilentJournal alloc] initConcrete];
}

+ (instancetype)consoleJournal {
    return [[LIBConsoleJournal alloc] initConcrete];
}

- (instancetype)initConcrete {
    return [super init];
}

- (instancetype)init {
    @throw [NSException exceptionWithName:NSInvalidArgumentException
                                   reason:@"-[LIBJournal init] is unavailable."
                                 userInfo:nil];
}

- (void)record:(NSString *)line {
    @throw [NSException exceptionWithName:NSInternalInconsistencyException
                                   reason:[NSString stringWithFormat:@"%@ must override -record:.", self.class]
                                 userInfo:nil];
}

@end

#pragma mark -

@implementation LIBSilentJournal

- (void)record:(NSString *)line {
}

@end

#pragma mark -

@implementation LIBConsoleJournal

- (void)record:(NSString *)line {
    puts(line.UTF8String ?: "");
}

@end

NS_ASSUME_NONNULL_END
