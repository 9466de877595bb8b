#import "LIBExporters.h"

#import "LIBTitleExporter.h"

NS_ASSUME_NONNULL_BEGIN

static Class LIBExportersChecked(Class candidate) {
    if (![candidate isSubclassOfClass:LIBExporter.class]) {
        [NSException raise:NSInvalidArgumentException format:@"%@ is not a kind of LIBExporter.", candidate];
    }
    return candidate;
}

/// Made on first use, so that the order of +load methods does not matter. It is also its own lock.
static NSMutableDictionary<NSString *, Class> *LIBExportersRegistry(void) {
    static NSMutableDictionary<NSString *, Class> *registry;
    static dispatch_once_t onceToken;
    dispatch_once(&onceToken, ^{
        registry = [NSMutableDictionary dictionary];
    });
    return registry;
}

/// Kept apart from the registry, because naming a class runs its +initialize, which may register.
static NSDictionary<NSString *, Class> *LIBExportersEntries(void) {
    return @{
        @"title" : LIBExportersChecked(LIBTitleExporter.class),
    };
}

@implementation LIBExporters

+ (NSArray<NSString *> *)allKeys {
    NSMutableSet<NSString *> *keys = [NSMutableSet setWithArray:LIBExportersEntries().allKeys];
    @synchronized(LIBExportersRegistry()) {
        [keys addObjectsFromArray:LIBExportersRegistry().allKeys];
    }
    return [keys.allObjects sortedArrayUsingSelector:@selector(compare:)];
}

+ (void)registerClass:(Class)candidate forKey:(NSString *)key {
    Class checked = LIBExportersChecked(candidate);
    @synchronized(LIBExportersRegistry()) {
        LIBExportersRegistry()[key] = checked;
    }
}

+ (nullable Class)classForKey:(NSString *)key {
    Class registered;
    @synchronized(LIBExportersRegistry()) {
        registered = LIBExportersRegistry()[key];
    }
    return registered ?: LIBExportersEntries()[key];
}

+ (nullable __kindof LIBExporter *)exporterForKey:(NSString *)key {
    Class registered = [self classForKey:key];
    return [(LIBExporter *)[registered alloc] init];
}

- (instancetype)init {
    @throw [NSException exceptionWithName:NSInvalidArgumentException
                                   reason:@"-[LIBExporters init] is unavailable."
                                 userInfo:nil];
}

@end

NS_ASSUME_NONNULL_END
