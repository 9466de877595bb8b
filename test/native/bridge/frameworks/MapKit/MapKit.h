// A stand-in for MapKit: the initializers of an annotation view, which remember their arguments.
#import <UIKit/UIKit.h>

NS_ASSUME_NONNULL_BEGIN

@protocol MKAnnotation <NSObject>
@end

@interface MKAnnotationView : UIView
@property (nonatomic, strong, nullable) id<MKAnnotation> annotation;
@property (nonatomic, readonly, copy, nullable) NSString *reuseIdentifier;
- (instancetype)initWithAnnotation:(nullable id<MKAnnotation>)annotation
                   reuseIdentifier:(nullable NSString *)reuseIdentifier NS_DESIGNATED_INITIALIZER;
- (nullable instancetype)initWithCoder:(NSCoder *)coder NS_DESIGNATED_INITIALIZER;
@end

NS_ASSUME_NONNULL_END
