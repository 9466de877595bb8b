#import <Foundation/Foundation.h>

#import "LIBExporter.h"

NS_ASSUME_NONNULL_BEGIN

/// Makes a `LIBExporter` by key. Every method may be called from any thread, and from `+load`.
__attribute__((objc_subclassing_restricted))
@interface LIBExporters : NSObject

/// The keys that have a class, sorted.
@property (class, readonly, copy) NSArray<NSString *> *allKeys;

/// Replaces any class that has the key. Raises `NSInvalidArgumentException` for a class of the wrong kind.
+ (void)registerClass:(Class)candidate forKey:(NSString *)key;

+ (nullable Class)classForKey:(NSString *)key;

/// A new instance, or nil for an unknown key.
+ (nullable __kindof LIBExporter *)exporterForKey:(NSString *)key;

- (instancetype)init NS_UNAVAILABLE;
+ (instancetype)new NS_UNAVAILABLE;

@end

NS_ASSUME_NONNULL_END
