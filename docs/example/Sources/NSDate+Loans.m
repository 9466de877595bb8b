#import "NSDate+Loans.h"

NS_ASSUME_NONNULL_BEGIN

@implementation NSDate (Loans)

- (NSDate *)lib_dateByAddingDays:(NSInteger)days {
    return [self dateByAddingTimeInterval:(NSTimeInterval)days * 24 * 60 * 60];
}

@end

NS_ASSUME_NONNULL_END
