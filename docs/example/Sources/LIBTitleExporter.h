#import "LIBExporter.h"

NS_ASSUME_NONNULL_BEGIN

@interface LIBTitleExporter : LIBExporter <LIBExporterSubclass>

@end

NS_ASSUME_NONNULL_END
