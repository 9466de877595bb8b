// GNUstep takes dates, decimals and URLs that Apple's Foundation refuses, and respells URLs.
#import <Foundation/Foundation.h>
#import <objc/runtime.h>

static NSDate *(*ParseDate)(NSDateFormatter *, SEL, NSString *);
static NSDecimalNumber *(*ParseDecimal)(Class, SEL, NSString *);
static NSURL *(*ParseURL)(Class, SEL, NSString *);
static NSString *(*SpellURL)(NSURL *, SEL);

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

// Before iOS 17, nothing is escaped for the caller.
static NSURL *ParseEscapedURL(Class self, SEL _cmd, NSString *text) {
  for (const char *at = text.UTF8String ?: ""; *at; at++) {
    BOOL isLegal = *at == '%' ? isxdigit(at[1]) && isxdigit(at[2]) : *at > ' ' && *at < 0x7F && !strchr("\"<>\\^`{|}", *at);
    if (!isLegal) return nil;
  }
  return ParseURL(self, _cmd, text);
}

// A URL with no base gives back the string that it was made from.
static NSString *SpellURLAsGiven(NSURL *self, SEL _cmd) { return self.baseURL || self.isFileURL ? SpellURL(self, _cmd) : self.relativeString; }

@implementation NSDateFormatter (Bridged)
+ (void)load {
  Method date = class_getInstanceMethod(objc_getClass("NSDateFormatter"), @selector(dateFromString:));
  ParseDate = (void *)method_setImplementation(date, (IMP)ParseDateStrictly);
  Method decimal = class_getClassMethod(objc_getClass("NSDecimalNumber"), @selector(decimalNumberWithString:));
  ParseDecimal = (void *)method_setImplementation(decimal, (IMP)ParseDecimalInRange);
  ParseURL = (void *)method_setImplementation(class_getClassMethod(objc_getClass("NSURL"), @selector(URLWithString:)), (IMP)ParseEscapedURL);
  SpellURL = (void *)method_setImplementation(class_getInstanceMethod(objc_getClass("NSURL"), @selector(absoluteString)), (IMP)SpellURLAsGiven);
}
@end
