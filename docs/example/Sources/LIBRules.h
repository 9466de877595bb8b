#import <Foundation/Foundation.h>

NS_ASSUME_NONNULL_BEGIN

FOUNDATION_EXPORT const NSInteger LIBRulesLoanDays;

NS_ASSUME_NONNULL_END
