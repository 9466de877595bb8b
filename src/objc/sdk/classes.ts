/** The SDK classes that people subclass: their initializers, and the members that a new one could collide with. */
export interface ClassFacts {
  superclass?: string;
  protocols?: string[];
  initializers?: string[];
  /** Instance selectors. One that ends in `=` is a property with a setter. */
  members?: string;
  classMembers?: string;
}

const designated = (...selectors: string[]) =>
  selectors.map((rest) => `- (instancetype)${rest} NS_DESIGNATED_INITIALIZER`);
const CODER = '- (nullable instancetype)initWithCoder:(NSCoder *)coder NS_DESIGNATED_INITIALIZER';
const NIB = 'initWithNibName:(nullable NSString *)nibName bundle:(nullable NSBundle *)bundle';

export const CLASS_FACTS: Record<string, ClassFacts> = {
  NSObject: {
    protocols: ['NSObject'],
    initializers: designated('init'),
    members: `description debugDescription hash class superclass self copy mutableCopy dealloc finalize retain release
      autorelease retainCount zone isProxy isEqual: isKindOfClass: isMemberOfClass: respondsToSelector:
      conformsToProtocol: classForCoder classForKeyedArchiver observationInfo= autoContentAccessingProxy className
      classDescription attributeKeys valueForKey: setValue:forKey: setNilValueForKey: setValuesForKeysWithDictionary:`,
    classMembers: `alloc allocWithZone: new load initialize class superclass description debugDescription hash version=
      copy mutableCopy self retain release autorelease retainCount zone dealloc init`,
  },
  NSOperation: {
    members: `start main cancel cancelled isCancelled executing isExecuting finished isFinished concurrent isConcurrent
      asynchronous isAsynchronous ready isReady dependencies queuePriority= completionBlock= threadPriority=
      qualityOfService= name= waitUntilFinished`,
  },
  NSManagedObject: {
    initializers: [
      ...designated(
        'initWithEntity:(NSEntityDescription *)entity insertIntoManagedObjectContext:(nullable NSManagedObjectContext *)context',
      ),
      '- (instancetype)initWithContext:(NSManagedObjectContext *)context',
    ],
    members: `managedObjectContext entity objectID inserted isInserted updated isUpdated deleted isDeleted hasChanges
      hasPersistentChangedValues fault isFault faultingState changedValues willSave didSave awakeFromFetch awakeFromInsert`,
    classMembers: 'entity fetchRequest',
  },
  UIResponder: {
    members: `nextResponder canBecomeFirstResponder canResignFirstResponder isFirstResponder becomeFirstResponder
      resignFirstResponder undoManager inputView inputAccessoryView inputViewController inputAssistantItem textInputMode
      keyCommands userActivity= pasteConfiguration= accessibilityLabel= accessibilityHint= accessibilityValue=
      accessibilityIdentifier= accessibilityTraits= awakeFromNib`,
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
      restorationIdentifier= layoutSubviews setNeedsLayout setNeedsDisplay sizeToFit removeFromSuperview drawRect:`,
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
      accessoryView= indentationLevel= separatorInset= contentConfiguration= configurationState prepareForReuse text=
      font= textColor= image= selectedImage= target= textAlignment= lineBreakMode=`,
  },
  UICollectionReusableView: { superclass: 'UIView', members: 'reuseIdentifier prepareForReuse' },
  UICollectionViewCell: {
    superclass: 'UICollectionReusableView',
    members: `contentView selected= isSelected highlighted= isHighlighted backgroundView= selectedBackgroundView=
      contentConfiguration= configurationState`,
  },
  UIViewController: {
    superclass: 'UIResponder',
    protocols: ['NSCoding'],
    initializers: [...designated(NIB), CODER],
    members: `view= title= nibName nibBundle storyboard viewIfLoaded viewLoaded isViewLoaded parentViewController
      childViewControllers presentedViewController presentingViewController navigationController navigationItem
      tabBarController tabBarItem= toolbarItems= splitViewController editing= isEditing editButtonItem traitCollection
      modalPresentationStyle= preferredContentSize= preferredStatusBarStyle restorationIdentifier= extensionContext
      loadView viewDidLoad viewWillAppear: viewDidAppear: viewWillDisappear: viewDidDisappear: viewWillLayoutSubviews
      viewDidLayoutSubviews didReceiveMemoryWarning`,
  },
  UITableViewController: {
    superclass: 'UIViewController',
    protocols: ['UITableViewDelegate', 'UITableViewDataSource'],
    initializers: [...designated('initWithStyle:(UITableViewStyle)style', NIB), CODER],
    members: 'tableView= refreshControl= clearsSelectionOnViewWillAppear=',
  },
  NSResponder: {
    protocols: ['NSCoding'],
    initializers: [...designated('init'), CODER],
    members: `nextResponder= menu= undoManager acceptsFirstResponder becomeFirstResponder resignFirstResponder touchBar=
      userActivity= awakeFromNib`,
  },
  NSView: {
    superclass: 'NSResponder',
    initializers: [...designated('initWithFrame:(NSRect)frame'), CODER],
    members: `frame= bounds= tag window superview subviews= layer= wantsLayer= hidden= isHidden opaque isOpaque flipped
      isFlipped alphaValue= toolTip= identifier= appearance= shadow= needsDisplay= needsLayout= autoresizingMask=
      constraints visibleRect intrinsicContentSize fittingSize gestureRecognizers= trackingAreas layout display drawRect:`,
  },
  NSViewController: {
    superclass: 'NSResponder',
    initializers: [...designated(NIB), CODER],
    members: `view= title= representedObject= nibName nibBundle storyboard identifier= viewLoaded isViewLoaded
      parentViewController childViewControllers= presentingViewController preferredContentSize= loadView viewDidLoad
      viewWillAppear viewDidAppear viewWillDisappear viewDidDisappear`,
  },
  NSWindowController: {
    superclass: 'NSResponder',
    initializers: [
      ...designated('initWithWindow:(nullable NSWindow *)window'),
      CODER,
      '- (instancetype)initWithWindowNibName:(NSNibName)windowNibName',
    ],
    members: `window= document= owner windowNibName windowNibPath windowLoaded isWindowLoaded contentViewController=
      storyboard shouldCascadeWindows= windowFrameAutosaveName= close loadWindow windowDidLoad windowWillLoad`,
  },
};

/** SDK protocols, with what they extend and their required methods. */
export const PROTOCOL_FACTS: Record<string, { protocols?: string[]; required?: string[] }> = {
  NSObject: {},
  NSCopying: { required: ['- (id)copyWithZone:(nullable NSZone *)zone'] },
  NSMutableCopying: { required: ['- (id)mutableCopyWithZone:(nullable NSZone *)zone'] },
  NSCoding: { required: ['- (void)encodeWithCoder:(NSCoder *)coder', CODER] },
  NSSecureCoding: { protocols: ['NSCoding'], required: ['+ (BOOL)supportsSecureCoding'] },
  NSLocking: { required: ['- (void)lock', '- (void)unlock'] },
  NSFastEnumeration: {
    required: [
      '- (NSUInteger)countByEnumeratingWithState:(NSFastEnumerationState *)state objects:(id __unsafe_unretained *_Nonnull)buffer count:(NSUInteger)length',
    ],
  },
  UITableViewDelegate: {},
  UITableViewDataSource: {
    required: [
      '- (NSInteger)tableView:(UITableView *)tableView numberOfRowsInSection:(NSInteger)section',
      '- (UITableViewCell *)tableView:(UITableView *)tableView cellForRowAtIndexPath:(NSIndexPath *)indexPath',
    ],
  },
  UICollectionViewDataSource: {
    required: [
      '- (NSInteger)collectionView:(UICollectionView *)collectionView numberOfItemsInSection:(NSInteger)section',
      '- (UICollectionViewCell *)collectionView:(UICollectionView *)collectionView cellForItemAtIndexPath:(NSIndexPath *)indexPath',
    ],
  },
  UIPickerViewDataSource: {
    required: [
      '- (NSInteger)numberOfComponentsInPickerView:(UIPickerView *)pickerView',
      '- (NSInteger)pickerView:(UIPickerView *)pickerView numberOfRowsInComponent:(NSInteger)component',
    ],
  },
};

/** The methods of NSObject whose types are known, against which an override is checked. */
export const ROOT_METHODS = [
  ...['-', '+'].flatMap((sign) =>
    [
      '(NSString *)description',
      '(NSString *)debugDescription',
      '(NSUInteger)hash',
      '(Class)class',
      '(Class)superclass',
      '(id)self',
    ].map((rest) => `${sign} ${rest}`),
  ),
  '- (id)copy',
  '- (id)mutableCopy',
  '- (BOOL)isEqual:(id)object',
  '- (BOOL)isProxy',
  '- (BOOL)isKindOfClass:(Class)aClass',
  '- (BOOL)isMemberOfClass:(Class)aClass',
  '- (BOOL)respondsToSelector:(SEL)selector',
  '- (id)valueForKey:(NSString *)key',
  '- (void)setValue:(id)value forKey:(NSString *)key',
  '+ (instancetype)alloc',
  '+ (instancetype)new',
];
