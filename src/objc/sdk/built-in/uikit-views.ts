/** UIKit's views. */
import { type ClassFacts, CODER, designated } from './notation.js';

export const uikitViews = (): Record<string, ClassFacts> => ({
  UIResponder: {
    members: `nextResponder canBecomeFirstResponder canResignFirstResponder isFirstResponder becomeFirstResponder
      resignFirstResponder undoManager inputView inputAccessoryView inputViewController inputAssistantItem textInputMode
      keyCommands userActivity= pasteConfiguration= accessibilityLabel= accessibilityHint= accessibilityValue=
      accessibilityTraits= awakeFromNib`,
  },
  UIView: {
    superclass: 'UIResponder',
    protocols: ['NSCoding'],
    initializers: [...designated('initWithFrame:(CGRect)frame'), CODER],
    members: `frame= bounds= center= transform= tag= layer superview subviews window alpha= hidden= isHidden opaque= isOpaque
      backgroundColor= tintColor= contentMode= clipsToBounds= maskView= userInteractionEnabled= isUserInteractionEnabled
      multipleTouchEnabled= exclusiveTouch= autoresizingMask= autoresizesSubviews= layoutMargins= safeAreaInsets
      constraints gestureRecognizers= interactions= motionEffects= intrinsicContentSize traitCollection focused isFocused
      contentScaleFactor= anchorPoint= topAnchor bottomAnchor leadingAnchor trailingAnchor widthAnchor heightAnchor
      restorationIdentifier= accessibilityIdentifier= layoutSubviews setNeedsLayout setNeedsDisplay sizeToFit removeFromSuperview drawRect:`,
    classMembers: 'layerClass appearance',
  },
  UIControl: {
    superclass: 'UIView',
    initializers: [...designated('initWithFrame:(CGRect)frame'), CODER],
    members: `enabled= isEnabled selected= isSelected highlighted= isHighlighted state tracking isTracking touchInside
      allTargets allControlEvents contentVerticalAlignment= contentHorizontalAlignment= toolTip=`,
  },
  UILabel: {
    superclass: 'UIView',
    members: 'text= font= textColor= textAlignment= attributedText= numberOfLines= enabled=',
  },
  UIButton: {
    superclass: 'UIControl',
    initializers: [...designated('initWithFrame:(CGRect)frame'), CODER],
    members: 'titleLabel imageView buttonType currentTitle configuration= menu= role=',
  },
  UIScrollView: {
    superclass: 'UIView',
    members: 'delegate= contentOffset= contentSize= contentInset= zoomScale= bounces=',
  },
  UITableViewCell: {
    superclass: 'UIView',
    initializers: [
      ...designated('initWithStyle:(UITableViewCellStyle)style reuseIdentifier:(nullable NSString *)reuseIdentifier'),
      CODER,
    ],
    members: `contentView imageView textLabel detailTextLabel backgroundView= selectedBackgroundView= reuseIdentifier
      selectionStyle= selected= isSelected highlighted= isHighlighted editing= isEditing editingStyle accessoryType=
      accessoryView= indentationLevel= separatorInset= contentConfiguration= configurationState prepareForReuse
      font= textColor= image= selectedImage= target= textAlignment= lineBreakMode=`,
    properties: ['@property (nonatomic, nullable, copy) NSString *text'],
  },
  UICollectionReusableView: { superclass: 'UIView', members: 'reuseIdentifier prepareForReuse' },
  UICollectionViewCell: {
    superclass: 'UICollectionReusableView',
    members: `contentView selected= isSelected highlighted= isHighlighted backgroundView= selectedBackgroundView=
      contentConfiguration= configurationState`,
  },
  UIImageView: {
    superclass: 'UIView',
    members:
      'image= highlightedImage= highlighted= isHighlighted animationImages= animationDuration= animating isAnimating',
  },
  UIStackView: {
    superclass: 'UIView',
    initializers: designated('initWithFrame:(CGRect)frame', 'initWithCoder:(NSCoder *)coder'),
    members: 'arrangedSubviews axis= distribution= alignment= spacing=',
  },
  UITextField: {
    superclass: 'UIControl',
    members: `text= attributedText= textColor= font= textAlignment= borderStyle= placeholder= delegate= background= editing
      isEditing leftView= rightView= clearButtonMode= keyboardType= returnKeyType=`,
  },
  UITextView: {
    superclass: 'UIScrollView',
    initializers: [
      ...designated('initWithFrame:(CGRect)frame textContainer:(nullable NSTextContainer *)textContainer'),
      CODER,
    ],
    members: `text= attributedText= font= textColor= textAlignment= selectedRange= editable= isEditable selectable=
      isSelectable textContainer layoutManager textStorage keyboardType=`,
  },
  UISwitch: {
    superclass: 'UIControl',
    initializers: [...designated('initWithFrame:(CGRect)frame'), CODER],
    members: 'on= isOn onTintColor= title= style',
  },
  UISlider: { superclass: 'UIControl', members: 'value= minimumValue= maximumValue= continuous= isContinuous' },
  UIPageControl: { superclass: 'UIControl', members: 'numberOfPages= currentPage= hidesForSinglePage=' },
  UIProgressView: {
    superclass: 'UIView',
    initializers: [...designated('initWithFrame:(CGRect)frame'), CODER],
    members: 'progress= progressViewStyle= progressTintColor= trackTintColor=',
  },
  UIPickerView: { superclass: 'UIView', members: 'dataSource= delegate= numberOfComponents reloadAllComponents' },
  UINavigationBar: {
    superclass: 'UIView',
    members:
      'barStyle= delegate= translucent= isTranslucent items= topItem backItem barTintColor= shadowImage= titleTextAttributes=',
  },
  UITabBar: {
    superclass: 'UIView',
    members: 'delegate= items= selectedItem= barStyle= barTintColor= translucent= isTranslucent backgroundImage=',
  },
  UIToolbar: { superclass: 'UIView', members: 'delegate= items= barStyle= barTintColor= translucent= isTranslucent' },
  UISearchBar: {
    superclass: 'UIView',
    initializers: [...designated('initWithFrame:(CGRect)frame'), CODER],
    members: 'delegate= text= prompt= placeholder= barStyle= showsCancelButton=',
  },
  UIWindow: {
    superclass: 'UIView',
    members: 'rootViewController= screen= windowLevel= windowScene= keyWindow isKeyWindow makeKeyAndVisible sendEvent:',
  },
  UITableView: {
    superclass: 'UIScrollView',
    initializers: [...designated('initWithFrame:(CGRect)frame style:(UITableViewStyle)style'), CODER],
    members: `style dataSource= rowHeight= backgroundView= numberOfSections visibleCells editing= isEditing separatorStyle=
      separatorColor= tableHeaderView= tableFooterView= reloadData`,
  },
  UICollectionView: {
    superclass: 'UIScrollView',
    initializers: [
      ...designated('initWithFrame:(CGRect)frame collectionViewLayout:(UICollectionViewLayout *)layout'),
      CODER,
    ],
    members:
      'collectionViewLayout= dataSource= backgroundView= numberOfSections visibleCells allowsSelection= reloadData',
  },
  UITableViewHeaderFooterView: {
    superclass: 'UIView',
    initializers: [...designated('initWithReuseIdentifier:(nullable NSString *)reuseIdentifier'), CODER],
    members:
      'textLabel detailTextLabel contentView backgroundView= reuseIdentifier contentConfiguration= prepareForReuse',
  },
});
