#import <Foundation/Foundation.h>
#import <objc/runtime.h>

@implementation NSObject (Bridged)
- (NSString *)debugDescription { return self.description; }
+ (NSString *)debugDescription { return [self description]; }
@end

static char nameKey;

@implementation NSOperation (Bridged)
- (NSString *)name { return objc_getAssociatedObject(self, &nameKey); }
- (void)setName:(NSString *)name { objc_setAssociatedObject(self, &nameKey, name, OBJC_ASSOCIATION_COPY); }
@end
