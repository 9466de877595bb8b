// What a test program's main.m can call. The program exits with 1 if a check failed or if none ran.
#import <Foundation/Foundation.h>

void RecordCheck(BOOL passed, int line, const char *text, NSString *detail);

#define CHECK(...) RecordCheck((__VA_ARGS__) ? YES : NO, __LINE__, "CHECK(" #__VA_ARGS__ ")", nil)

#define RAISES(exceptionName, ...)                                                                               \
  do {                                                                                                           \
    NSException *raised_ = nil;                                                                                  \
    @try {                                                                                                       \
      __VA_ARGS__;                                                                                               \
    } @catch (NSException * caught_) {                                                                           \
      raised_ = caught_;                                                                                         \
    }                                                                                                            \
    RecordCheck([raised_.name isEqual:exceptionName], __LINE__, "RAISES(" #exceptionName ", " #__VA_ARGS__ ")", \
                [@"raised " stringByAppendingString:raised_.description ?: @"nothing"]);                         \
  } while (0)

/// The exception that the block raises, or nil.
NSException *Caught(void (^block)(void));

/// Runs the block once on each of several threads, released together, and waits for all of them.
void Race(int threads, void (^block)(int index));

/// A secure archive. Failing to make one fails the program.
NSData *Archive(id object);

id Unarchive(Class cls, NSData *data, NSError **error);

/// Archives and unarchives securely, allowing only the object's own class at the root. Nil if the decode fails.
id RoundTrip(id object);
