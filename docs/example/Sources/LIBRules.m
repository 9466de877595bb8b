#import "LIBRules.h"

NS_ASSUME_NONNULL_BEGIN

const NSInteger LIBRulesLoanDays = 21;

NS_ASSUME_NONNULL_END
