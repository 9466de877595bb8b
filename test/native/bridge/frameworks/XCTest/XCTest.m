// The runner: each test… method of each XCTestCase subclass, on a new instance, in alphabetical order.
#import <XCTest/XCTest.h>
#import <objc/runtime.h>
#import <stdatomic.h>

static atomic_int assertions, failures;
static NSString *currentTest;

@implementation XCTest
- (void)setUp {}
- (void)tearDown {}
@end

@implementation XCTestCase
+ (void)setUp {}
+ (void)tearDown {}
@end

void _XCTRecord(BOOL passed, const char *file, int line, const char *assertion, NSString *detail, NSString *format, ...) {
  assertions++;
  if (passed) return;
  failures++;
  va_list arguments;
  va_start(arguments, format);
  NSString *message = [[NSString alloc] initWithFormat:format arguments:arguments];
  va_end(arguments);
  printf("%s:%d: %s: %s failed: %s%s\n", file, line, currentTest.UTF8String, assertion, (detail ?: @"").UTF8String,
         message.UTF8String);
}

static NSArray<NSString *> *TestCaseNames(void) {
  int count = objc_getClassList(NULL, 0);
  __unsafe_unretained Class *classes = (__unsafe_unretained Class *)calloc(count, sizeof(Class));
  count = MIN(count, objc_getClassList(classes, count));
  NSMutableArray *names = [NSMutableArray array];
  for (int i = 0; i < count; i++)
    for (Class parent = class_getSuperclass(classes[i]); parent; parent = class_getSuperclass(parent))
      if (parent == XCTestCase.class) [names addObject:NSStringFromClass(classes[i])];
  free(classes);
  return [names sortedArrayUsingSelector:@selector(compare:)];
}

static NSArray<NSString *> *TestNames(Class cls) {
  NSMutableSet *names = [NSMutableSet set];
  for (; cls != XCTestCase.class; cls = class_getSuperclass(cls)) {
    unsigned int count = 0;
    Method *methods = class_copyMethodList(cls, &count);
    for (unsigned int i = 0; i < count; i++) {
      NSString *name = NSStringFromSelector(method_getName(methods[i]));
      BOOL returnsVoid = method_getTypeEncoding(methods[i])[0] == 'v';
      if (returnsVoid && [name hasPrefix:@"test"] && ![name hasSuffix:@":"]) [names addObject:name];
    }
    free(methods);
  }
  return [names.allObjects sortedArrayUsingSelector:@selector(compare:)];
}

static BOOL Perform(XCTestCase *testCase, SEL selector) {
  @try {
    ((void (*)(id, SEL))[testCase methodForSelector:selector])(testCase, selector);
    return YES;
  } @catch (id exception) {
    failures++;
    printf("%s: raised %s\n", currentTest.UTF8String, [exception description].UTF8String);
    return NO;
  }
}

int main(void) {
  int tests = 0;
  @autoreleasepool {
    for (NSString *className in TestCaseNames()) {
      Class cls = NSClassFromString(className);
      [cls setUp];
      for (NSString *name in TestNames(cls)) @autoreleasepool {
        tests++;
        currentTest = [NSString stringWithFormat:@"-[%@ %@]", className, name];
        XCTestCase *testCase = [cls new];
        if (Perform(testCase, @selector(setUp))) Perform(testCase, NSSelectorFromString(name));
        Perform(testCase, @selector(tearDown));
      }
      [cls tearDown];
    }
  }
  printf("%d tests, %d assertions, %d failures\n", tests, (int)assertions, (int)failures);
  return tests == 0 || failures > 0;
}
