// A stand-in for XCTest that needs only Foundation, so it also parses against Apple's SDKs.
#import <Foundation/Foundation.h>

NS_ASSUME_NONNULL_BEGIN

@interface XCTest : NSObject
- (void)setUp;
- (void)tearDown;
@end

@interface XCTestCase : XCTest
+ (void)setUp;
+ (void)tearDown;
@end

FOUNDATION_EXPORT void _XCTRecord(BOOL passed, const char *file, int line, const char *assertion,
                                  NSString *_Nullable detail, NSString *format, ...) NS_FORMAT_FUNCTION(6, 7);

NS_ASSUME_NONNULL_END

// `evaluation` sets _xctPassed and may set _xctDetail. An exception that escapes it is a failure.
#define _XCTCheck(assertion, evaluation, ...)                                                        \
  do {                                                                                               \
    BOOL _xctPassed = NO;                                                                            \
    NSString *_xctDetail = nil;                                                                      \
    @try {                                                                                           \
      evaluation;                                                                                    \
    } @catch (id _xctUnexpected) {                                                                   \
      _xctDetail = [NSString stringWithFormat:@"raised %@", _xctUnexpected];                         \
    }                                                                                                \
    _XCTRecord(_xctPassed, __FILE__, __LINE__, assertion, _xctDetail, @" " __VA_ARGS__);             \
  } while (0)

#define _XCTCompareScalars(a, comparison, b) \
  __typeof__(a) _xctLeft = (a);              \
  __typeof__(b) _xctRight = (b);             \
  _xctPassed = _xctLeft comparison _xctRight

#define _XCTCompareObjects(a, expected, b)                                            \
  id _xctLeft = (a);                                                                  \
  id _xctRight = (b);                                                                 \
  _xctPassed = (_xctLeft == _xctRight || [_xctLeft isEqual:_xctRight]) == (expected); \
  if (!_xctPassed) _xctDetail = [NSString stringWithFormat:@"(%@) and (%@)", _xctLeft, _xctRight]

#define _XCTCompareWithNil(expression, comparison) \
  id _xctValue = (expression);                     \
  _xctPassed = _xctValue comparison nil

#define _XCTCatch(expression, declaration, verdict) \
  @try {                                            \
    (void)(expression);                             \
  } @catch (declaration) {                          \
    _xctPassed = (verdict);                         \
  }

#define XCTFail(...) _XCTRecord(NO, __FILE__, __LINE__, "XCTFail", nil, @" " __VA_ARGS__)
#define XCTAssert(expression, ...) _XCTCheck("XCTAssert(" #expression ")", _xctPassed = !!(expression), __VA_ARGS__)
#define XCTAssertTrue(expression, ...) \
  _XCTCheck("XCTAssertTrue(" #expression ")", _xctPassed = !!(expression), __VA_ARGS__)
#define XCTAssertFalse(expression, ...) \
  _XCTCheck("XCTAssertFalse(" #expression ")", _xctPassed = !(expression), __VA_ARGS__)
#define XCTAssertNil(expression, ...) \
  _XCTCheck("XCTAssertNil(" #expression ")", _XCTCompareWithNil((expression), ==), __VA_ARGS__)
#define XCTAssertNotNil(expression, ...) \
  _XCTCheck("XCTAssertNotNil(" #expression ")", _XCTCompareWithNil((expression), !=), __VA_ARGS__)
#define XCTAssertEqual(a, b, ...) \
  _XCTCheck("XCTAssertEqual(" #a ", " #b ")", _XCTCompareScalars((a), ==, (b)), __VA_ARGS__)
#define XCTAssertNotEqual(a, b, ...) \
  _XCTCheck("XCTAssertNotEqual(" #a ", " #b ")", _XCTCompareScalars((a), !=, (b)), __VA_ARGS__)
#define XCTAssertEqualObjects(a, b, ...) \
  _XCTCheck("XCTAssertEqualObjects(" #a ", " #b ")", _XCTCompareObjects((a), YES, (b)), __VA_ARGS__)
#define XCTAssertNotEqualObjects(a, b, ...) \
  _XCTCheck("XCTAssertNotEqualObjects(" #a ", " #b ")", _XCTCompareObjects((a), NO, (b)), __VA_ARGS__)
#define XCTAssertThrows(expression, ...) \
  _XCTCheck("XCTAssertThrows(" #expression ")", _XCTCatch((expression), id _xctRaised, _xctRaised != nil), __VA_ARGS__)
#define XCTAssertThrowsSpecificNamed(expression, exceptionClass, exceptionName, ...)                            \
  _XCTCheck("XCTAssertThrowsSpecificNamed(" #expression ", " #exceptionName ")",                                \
            _XCTCatch((expression), exceptionClass *_xctRaised, [(exceptionName) isEqual:[_xctRaised name]]), \
            __VA_ARGS__)
#define XCTAssertNoThrow(expression, ...) \
  _XCTCheck("XCTAssertNoThrow(" #expression ")", (void)(expression); _xctPassed = YES, __VA_ARGS__)
