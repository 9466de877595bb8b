// GNUstep takes dates and decimals that Apple's Foundation refuses.
#import <Foundation/Foundation.h>
#import <objc/runtime.h>

static NSDate *(*ParseDate)(NSDateFormatter *, SEL, NSString *);
static NSDecimalNumber *(*ParseDecimal)(Class, SEL, NSString *);

// A new formatter is strict on Apple's systems. GNUstep's turns lenient again whenever it is set up, so here none ever is.
static NSDate *ParseDateStrictly(NSDateFormatter *self, SEL _cmd, NSString *text) {
  [self setLenient:NO];
  return ParseDate(self, _cmd, text);
}

// GNUstep lets the exponent wrap around.
static NSDecimalNumber *ParseDecimalInRange(Class self, SEL _cmd, NSString *text) {
  const char *exponent = strpbrk(text.UTF8String ?: "", "eE");
  return exponent && abs(atoi(exponent + 1)) > SCHAR_MAX ? NSDecimalNumber.notANumber : ParseDecimal(self, _cmd, text);
}

@implementation NSDateFormatter (Bridged)
+ (void)load {
  Method date = class_getInstanceMethod(objc_getClass("NSDateFormatter"), @selector(dateFromString:));
  ParseDate = (void *)method_setImplementation(date, (IMP)ParseDateStrictly);
  Method decimal = class_getClassMethod(objc_getClass("NSDecimalNumber"), @selector(decimalNumberWithString:));
  ParseDecimal = (void *)method_setImplementation(decimal, (IMP)ParseDecimalInRange);
}
@end
