#import <Foundation/Foundation.h>

NS_ASSUME_NONNULL_BEGIN

@protocol LIBNamed <NSObject>

@property (nonatomic, readonly, copy) NSString *name;

@end

NS_ASSUME_NONNULL_END
