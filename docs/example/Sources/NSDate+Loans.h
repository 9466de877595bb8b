#import <Foundation/Foundation.h>

NS_ASSUME_NONNULL_BEGIN

@interface NSDate (Loans)

- (NSDate *)lib_dateByAddingDays:(NSInteger)days;

@end

NS_ASSUME_NONNULL_END
