// The UIKit stand-in.
#import <UIKit/UIKit.h>

static void SelfTest(void) {
  CGRect frame = CGRectMake(1, 2, 3, 4);
  for (Class cls in @[ UIView.class, UIControl.class, UILabel.class, UICollectionViewCell.class ])
    CHECK(CGRectEqualToRect([(UIView *)[[cls alloc] initWithFrame:frame] frame], frame));
  UIView *view = [UIView new];
  view.tag = 3;
  NSData *data = [NSKeyedArchiver archivedDataWithRootObject:view requiringSecureCoding:NO error:NULL];
  CHECK([(UIView *)[NSKeyedUnarchiver unarchiveObjectWithData:data] tag] == 3);

  UITableViewCell *cell = [[UITableViewCell alloc] initWithStyle:UITableViewCellStyleSubtitle reuseIdentifier:@"row"];
  CHECK([cell.reuseIdentifier isEqual:@"row"] && [[cell valueForKey:@"style"] integerValue] == UITableViewCellStyleSubtitle);
  UIViewController *controller = [[UIViewController alloc] initWithNibName:@"Main" bundle:NSBundle.mainBundle];
  CHECK([controller.nibName isEqual:@"Main"] && controller.nibBundle == NSBundle.mainBundle && controller.view);
  CHECK([[UITableViewController alloc] initWithStyle:UITableViewStyleGrouped].tableView.style == UITableViewStyleGrouped);

  CHECK([RoundTrip(UIColor.redColor) isEqual:UIColor.redColor] && ![UIColor.redColor isEqual:UIColor.blueColor]);
  CHECK([RoundTrip([UIImage new]) isKindOfClass:UIImage.class]);
  CHECK(!UIEdgeInsetsEqualToEdgeInsets(UIEdgeInsetsMake(0, 0, 0, 1), UIEdgeInsetsZero) && CGVectorMake(1, 2).dy == 2);
  CHECK(CGAffineTransformEqualToTransform(CGAffineTransformMake(1, 0, 0, 1, 0, 0), CGAffineTransformIdentity));
}
