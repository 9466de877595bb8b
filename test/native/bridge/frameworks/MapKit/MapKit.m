#import <MapKit/MapKit.h>

@implementation MKAnnotationView
- (instancetype)initWithFrame:(CGRect)frame { return [self initWithAnnotation:nil reuseIdentifier:nil]; }
- (instancetype)initWithAnnotation:(id<MKAnnotation>)annotation reuseIdentifier:(NSString *)reuseIdentifier {
  if ((self = [super initWithFrame:CGRectZero])) {
    _annotation = annotation;
    _reuseIdentifier = [reuseIdentifier copy];
  }
  return self;
}
- (instancetype)initWithCoder:(NSCoder *)coder { return [super initWithCoder:coder]; }
@end
