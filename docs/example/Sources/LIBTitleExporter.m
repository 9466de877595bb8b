#import "LIBTitleExporter.h"

NS_ASSUME_NONNULL_BEGIN

@implementation LIBTitleExporter

- (NSString *)export:(LIBBook *)book {
    return [NSString stringWithFormat:@"%@ by %@", book.title, book.authors.firstObject.name];
}

@end

NS_ASSUME_NONNULL_END
