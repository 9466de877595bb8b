// The format that the bridge's keyed archiver writes and its unarchiver reads. GNUstep's own pair checks no classes,
// has no failure policy and loses values, so both are replaced.
//
// An archive is JSON: {"top": FIELDS, "objects": [{"class": NAME, "fields": FIELDS} or null, ...]}. FIELDS maps each
// key to a string: one of the tags below, then its payload. A null is nil, or an object only ever encoded conditionally.
#import <Foundation/Foundation.h>

typedef NS_ENUM(char, FieldTag) {
  FieldTagBool = 'b',
  FieldTagInteger = 'i',
  FieldTagDouble = 'd', // the bits, as an integer
  FieldTagBytes = 'x',  // base 64
  FieldTagObject = 'o', // an index into the objects; 0 is nil
};

/// The public class under which a Foundation value is archived by the two functions below; Nil for other classes.
Class ArchivedValueClass(Class cls);
void EncodeValue(id value, NSCoder *coder);
id DecodeValue(Class cls, NSCoder *coder);

/// A class that overrides -initWithCoder: has to override +supportsSecureCoding as well.
BOOL SupportsSecureCoding(Class cls);
BOOL IsFoundationClass(Class cls);

NSError *CoderError(NSInteger code, NSString *reason);
