#import "LIBTitleExporter.h"

#import "LIBAuthor.h"
#import "LIBAuthors.h"
#import "LIBBook.h"

NS_ASSUME_NONNULL_BEGIN

@implementation LIBTitleExporter

- (NSString *)export:(LIBBook *)book {
    return [NSString stringWithFormat:@"%@ by %@", book.title, book.authors.firstObject.name];
}

@end

NS_ASSUME_NONNULL_END
