// What the bridge's keyed archiver and unarchiver share. GNUstep's own pair checks no classes, has no failure policy and
// loses values, so both are replaced.
//
// An archive is Apple's: a property list of $archiver, $version, $top and $objects. A field is a plain value, or a
// reference into $objects, whose first entry is "$null". An object there is a string, a number, data, or a dictionary of
// fields whose $class refers to a dictionary of $classname and $classes.
#import <Foundation/Foundation.h>

/// An index into $objects.
@interface ArchiveReference : NSObject
@property (readonly) NSUInteger index;
+ (instancetype)to:(NSUInteger)index;
@end

/// The binary form of a property list that may hold references.
NSData *ArchiveData(NSDictionary *list);

/// Reads the binary or the XML form. Nil if the data is neither.
id ArchiveList(NSData *data);

static NSString *const ArchivedNil = @"$null";
static const int ArchiveVersion = 100000;

/// Keys that start with $ are the archiver's own.
static inline NSString *EscapedKey(NSString *key) { return [key hasPrefix:@"$"] ? [@"$" stringByAppendingString:key] : key; }

static inline BOOL IsBoolean(id value) { return [value isKindOfClass:@YES.class]; }
static inline BOOL IsReal(id value) { return [value isKindOfClass:NSNumber.class] && strchr("fd", *[(NSNumber *)value objCType]); }

/// Fields that are no references, and lists of references. GNUstep's own classes call these too.
@interface NSCoder (ArchivedFields)
- (void)_encodePropertyList:(id)list forKey:(NSString *)key;
- (id)_decodePropertyListForKey:(NSString *)key;
- (void)_encodeArrayOfObjects:(NSArray *)array forKey:(NSString *)key;
- (id)_decodeArrayOfObjectsForKey:(NSString *)key;
@end

/// The public class under which a Foundation value is archived by the two functions below; Nil for other classes.
Class ArchivedValueClass(Class cls);
void EncodeValue(id value, NSCoder *coder);
id DecodeValue(Class cls, NSCoder *coder);

/// A class that overrides -initWithCoder: has to override +supportsSecureCoding as well.
BOOL SupportsSecureCoding(Class cls);
BOOL IsFoundationClass(Class cls);

NSError *CoderError(NSInteger code, NSString *reason);
