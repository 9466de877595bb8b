#import <Foundation/Foundation.h>

@class LIBBook;
@class LIBLibrary;

NS_ASSUME_NONNULL_BEGIN

@protocol LIBLibraryDelegate <NSObject>

@optional

- (void)library:(LIBLibrary *)library didLend:(LIBBook *)book;

@end

NS_ASSUME_NONNULL_END
