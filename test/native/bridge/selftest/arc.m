// ARC, weak references, blocks, exceptions and ivar layout.
#import <objc/runtime.h>

static int deallocs, onceRuns;

@protocol Listener <NSObject>
@optional
- (void)ping;
@end

@interface Base : NSObject <NSSecureCoding, Listener>
@property (nonatomic, copy) NSString *name;
@property (nonatomic, weak) id<Listener> delegate;
@property (nonatomic, copy) int (^callback)(int);
@property (nonatomic) BOOL flag;
@property (class, readonly) Base *shared;
@end

@interface Child : Base
@property (nonatomic) char small;
@property (atomic, strong) NSArray<Base *> *items;
@property (atomic) NSRange range;
@property (nonatomic) double ratio;
@end

@implementation Child
+ (BOOL)supportsSecureCoding { return YES; }
- (instancetype)initWithCoder:(NSCoder *)coder {
  if ((self = [super initWithCoder:coder])) _items = [coder decodeObjectOfClasses:[NSSet setWithArray:@[ NSArray.class, Base.class ]] forKey:@"items"];
  return self;
}
- (void)encodeWithCoder:(NSCoder *)coder { [super encodeWithCoder:coder]; [coder encodeObject:_items forKey:@"items"]; }
@end

@implementation Base {
  long _hidden[5];
}
+ (Base *)shared {
  static Base *instance;
  static dispatch_once_t once;
  dispatch_once(&once, ^{ onceRuns++; usleep(20000); instance = [self new]; });
  return instance;
}
+ (BOOL)supportsSecureCoding { return YES; }
- (instancetype)initWithCoder:(NSCoder *)coder {
  if ((self = [super init])) _name = [coder decodeObjectOfClass:NSString.class forKey:@"name"];
  return self;
}
- (void)encodeWithCoder:(NSCoder *)coder { [coder encodeObject:_name forKey:@"name"]; }
- (void)dealloc { deallocs++; }
@end

static void SelfTest(void) {
  Child *child = [Child new];
  NSMutableString *name = [@"Zoë" mutableCopy];
  child.name = name; child.flag = YES; child.small = 'x'; child.ratio = 0.5; child.range = NSMakeRange(1, 2);
  [name appendString:@"!"];
  CHECK([child.name isEqual:@"Zoë"] && child.name.length == 3);
  CHECK(child.flag == YES && child.small == 'x' && child.ratio == 0.5 && child.range.length == 2);
  CHECK([[child valueForKey:@"ratio"] doubleValue] == 0.5);
  CHECK([child conformsToProtocol:@protocol(Listener)] && ![child respondsToSelector:@selector(ping)]);
  CHECK(((Child *)nil).ratio == 0);

  @autoreleasepool {
    Base *listener = [Base new];
    child.delegate = listener;
    objc_setAssociatedObject(listener, @selector(ping), [Base new], OBJC_ASSOCIATION_RETAIN_NONATOMIC);
    CHECK(child.delegate == listener && objc_getAssociatedObject(listener, @selector(ping)) != nil);
  }
  CHECK(child.delegate == nil && deallocs == 2);

  @autoreleasepool {
    Base *captured = [Base new];
    captured.name = @"four";
    child.callback = ^(int n) { return n + (int)captured.name.length; };
  }
  @autoreleasepool {
    NSArray *blocks = @[ child.callback ];
    CHECK(((int (^)(int))blocks[0])(1) == 5 && deallocs == 2);
    __block NSUInteger sum = 0;
    [@[ @1, @2 ] enumerateObjectsUsingBlock:^(NSNumber *n, NSUInteger i, BOOL *stop) { sum += n.unsignedIntegerValue; }];
    CHECK(sum == 3);
    child.callback = nil;
  }
  CHECK(deallocs == 3);

  BOOL caught = NO, finished = NO;
  @try {
    @try { @synchronized(child) { [child doesNotRecognizeSelector:@selector(ping)]; } } @finally { finished = YES; }
  } @catch (NSException *exception) { caught = [exception.name isEqual:NSInvalidArgumentException]; }
  CHECK(caught && finished);

  Race(16, ^(int index) { CHECK(Base.shared != nil); });
  CHECK(onceRuns == 1);

  NSError *error;
  child.items = @[ [Base new] ];
  Child *copy = Unarchive(Base.class, Archive(child), &error);
  CHECK([copy.name isEqual:@"Zoë"] && copy.items.count == 1 && !error);
  child.items = (id) @[ [NSSet set] ];
  CHECK(!Unarchive(Base.class, Archive(child), &error) && error.code == NSCoderReadCorruptError);
}
