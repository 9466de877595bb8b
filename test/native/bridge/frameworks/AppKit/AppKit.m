#import <AppKit/AppKit.h>

@implementation NSResponder
- (instancetype)init { return [super init]; }
- (instancetype)initWithCoder:(NSCoder *)coder { return [super init]; }
- (void)encodeWithCoder:(NSCoder *)coder {}
@end

@implementation NSView
- (instancetype)init { return [self initWithFrame:NSZeroRect]; }
- (instancetype)initWithFrame:(NSRect)frame {
  if ((self = [super init])) _frame = frame;
  return self;
}
- (instancetype)initWithCoder:(NSCoder *)coder { return [super initWithCoder:coder]; }
- (NSInteger)tag { return -1; }
@end

@implementation NSWindow
- (instancetype)init {
  return [self initWithContentRect:NSZeroRect styleMask:NSWindowStyleMaskTitled backing:NSBackingStoreBuffered defer:YES];
}
- (instancetype)initWithContentRect:(NSRect)rect styleMask:(NSWindowStyleMask)style backing:(NSBackingStoreType)backing defer:(BOOL)defer {
  if ((self = [super init])) {
    _frame = rect;
    _styleMask = style;
    _backingType = backing;
  }
  return self;
}
@end

@implementation NSViewController
- (instancetype)init { return [self initWithNibName:nil bundle:nil]; }
- (instancetype)initWithNibName:(NSNibName)nibName bundle:(NSBundle *)bundle {
  if ((self = [super init])) {
    _nibName = [nibName copy];
    _nibBundle = bundle;
  }
  return self;
}
- (instancetype)initWithCoder:(NSCoder *)coder { return [super initWithCoder:coder]; }
@end

@implementation NSWindowController
- (instancetype)init { return [self initWithWindow:nil]; }
- (instancetype)initWithWindow:(NSWindow *)window {
  if ((self = [super init])) _window = window;
  return self;
}
- (instancetype)initWithWindowNibName:(NSNibName)nibName {
  if ((self = [self initWithWindow:nil])) _windowNibName = [nibName copy];
  return self;
}
- (instancetype)initWithCoder:(NSCoder *)coder { return [super initWithCoder:coder]; }
@end
