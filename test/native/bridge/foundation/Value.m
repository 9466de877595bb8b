#import <Foundation/Foundation.h>
#import <objc/runtime.h>

static void GetRange(NSValue *self, SEL _cmd, NSRange *value) { *value = self.rangeValue; }
static void GetPoint(NSValue *self, SEL _cmd, NSPoint *value) { *value = self.pointValue; }
static void GetSize(NSValue *self, SEL _cmd, NSSize *value) { *value = self.sizeValue; }
static void GetRect(NSValue *self, SEL _cmd, NSRect *value) { *value = self.rectValue; }

static void ReplaceGetValue(const char *className, IMP replacement) {
  method_setImplementation(class_getInstanceMethod(objc_getClass(className), @selector(getValue:)), replacement);
}

@implementation NSValue (Bridged)
// GNUstep's -getValue: copies only part of these structs.
+ (void)load {
  ReplaceGetValue("GSRangeValue", (IMP)GetRange);
  ReplaceGetValue("GSPointValue", (IMP)GetPoint);
  ReplaceGetValue("GSSizeValue", (IMP)GetSize);
  ReplaceGetValue("GSRectValue", (IMP)GetRect);
}

+ (NSValue *)valueWithEdgeInsets:(NSEdgeInsets)insets { return [self valueWithBytes:&insets objCType:@encode(NSEdgeInsets)]; }

- (NSEdgeInsets)edgeInsetsValue {
  NSEdgeInsets insets;
  [self getValue:&insets size:sizeof insets];
  return insets;
}

- (void)getValue:(void *)value size:(NSUInteger)size {
  NSUInteger actual;
  NSGetSizeAndAlignment(self.objCType, &actual, NULL);
  if (size != actual) [NSException raise:NSInvalidArgumentException format:@"%s is not %lu bytes", self.objCType, size];
  [self getValue:value];
}
@end
