// GNUstep's -removeAllObjects does not count as a mutation, so for…in would walk freed memory.
#import <Foundation/Foundation.h>
#import <objc/runtime.h>

static void RemoveAllObjects(NSMutableSet *self, SEL _cmd) {
  @autoreleasepool {
    for (id member in self.allObjects) [self removeObject:member];
  }
}

@implementation NSMutableSet (Bridged)
+ (void)load {
  Method method = class_getInstanceMethod(objc_getClass("GSMutableSet"), @selector(removeAllObjects));
  method_setImplementation(method, (IMP)RemoveAllObjects);
}
@end
