/** AppKit's classes that people subclass. */
import { type ClassFacts, CODER, designated, NIB } from './notation.js';

export const appkitClasses = (): Record<string, ClassFacts> => ({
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
  NSControl: {
    superclass: 'NSView',
    initializers: [...designated('initWithFrame:(NSRect)frame'), CODER],
    members: `target= action= enabled= isEnabled highlighted= isHighlighted formatter= objectValue= stringValue= intValue=
      integerValue= doubleValue= font= alignment= cell= controlSize=`,
  },
  NSButton: {
    superclass: 'NSControl',
    members: 'title= attributedTitle= image= state= bezelStyle= bordered= isBordered keyEquivalent= sound=',
  },
  NSTextField: {
    superclass: 'NSControl',
    members:
      'placeholderString= backgroundColor= textColor= editable= isEditable selectable= isSelectable bordered= delegate=',
  },
  NSImageView: {
    superclass: 'NSControl',
    members: 'image= editable= isEditable imageScaling= imageAlignment= animates=',
  },
  NSTableView: {
    superclass: 'NSControl',
    initializers: [...designated('initWithFrame:(NSRect)frame'), CODER],
    members:
      'dataSource= delegate= headerView= rowHeight= tableColumns numberOfRows numberOfColumns selectedRow backgroundColor= reloadData',
  },
  NSTableCellView: {
    superclass: 'NSView',
    members: 'objectValue= textField= imageView= backgroundStyle= rowSizeStyle=',
  },
  NSTableRowView: {
    superclass: 'NSView',
    members: 'selected= isSelected emphasized= isEmphasized backgroundColor= numberOfColumns',
  },
  NSCollectionViewItem: {
    superclass: 'NSViewController',
    protocols: ['NSCopying'],
    members: 'collectionView selected= isSelected highlightState= imageView= textField=',
  },
  NSCell: {
    protocols: ['NSCopying', 'NSCoding'],
    initializers: designated(
      'init',
      'initTextCell:(NSString *)string',
      'initImageCell:(nullable NSImage *)image',
      'initWithCoder:(NSCoder *)coder',
    ),
    members: `controlView= type= state= target= action= tag= title= enabled= isEnabled editable= highlighted= font= formatter=
      objectValue= stringValue= image= representedObject= menu= cellSize`,
  },
  NSWindow: {
    superclass: 'NSResponder',
    initializers: [
      ...designated(
        'initWithContentRect:(NSRect)contentRect styleMask:(NSWindowStyleMask)style backing:(NSBackingStoreType)backingStoreType defer:(BOOL)flag',
      ),
      '- (instancetype)initWithCoder:(NSCoder *)coder NS_UNAVAILABLE',
    ],
    members: `title= subtitle= contentView= delegate= styleMask= frame backgroundColor= visible isVisible level= screen
      alphaValue= windowController= toolbar= close center`,
  },
  NSDocument: {
    initializers: designated('init'),
    members:
      'fileURL= fileType= displayName= undoManager= windowControllers windowNibName printInfo= close makeWindowControllers',
  },
  NSController: {
    protocols: ['NSCoding'],
    initializers: [...designated('init'), CODER],
    members: 'editing isEditing commitEditing discardEditing',
  },
  NSObjectController: {
    superclass: 'NSController',
    initializers: [...designated('initWithContent:(nullable id)content'), CODER],
    members:
      'content= selection selectedObjects objectClass= editable= isEditable canAdd canRemove entityName= managedObjectContext=',
  },
  NSArrayController: {
    superclass: 'NSObjectController',
    members: 'arrangedObjects sortDescriptors= filterPredicate= selectionIndex selectionIndexes rearrangeObjects',
  },
  NSShadow: { protocols: ['NSCopying', 'NSSecureCoding'], copied: true },
});
