/** The scalars, structs, enums and typedefs of C and Apple's SDKs. */
import { words } from '../../base/text.js';
import { type ObjcType, objectType, type ScalarType, type StructType, VOID } from '../types.js';
import { frameworkOf, looksLikeSdk } from './frameworks.js';

const values = new Map<string, ObjcType>();

function scalars(family: ScalarType['family'], bits: number, unbox: string, names: string): void {
  for (const name of names.split(', ')) {
    values.set(name, { kind: 'scalar', name, family, bits, unbox, header: frameworkOf(name) });
  }
}

scalars('bool', 8, 'boolValue', 'BOOL, bool');
scalars('signed', 8, 'charValue', 'char, signed char, int8_t, SInt8');
scalars('signed', 16, 'shortValue', 'short, int16_t, SInt16');
scalars('signed', 32, 'intValue', 'int, int32_t, SInt32, OSStatus, pid_t');
scalars('signed', 64, 'integerValue', 'NSInteger');
scalars('signed', 64, 'longValue', 'long, ssize_t, intptr_t, ptrdiff_t, time_t, CFIndex');
scalars('signed', 64, 'longLongValue', 'long long, int64_t, SInt64, off_t');
scalars('unsigned', 8, 'unsignedCharValue', 'unsigned char, uint8_t');
scalars('unsigned', 16, 'unsignedShortValue', 'unsigned short, uint16_t, unichar');
scalars('unsigned', 32, 'unsignedIntValue', 'unsigned int, uint32_t');
scalars('unsigned', 64, 'unsignedIntegerValue', 'NSUInteger, NSStringEncoding');
scalars('unsigned', 64, 'unsignedLongValue', 'unsigned long, size_t, uintptr_t');
scalars('unsigned', 64, 'unsignedLongLongValue', 'unsigned long long, uint64_t');
scalars('floating', 32, 'floatValue', 'float, UILayoutPriority');
scalars('floating', 64, 'doubleValue', 'double, CGFloat, NSTimeInterval, CFTimeInterval, CFAbsoluteTime');
scalars('floating', 64, 'doubleValue', 'CLLocationDegrees, CLLocationDistance');

function struct(name: string, fields: Record<string, string>): void {
  const resolved = Object.entries(fields).flatMap(([type, names]) =>
    words(names).map((field) => ({ name: field, type: values.get(type) as ScalarType | StructType })),
  );
  values.set(name, { kind: 'struct', name, header: frameworkOf(name), fields: resolved.length ? resolved : undefined });
}

for (const prefix of ['CG', 'NS']) {
  struct(`${prefix}Point`, { CGFloat: 'x y' });
  struct(`${prefix}Size`, { CGFloat: 'width height' });
  struct(`${prefix}Rect`, { [`${prefix}Point`]: 'origin', [`${prefix}Size`]: 'size' });
}
struct('NSRange', { NSUInteger: 'location length' });
struct('CGVector', { CGFloat: 'dx dy' });
struct('CGAffineTransform', { CGFloat: 'a b c d tx ty' });
struct('UIEdgeInsets', { CGFloat: 'top left bottom right' });
struct('NSEdgeInsets', { CGFloat: 'top left bottom right' });
struct('UIOffset', { CGFloat: 'horizontal vertical' });
struct('CLLocationCoordinate2D', { CLLocationDegrees: 'latitude longitude' });
for (const name of words('NSZone NSFastEnumerationState NSDecimal CATransform3D CMTime CMTimeRange')) struct(name, {});

for (const name of words(`NSComparisonResult NSCalendarUnit NSDateFormatterStyle NSNumberFormatterStyle
  NSEnumerationOptions NSStringCompareOptions NSKeyValueObservingOptions NSQualityOfService NSOperationQueuePriority
  NSURLRequestCachePolicy NSURLSessionTaskState NSJSONReadingOptions NSJSONWritingOptions NSTextAlignment
  NSLineBreakMode UITableViewStyle UITableViewCellStyle UITableViewCellAccessoryType UITableViewRowAnimation
  UIControlState UIControlEvents UIViewContentMode UIViewAnimationOptions UIKeyboardType UIStatusBarStyle
  UIInterfaceOrientation UIInterfaceOrientationMask UIModalPresentationStyle UIUserInterfaceStyle UIRectEdge
  UIRectCorner UILayoutConstraintAxis UIButtonType UIImageOrientation CGBlendMode CGLineCap CGLineJoin
  CLAuthorizationStatus`)) {
  values.set(name, { kind: 'enum', name, header: frameworkOf(name), cases: [], hasStrings: false });
}

for (const name of words(`NSNotificationName NSErrorDomain NSErrorUserInfoKey NSExceptionName NSAttributedStringKey
  NSRunLoopMode NSURLResourceKey NSNibName`)) {
  values.set(name, objectType('NSString', { alias: { name, header: frameworkOf(name) } }));
}
for (const name of words('dispatch_queue_t dispatch_group_t dispatch_semaphore_t dispatch_source_t')) {
  values.set(name, objectType('id', { alias: { name } }));
}
for (const name of words(`SEL Class CGColorRef CGImageRef CGPathRef CGContextRef CFStringRef CFTypeRef`)) {
  values.set(name, { kind: 'handle', name, header: frameworkOf(name), protocols: [], nullable: false });
}
values.set('dispatch_block_t', {
  kind: 'block',
  returns: VOID,
  parameters: [],
  noescape: false,
  nullable: false,
  alias: { name: 'dispatch_block_t' },
});
values.set('void', VOID);
values.set('IBAction', VOID);

export const SDK_VALUES: ReadonlyMap<string, ObjcType> = values;

/** Swift's names for Foundation's types. */
export const SWIFT_NAMES: ReadonlyMap<string, string> = new Map([
  ...words('String Date Data URL UUID Array Set Dictionary Error Locale TimeZone TimeInterval IndexPath').map(
    (name) => [name, `NS${name}`] as const,
  ),
  ...['8', '16', '32', '64'].flatMap((bits) => [
    [`Int${bits}`, `int${bits}_t`] as const,
    [`UInt${bits}`, `uint${bits}_t`] as const,
  ]),
  ...Object.entries({ Int: 'NSInteger', UInt: 'NSUInteger', Bool: 'BOOL', Double: 'double', Float: 'float' }),
  ...Object.entries({ Decimal: 'NSDecimalNumber', Any: 'id', AnyObject: 'id', Void: 'void' }),
]);

/** A type of C or the runtime, which the headers define in terms of the compiler, and every platform has. */
export function fundamentalType(name: string): ObjcType | undefined {
  const isEverywhere =
    !looksLikeSdk(name) || /^(?:NSU?Integer|NSTimeInterval|NSRange|NSZone|CG(?:Float|Point|Size|Rect))$/.test(name);
  return isEverywhere ? values.get(name) : undefined;
}
