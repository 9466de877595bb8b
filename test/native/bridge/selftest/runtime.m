// Forwarding, associated objects, locks, validation and atomic properties.
#import <objc/runtime.h>

@interface Target : NSObject
@property NSRect rect;
@property NSRange range;
@property double ratio;
@property int64_t count;
@property (copy) NSString *name;
@property (class) int total;
@end

@implementation Target
static int total;
+ (int)total { return total; }
+ (void)setTotal:(int)value { total = value; }
- (BOOL)validateName:(id *)value error:(NSError **)error {
  if ([*value length] > 0) return YES;
  if (error) *error = [NSError errorWithDomain:NSCocoaErrorDomain code:NSKeyValueValidationError userInfo:nil];
  return NO;
}
- (void)fail { [NSException raise:NSRangeException format:@"as asked"]; }
@end

@interface Wrapper : NSObject
@property id wrapped;
@end

@implementation Wrapper
- (id)forwardingTargetForSelector:(SEL)selector { return [_wrapped respondsToSelector:selector] ? _wrapped : nil; }
@end

static void CheckForwarding(void) {
  Wrapper *inner = [Wrapper new];
  Target *real = inner.wrapped = [Target new];
  Target *target = (id)inner;
  target.rect = NSMakeRect(1, 2, 3, 4);
  target.range = NSMakeRange(5, 6);
  target.ratio = 0.5;
  target.count = INT64_MIN;
  target.name = @"a";
  CHECK(real.rect.size.height == 4 && real.ratio == 0.5);
  CHECK(target.rect.size.height == 4 && target.range.length == 6 && target.ratio == 0.5 && target.count == INT64_MIN);
  CHECK([target.name isEqual:@"a"] && ![target respondsToSelector:@selector(name)]);
  RAISES(NSRangeException, [target fail]);
  RAISES(NSInvalidArgumentException, [(id)target removeAllObjects]);
  inner.wrapped = [NSMutableArray array];
  [(id)inner addObject:@1];
  CHECK([[(id)inner firstObject] isEqual:@1]);
}

static void SelfTest(void) {
  CheckForwarding();

  Target *target = [Target new];
  static char key;
  @autoreleasepool {
    NSString *captured = [@"four" mutableCopy];
    objc_setAssociatedObject(target, &key, ^{ return captured.length; }, OBJC_ASSOCIATION_COPY);
  }
  NSUInteger (^block)(void) = objc_getAssociatedObject(target, &key);
  CHECK(block() == 4);

  id value = @"";
  NSError *error;
  CHECK(![target validateValue:&value forKey:@"name" error:&error] && error.code == NSKeyValueValidationError);
  CHECK([target validateValue:&value forKey:@"ratio" error:NULL]);
  value = @"a";
  CHECK([target validateValue:&value forKey:@"name" error:NULL]);

  target.name = @"0";
  Race(4, ^(int index) {
    BOOL intact = YES;
    for (int i = 0; i < 2000; i++) {
      @synchronized(Target.class) { Target.total++; }
      target.rect = NSMakeRect(index, index, index, index);
      target.name = [NSString stringWithFormat:@"%d", index];
      NSRect rect = target.rect;
      intact &= rect.origin.x == rect.size.height && target.name.length == 1;
    }
    CHECK(intact);
  });
  CHECK(Target.total == 8000);

  __block int notes = 0;
  NSNotificationCenter *center = NSNotificationCenter.defaultCenter;
  id observer = [center addObserverForName:@"Note" object:target queue:nil usingBlock:^(NSNotification *note) { notes++; }];
  [center postNotificationName:@"Note" object:target];
  [center removeObserver:observer];
  [center postNotificationName:@"Note" object:target];
  CHECK(notes == 1);

  NSOperation *operation = [NSOperation new];
  CHECK(operation.name == nil && [operation.debugDescription isEqual:operation.description]);
  operation.name = @"upload";
  CHECK([operation.name isEqual:@"upload"]);

  id thrown;
  @try { @throw @"text"; } @catch (id anything) { thrown = anything; }
  CHECK([thrown isEqual:@"text"]);
  RAISES(NSInternalInconsistencyException, NSCAssert(NO, @"as asked"));
  CHECK([NSLocalizedString(@"Gone.", nil) isEqual:@"Gone."]);
}
