#import <UIKit/UIKit.h>

const UIEdgeInsets UIEdgeInsetsZero = {0, 0, 0, 0};

@implementation UIColor {
  NSArray<NSNumber *> *_components;
}
+ (UIColor *)colorWithRed:(CGFloat)red green:(CGFloat)green blue:(CGFloat)blue alpha:(CGFloat)alpha {
  UIColor *color = [self new];
  color->_components = @[ @(red), @(green), @(blue), @(alpha) ];
  return color;
}
+ (UIColor *)blackColor { return [self colorWithRed:0 green:0 blue:0 alpha:1]; }
+ (UIColor *)whiteColor { return [self colorWithRed:1 green:1 blue:1 alpha:1]; }
+ (UIColor *)clearColor { return [self colorWithRed:0 green:0 blue:0 alpha:0]; }
+ (UIColor *)redColor { return [self colorWithRed:1 green:0 blue:0 alpha:1]; }
+ (UIColor *)greenColor { return [self colorWithRed:0 green:1 blue:0 alpha:1]; }
+ (UIColor *)blueColor { return [self colorWithRed:0 green:0 blue:1 alpha:1]; }
+ (BOOL)supportsSecureCoding { return YES; }
- (instancetype)initWithCoder:(NSCoder *)coder {
  NSSet *classes = [NSSet setWithObjects:NSArray.class, NSNumber.class, nil];
  if ((self = [super init])) _components = [coder decodeObjectOfClasses:classes forKey:@"components"];
  return self;
}
- (void)encodeWithCoder:(NSCoder *)coder { [coder encodeObject:_components forKey:@"components"]; }
- (id)copyWithZone:(NSZone *)zone { return self; }
- (BOOL)isEqual:(id)other { return [other isKindOfClass:UIColor.class] && [_components isEqual:((UIColor *)other)->_components]; }
- (NSUInteger)hash { return _components.hash; }
@end

@implementation UIImage
+ (UIImage *)imageNamed:(NSString *)name { return nil; }
+ (BOOL)supportsSecureCoding { return YES; }
- (instancetype)initWithCoder:(NSCoder *)coder { return [super init]; }
- (void)encodeWithCoder:(NSCoder *)coder {}
@end

NSMutableArray<NSString *> *UIKitCalls(void) {
  static NSMutableArray *calls;
  return calls ?: (calls = [NSMutableArray array]);
}

#define RECORDED { [UIKitCalls() addObject:NSStringFromSelector(_cmd)]; }

@implementation NSObject (UINibLoadingAdditions)
- (void)awakeFromNib RECORDED
@end

@implementation UIResponder
@end

@implementation UIView
- (instancetype)init { return [self initWithFrame:CGRectZero]; }
- (instancetype)initWithFrame:(CGRect)frame {
  if ((self = [super init])) _frame = frame;
  return self;
}
- (instancetype)initWithCoder:(NSCoder *)coder {
  if ((self = [super init])) _tag = [coder decodeIntegerForKey:@"UITag"];
  return self;
}
- (void)encodeWithCoder:(NSCoder *)coder { [coder encodeInteger:_tag forKey:@"UITag"]; }
- (void)layoutSubviews RECORDED
- (void)updateConstraints RECORDED
- (void)drawRect:(CGRect)rect RECORDED
@end

@implementation UIControl
- (instancetype)initWithFrame:(CGRect)frame {
  if ((self = [super initWithFrame:frame])) _enabled = YES;
  return self;
}
- (instancetype)initWithCoder:(NSCoder *)coder {
  if ((self = [super initWithCoder:coder])) _enabled = YES;
  return self;
}
@end

@implementation UIButton
@end

@implementation UILabel
@end

@implementation UITableView
- (instancetype)initWithFrame:(CGRect)frame { return [self initWithFrame:frame style:UITableViewStylePlain]; }
- (instancetype)initWithFrame:(CGRect)frame style:(UITableViewStyle)style {
  if ((self = [super initWithFrame:frame])) _style = style;
  return self;
}
- (instancetype)initWithCoder:(NSCoder *)coder { return [super initWithCoder:coder]; }
@end

@interface UITableViewCell ()
@property (nonatomic, readonly) UITableViewCellStyle style;
@end

@implementation UITableViewCell
- (instancetype)initWithFrame:(CGRect)frame { return [self initWithStyle:UITableViewCellStyleDefault reuseIdentifier:nil]; }
- (instancetype)initWithStyle:(UITableViewCellStyle)style reuseIdentifier:(NSString *)reuseIdentifier {
  if ((self = [super initWithFrame:CGRectZero])) {
    _style = style;
    _reuseIdentifier = [reuseIdentifier copy];
  }
  return self;
}
- (instancetype)initWithCoder:(NSCoder *)coder { return [super initWithCoder:coder]; }
- (void)prepareForReuse RECORDED
- (void)setSelected:(BOOL)selected animated:(BOOL)animated RECORDED
@end

@implementation UITableViewHeaderFooterView
- (instancetype)initWithFrame:(CGRect)frame { return [self initWithReuseIdentifier:nil]; }
- (instancetype)initWithReuseIdentifier:(NSString *)reuseIdentifier {
  if ((self = [super initWithFrame:CGRectZero])) _reuseIdentifier = [reuseIdentifier copy];
  return self;
}
- (instancetype)initWithCoder:(NSCoder *)coder { return [super initWithCoder:coder]; }
@end

@implementation UICollectionReusableView
- (void)prepareForReuse RECORDED
@end

@implementation UICollectionViewCell
@end

@implementation UIViewController
- (instancetype)init { return [self initWithNibName:nil bundle:nil]; }
- (instancetype)initWithNibName:(NSString *)nibName bundle:(NSBundle *)bundle {
  if ((self = [super init])) {
    _nibName = [nibName copy];
    _nibBundle = bundle;
  }
  return self;
}
- (instancetype)initWithCoder:(NSCoder *)coder { return [super init]; }
- (void)encodeWithCoder:(NSCoder *)coder {}
- (UIView *)view {
  if (!_view) {
    _view = [UIView new];
    [self viewDidLoad];
  }
  return _view;
}
- (void)loadView RECORDED
- (void)viewDidLoad RECORDED
- (void)viewWillAppear:(BOOL)animated RECORDED
@end

@implementation UITableViewController {
  UITableViewStyle _tableViewStyle;
}
- (instancetype)initWithStyle:(UITableViewStyle)style {
  if ((self = [super initWithNibName:nil bundle:nil])) _tableViewStyle = style;
  return self;
}
- (instancetype)initWithNibName:(NSString *)nibName bundle:(NSBundle *)bundle { return [super initWithNibName:nibName bundle:bundle]; }
- (instancetype)initWithCoder:(NSCoder *)coder { return [super initWithCoder:coder]; }
- (UITableView *)tableView {
  if (!_tableView) _tableView = [[UITableView alloc] initWithFrame:CGRectZero style:_tableViewStyle];
  return _tableView;
}
@end
