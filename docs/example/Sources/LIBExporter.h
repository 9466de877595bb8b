#import <Foundation/Foundation.h>

#import "LIBBook.h"

NS_ASSUME_NONNULL_BEGIN

/// Abstract. A subclass adopts `LIBExporterSubclass`, so that the compiler names each override that it lacks.
@interface LIBExporter : NSObject

- (instancetype)init NS_DESIGNATED_INITIALIZER;

- (NSString *)export:(LIBBook *)book;

@end

NS_PROTOCOL_REQUIRES_EXPLICIT_IMPLEMENTATION
@protocol LIBExporterSubclass

- (NSString *)export:(LIBBook *)book;

@end

NS_ASSUME_NONNULL_END
