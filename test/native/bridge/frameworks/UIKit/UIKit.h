// A stand-in for UIKit: the initializers of a few classes, which remember their arguments.
#import <CoreGraphics/CoreGraphics.h>
#import <Foundation/Foundation.h>

#define UIKIT_EXTERN FOUNDATION_EXPORT
#define UI_APPEARANCE_SELECTOR __attribute__((annotate("ui_appearance_selector")))

NS_ASSUME_NONNULL_BEGIN

typedef struct __attribute__((objc_boxable)) UIEdgeInsets { CGFloat top, left, bottom, right; } UIEdgeInsets;

UIKIT_EXTERN const UIEdgeInsets UIEdgeInsetsZero;

NS_INLINE UIEdgeInsets UIEdgeInsetsMake(CGFloat top, CGFloat left, CGFloat bottom, CGFloat right) {
  return (UIEdgeInsets){top, left, bottom, right};
}

NS_INLINE BOOL UIEdgeInsetsEqualToEdgeInsets(UIEdgeInsets a, UIEdgeInsets b) {
  return a.top == b.top && a.left == b.left && a.bottom == b.bottom && a.right == b.right;
}

typedef NS_ENUM(NSInteger, UITableViewStyle) { UITableViewStylePlain, UITableViewStyleGrouped, UITableViewStyleInsetGrouped };
typedef NS_ENUM(NSInteger, UITableViewCellStyle) {
  UITableViewCellStyleDefault,
  UITableViewCellStyleValue1,
  UITableViewCellStyleValue2,
  UITableViewCellStyleSubtitle,
};

@interface UIColor : NSObject <NSSecureCoding, NSCopying>
@property (class, nonatomic, readonly) UIColor *blackColor, *whiteColor, *clearColor, *redColor, *greenColor, *blueColor;
+ (UIColor *)colorWithRed:(CGFloat)red green:(CGFloat)green blue:(CGFloat)blue alpha:(CGFloat)alpha;
@end

@interface UIImage : NSObject <NSSecureCoding>
+ (nullable UIImage *)imageNamed:(NSString *)name;
@end

/// The override points that have run in the stand-in's own classes, in order.
UIKIT_EXTERN NSMutableArray<NSString *> *UIKitCalls(void);

@interface NSObject (UINibLoadingAdditions)
- (void)awakeFromNib NS_REQUIRES_SUPER;
@end

@interface UIResponder : NSObject
@end

@interface UIView : UIResponder <NSCoding>
@property (nonatomic) CGRect frame;
@property (nonatomic) NSInteger tag;
@property (nonatomic, getter=isHidden) BOOL hidden;
@property (nonatomic, copy, nullable) UIColor *backgroundColor UI_APPEARANCE_SELECTOR;
- (instancetype)initWithFrame:(CGRect)frame NS_DESIGNATED_INITIALIZER;
- (nullable instancetype)initWithCoder:(NSCoder *)coder NS_DESIGNATED_INITIALIZER;
- (void)layoutSubviews;
- (void)updateConstraints NS_REQUIRES_SUPER;
- (void)drawRect:(CGRect)rect;
@end

@interface UIControl : UIView
@property (nonatomic, getter=isEnabled) BOOL enabled;
- (instancetype)initWithFrame:(CGRect)frame NS_DESIGNATED_INITIALIZER;
- (nullable instancetype)initWithCoder:(NSCoder *)coder NS_DESIGNATED_INITIALIZER;
@end

@interface UIButton : UIControl
@end

@interface UILabel : UIView
@property (nonatomic, copy, nullable) NSString *text;
@end

@interface UITableView : UIView
@property (nonatomic, readonly) UITableViewStyle style;
- (instancetype)initWithFrame:(CGRect)frame style:(UITableViewStyle)style NS_DESIGNATED_INITIALIZER;
- (nullable instancetype)initWithCoder:(NSCoder *)coder NS_DESIGNATED_INITIALIZER;
@end

/// Like UIKit's, it has no public getter for its style; read it with `valueForKey:@"style"`.
@interface UITableViewCell : UIView
@property (nonatomic, readonly, copy, nullable) NSString *reuseIdentifier;
- (instancetype)initWithStyle:(UITableViewCellStyle)style reuseIdentifier:(nullable NSString *)reuseIdentifier NS_DESIGNATED_INITIALIZER;
- (nullable instancetype)initWithCoder:(NSCoder *)coder NS_DESIGNATED_INITIALIZER;
- (void)prepareForReuse NS_REQUIRES_SUPER;
- (void)setSelected:(BOOL)selected animated:(BOOL)animated;
@end

@interface UITableViewHeaderFooterView : UIView
@property (nonatomic, readonly, copy, nullable) NSString *reuseIdentifier;
- (instancetype)initWithReuseIdentifier:(nullable NSString *)reuseIdentifier NS_DESIGNATED_INITIALIZER;
- (nullable instancetype)initWithCoder:(NSCoder *)coder NS_DESIGNATED_INITIALIZER;
@end

@interface UICollectionReusableView : UIView
- (void)prepareForReuse NS_REQUIRES_SUPER;
@end

@interface UICollectionViewCell : UICollectionReusableView
@end

@interface UIViewController : UIResponder <NSCoding>
@property (nonatomic, readonly, copy, nullable) NSString *nibName;
@property (nonatomic, readonly, strong, nullable) NSBundle *nibBundle;
@property (nonatomic, copy, nullable) NSString *title;
@property (nonatomic, strong, null_resettable) UIView *view;
- (instancetype)initWithNibName:(nullable NSString *)nibName bundle:(nullable NSBundle *)bundle NS_DESIGNATED_INITIALIZER;
- (nullable instancetype)initWithCoder:(NSCoder *)coder NS_DESIGNATED_INITIALIZER;
- (void)loadView;
- (void)viewDidLoad;
- (void)viewWillAppear:(BOOL)animated;
@end

@interface UITableViewController : UIViewController
@property (nonatomic, strong, null_resettable) UITableView *tableView;
- (instancetype)initWithStyle:(UITableViewStyle)style NS_DESIGNATED_INITIALIZER;
- (instancetype)initWithNibName:(nullable NSString *)nibName bundle:(nullable NSBundle *)bundle NS_DESIGNATED_INITIALIZER;
- (nullable instancetype)initWithCoder:(NSCoder *)coder NS_DESIGNATED_INITIALIZER;
@end

NS_ASSUME_NONNULL_END
