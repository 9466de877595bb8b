/** Whether an override calls `super`, and when. The lists have not been checked against Apple's reference pages. */
import { words } from '../../base/text.js';
import { type ClassInfo, lineage } from '../../objc/catalog.js';
import { membersOf } from '../../objc/members.js';
import { keyOf, type Method } from '../../objc/method.js';
import { rootMethod } from '../../objc/sdk/root-methods.js';
import { isSdkClass } from './existing.js';
import { belowRoot } from './overrides.js';
import type { Superclass } from './superclass.js';
import type { Unit } from './unit.js';

export type SuperCall = 'first' | 'last' | 'never';

/**
 * The override points of Apple's classes. `never` has those that a subclass replaces: the inherited method is
 * abstract, is deprecated, does nothing, or does what the override is there to prevent.
 */
const OVERRIDE_POINTS: Record<string, Partial<Record<SuperCall, string>>> = {
  NSObject: { never: '-observeValueForKeyPath:ofObject:change:context: -forwardInvocation:' },
  NSOperation: { never: '-main -start' },
  NSThread: { never: '-main' },
  NSFormatter: { never: '-stringForObjectValue: -getObjectValue:forString:errorDescription:' },
  NSValueTransformer: { never: '+transformedValueClass -transformedValue: -reverseTransformedValue:' },
  NSURLProtocol: { never: '+canInitWithRequest: +canonicalRequestForRequest: -startLoading -stopLoading' },
  NSManagedObject: {
    first: '-awakeFromInsert -awakeFromFetch -awakeFromSnapshotEvents: -prepareForDeletion -didTurnIntoFault',
  },
  UIResponder: {
    first: `-awakeFromNib -prepareForInterfaceBuilder -touchesBegan:withEvent: -touchesMoved:withEvent:
      -touchesEnded:withEvent: -touchesCancelled:withEvent:`,
  },
  UIView: {
    first: `-layoutSubviews -traitCollectionDidChange: -tintColorDidChange -safeAreaInsetsDidChange -hitTest:withEvent:
      -pointInside:withEvent: -sizeThatFits: -willMoveToSuperview: -didMoveToSuperview -willMoveToWindow: -didMoveToWindow`,
    last: '-updateConstraints',
    never: '+layerClass',
  },
  UIControl: {
    first: '-beginTrackingWithTouch:withEvent: -continueTrackingWithTouch:withEvent: -endTrackingWithTouch:withEvent:',
  },
  UITableViewCell: {
    first: '-prepareForReuse -setSelected:animated: -setHighlighted:animated: -setEditing:animated:',
    never: '-text -setText: -font -setFont: -textColor -setTextColor: -image -setImage: -target -setTarget:',
  },
  UITableViewHeaderFooterView: { first: '-prepareForReuse' },
  UICollectionReusableView: { first: '-prepareForReuse -applyLayoutAttributes:' },
  UICollectionViewLayout: {
    first: '-prepareLayout -invalidateLayout',
    never: '-collectionViewContentSize -layoutAttributesForElementsInRect: -layoutAttributesForItemAtIndexPath:',
  },
  UIViewController: {
    first: `-viewDidLoad -viewWillAppear: -viewIsAppearing: -viewDidAppear: -viewWillDisappear: -viewDidDisappear:
      -viewWillTransitionToSize:withTransitionCoordinator: -traitCollectionDidChange: -setEditing:animated:
      -viewSafeAreaInsetsDidChange -willMoveToParentViewController: -didMoveToParentViewController:
      -shouldPerformSegueWithIdentifier:sender:`,
    last: '-updateViewConstraints',
    never: '-loadView -prepareForSegue:sender:',
  },
  UIStoryboardSegue: { never: '-perform' },
  UIDocument: { never: '-contentsForType:error: -loadFromContents:ofType:error:' },
  MKAnnotationView: { first: '-prepareForReuse -prepareForDisplay -setSelected:animated:' },
  NSResponder: { first: '-awakeFromNib -prepareForInterfaceBuilder' },
  NSView: { first: '-layout -prepareForReuse -updateTrackingAreas', last: '-updateConstraints' },
  NSViewController: {
    first: '-viewDidLoad -viewWillAppear -viewDidAppear -viewWillDisappear -viewDidDisappear -viewDidLayout',
    last: '-updateViewConstraints',
    never: '-loadView -prepareForSegue:sender:',
  },
  NSDocument: { never: '-dataOfType:error: -readFromData:ofType:error: -makeWindowControllers' },
};

/** A superclass that adopts the protocol has these, and its own state to see to in them. */
const CHAINED = ['-encodeWithCoder:', '-copyWithZone:', '-mutableCopyWithZone:'];

function listedCall(className: string, key: string): SuperCall | undefined {
  const points = Object.hasOwn(OVERRIDE_POINTS, className) ? OVERRIDE_POINTS[className] : undefined;
  return (['first', 'last', 'never'] as const).find((call) => words(points?.[call] ?? '').includes(key));
}

function requiresSuper(info: ClassInfo, key: string): boolean {
  const declared = membersOf(info).methods.find(({ syntax }) => keyOf(syntax) === key);
  return !!declared?.syntax.macros.some((macro) => /requires_super/i.test(macro));
}

/** The classes whose override points a class may have, beyond those of its known ancestors. */
function likelyAncestors(unit: Unit, parent: Superclass): string[] {
  const isWhollyKnown = lineage(unit.catalog, parent.name).at(-1)?.name === 'NSObject';
  if (!isWhollyKnown) return ['UIViewController', 'UITableViewCell', 'UIView', 'UIResponder'];
  // Both kits add the methods for nibs to NSObject.
  return unit.header.view().system.some((header) => /^<(?:UI|App)Kit\//.test(header)) ? ['NSResponder'] : [];
}

/** Undefined if the method overrides nothing that is known. */
export function superCallOf(unit: Unit, method: Method, parent: Superclass): SuperCall | undefined {
  const key = keyOf(method);
  const role = rootMethod(key)?.role ?? 'inherited';
  if (role === 'automatic') return 'never';
  if (parent.unavailable.has(key)) return undefined;
  const ancestors = role === 'inherited' ? parent.ancestors : belowRoot(parent.ancestors);
  const classes = ancestors.filter((info) => info.kind === 'class');
  const listed = [...classes.map(({ name }) => name), ...likelyAncestors(unit, parent)]
    .map((name) => listedCall(name, key))
    .find(Boolean);
  const declarers = classes.filter((info) => membersOf(info).selectors.has(key));
  const isOwed = declarers.some((info) => !isSdkClass(info.name, info) || requiresSuper(info, key));
  if (isOwed) return listed === 'last' ? 'last' : 'first';
  if (listed) return listed;
  // A plain view draws nothing.
  if (key === '-drawRect:' && /^(?:UI|NS)View$/.test(parent.name)) return 'never';
  if (declarers.length > 0) return 'first';
  const isAdopted = ancestors.some((info) => membersOf(info).selectors.has(key));
  if (!isAdopted) return undefined;
  return CHAINED.includes(key) ? 'first' : 'never';
}
