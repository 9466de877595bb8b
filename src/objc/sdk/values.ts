/** The built-in scalars, structs, enums and typedefs of C and Apple's SDKs. */
import { words } from '../../base/text.js';
import { type ObjcType, objectType, type ScalarType, type StructType, VOID } from '../types.js';
import { frameworkOf, looksLikeSdk } from './frameworks.js';

const SCALARS: [family: ScalarType['family'], bits: number, unbox: string, names: string][] = [
  ['bool', 8, 'boolValue', 'BOOL, bool'],
  ['signed', 8, 'charValue', 'char, signed char, int8_t, SInt8'],
  ['signed', 16, 'shortValue', 'short, int16_t, SInt16, OSErr'],
  ['signed', 32, 'intValue', 'int, int32_t, SInt32, OSStatus, pid_t'],
  ['signed', 64, 'integerValue', 'NSInteger'],
  ['signed', 64, 'longValue', 'long, ssize_t, intptr_t, ptrdiff_t, time_t, CFIndex'],
  ['signed', 64, 'longLongValue', 'long long, int64_t, SInt64, off_t, CMTimeValue'],
  ['unsigned', 8, 'unsignedCharValue', 'unsigned char, uint8_t, Byte, Boolean'],
  ['unsigned', 16, 'unsignedShortValue', 'unsigned short, uint16_t, unichar, UniChar'],
  ['unsigned', 32, 'unsignedIntValue', 'unsigned int, uint32_t, OSType, FourCharCode'],
  ['unsigned', 64, 'unsignedIntegerValue', 'NSUInteger, NSStringEncoding, UIBackgroundTaskIdentifier'],
  ['unsigned', 64, 'unsignedLongValue', 'unsigned long, size_t, uintptr_t'],
  ['unsigned', 64, 'unsignedLongLongValue', 'unsigned long long, uint64_t, dispatch_time_t, UIAccessibilityTraits'],
  ['floating', 32, 'floatValue', 'float, Float32, UILayoutPriority'],
  ['floating', 64, 'doubleValue', 'double, Float64, CGFloat, NSTimeInterval, CFTimeInterval, CFAbsoluteTime'],
  ['floating', 64, 'doubleValue', 'UIFontWeight, UIWindowLevel, UIScrollViewDecelerationRate, NSFontWeight'],
  ['floating', 64, 'doubleValue', 'CLLocationDegrees, CLLocationDistance, CLLocationAccuracy, CLLocationSpeed'],
  ['floating', 64, 'doubleValue', 'CLLocationDirection, CLHeadingComponentValue'],
];

/** The fields of each, by their type. With none, they are not known. */
const STRUCTS: Record<string, Record<string, string>> = {
  CGPoint: { CGFloat: 'x y' },
  CGSize: { CGFloat: 'width height' },
  CGRect: { CGPoint: 'origin', CGSize: 'size' },
  NSPoint: { CGFloat: 'x y' },
  NSSize: { CGFloat: 'width height' },
  NSRect: { NSPoint: 'origin', NSSize: 'size' },
  NSRange: { NSUInteger: 'location length' },
  CGVector: { CGFloat: 'dx dy' },
  CGAffineTransform: { CGFloat: 'a b c d tx ty' },
  CATransform3D: { CGFloat: 'm11 m12 m13 m14 m21 m22 m23 m24 m31 m32 m33 m34 m41 m42 m43 m44' },
  UIEdgeInsets: { CGFloat: 'top left bottom right' },
  NSEdgeInsets: { CGFloat: 'top left bottom right' },
  NSDirectionalEdgeInsets: { CGFloat: 'top leading bottom trailing' },
  UIOffset: { CGFloat: 'horizontal vertical' },
  CLLocationCoordinate2D: { CLLocationDegrees: 'latitude longitude' },
  MKCoordinateSpan: { CLLocationDegrees: 'latitudeDelta longitudeDelta' },
  MKCoordinateRegion: { CLLocationCoordinate2D: 'center', MKCoordinateSpan: 'span' },
  NSZone: {},
  NSFastEnumerationState: {},
  NSDecimal: {},
  CMTime: {},
  CMTimeRange: {},
};

const ENUMS = `NSComparisonResult NSCalendarUnit NSDateFormatterStyle NSNumberFormatterStyle NSEnumerationOptions
  NSStringCompareOptions NSKeyValueObservingOptions NSQualityOfService NSOperationQueuePriority NSURLRequestCachePolicy
  NSURLSessionTaskState NSJSONReadingOptions NSJSONWritingOptions NSTextAlignment NSLineBreakMode NSLayoutAttribute
  NSLayoutRelation UITableViewStyle UITableViewCellStyle UITableViewCellAccessoryType UITableViewCellSelectionStyle
  UITableViewRowAnimation UITableViewScrollPosition UICollectionViewScrollDirection UIControlState UIControlEvents
  UIViewContentMode UIViewAnimationOptions UIViewAnimationCurve UIViewAutoresizing UIKeyboardType UIKeyboardAppearance
  UIReturnKeyType UITextAutocapitalizationType UITextAutocorrectionType UIStatusBarStyle UIBarStyle UIBlurEffectStyle
  UIInterfaceOrientation UIInterfaceOrientationMask UIDeviceOrientation UIModalPresentationStyle UIModalTransitionStyle
  UIUserInterfaceStyle UIUserInterfaceIdiom UIUserInterfaceSizeClass UIRectEdge UIRectCorner UILayoutConstraintAxis
  UIStackViewAlignment UIStackViewDistribution UIButtonType UIImageOrientation UIGestureRecognizerState
  UIApplicationState UIPageViewControllerTransitionStyle UIPageViewControllerNavigationOrientation NSWindowStyleMask
  NSBackingStoreType NSEventModifierFlags CGBlendMode CGLineCap CGLineJoin CLAuthorizationStatus MKMapType`;

const STRINGS = `NSNotificationName NSErrorDomain NSErrorUserInfoKey NSExceptionName NSAttributedStringKey NSRunLoopMode
  NSURLResourceKey NSFileAttributeKey NSCalendarIdentifier NSKeyValueChangeKey NSNibName UIFontTextStyle UIActivityType
  UIContentSizeCategory UITextContentType UIPageViewControllerOptionsKey CAMediaTimingFunctionName AVMediaType`;

const DISPATCH_OBJECTS = `dispatch_queue_t dispatch_group_t dispatch_semaphore_t dispatch_source_t dispatch_data_t
  dispatch_io_t`;

const COUNTED = `CFTypeRef CFStringRef CFDataRef CFArrayRef CFDictionaryRef CFURLRef CFRunLoopRef CGColorRef
  CGColorSpaceRef CGImageRef CGPathRef CGMutablePathRef CGContextRef CGGradientRef CGFontRef CMSampleBufferRef`;

/** What describes each type. A run asks about few of them, and finding a name's framework takes a while. */
function allValues(): Map<string, () => ObjcType> {
  const values = new Map<string, () => ObjcType>();
  const add = (names: readonly string[], type: (named: { name: string; header?: string }) => ObjcType) => {
    for (const name of names) values.set(name, () => type({ name, header: frameworkOf(name) }));
  };
  for (const [family, bits, unbox, names] of SCALARS)
    add(names.split(', '), (named) => ({ kind: 'scalar', ...named, family, bits, unbox }));
  add(Object.keys(STRUCTS), (named) => {
    const fields = Object.entries(STRUCTS[named.name] ?? {}).flatMap(([type, names]) =>
      words(names).map((name) => ({ name, type: sdkValue(type) as ScalarType | StructType })),
    );
    return { kind: 'struct', ...named, fields: fields.length > 0 ? fields : undefined };
  });
  add(words(ENUMS), (named) => ({ kind: 'enum', ...named, cases: [], hasStrings: false }));
  add(words(STRINGS), (alias) => objectType('NSString', { alias }));
  add(words(DISPATCH_OBJECTS), (alias) => objectType('id', { alias }));
  add(['SEL', 'Class'], (named) => ({ kind: 'handle', ...named, protocols: [], nullable: false }));
  add(words(COUNTED), (named) => ({ kind: 'handle', ...named, protocols: [], nullable: false, counted: true }));
  add(['dispatch_block_t'], (alias) => ({
    kind: 'block',
    returns: VOID,
    parameters: [],
    noescape: false,
    nullable: false,
    alias,
  }));
  add(['void', 'IBAction'], () => VOID);
  return values;
}

let describers: Map<string, () => ObjcType> | undefined;
const described = new Map<string, ObjcType | undefined>();

export const sdkValueNames = (): string[] => [...(describers ??= allValues()).keys()];

export function sdkValue(name: string): ObjcType | undefined {
  const describe = (describers ??= allValues()).get(name);
  if (describe && !described.has(name)) described.set(name, describe());
  return described.get(name);
}

const EVERYWHERE = /^(?:NSU?Integer|NSTimeInterval|NSRange|NSZone|CG(?:Float|Point|Size|Rect))$/;

/** A type of C or the runtime, which every platform has, and which no SDK need be asked about. */
export const fundamentalType = (name: string): ObjcType | undefined =>
  !looksLikeSdk(name) || EVERYWHERE.test(name) ? sdkValue(name) : undefined;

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
