/** Which classes the system makes by itself, through the initializers that they inherit. */
import { words } from '../../base/text.js';
import { membersOf } from '../../objc/members.js';
import type { Property } from '../../objc/property.js';
import { cleanPasted } from '../../syntax/scan.js';
import { isSdkClass } from './existing.js';
import type { Superclass } from './superclass.js';

/** Classes whose subclasses are handed to the system as a `Class`, or named in a nib, a data model or Info.plist. */
const REGISTERED = `UITableViewCell UITableViewHeaderFooterView UICollectionReusableView UICollectionViewLayoutAttributes
  UIStoryboardSegue MKAnnotationView NSTableCellView NSTableRowView NSCollectionViewItem NSCollectionViewLayoutAttributes
  NSScrubberArrangedView NSStoryboardSegue NSManagedObject`;

const CONNECTION = /\bIB(?:Outlet|OutletCollection|Inspectable|Action)\b/;

export function isSystemMade(parent: Superclass, properties: readonly Property[], methods: readonly string[]): boolean {
  if (properties.some(({ builderTag }) => builderTag !== undefined)) return true;
  if (methods.some((text) => CONNECTION.test(cleanPasted(text)))) return true;
  if (parent.name === 'NSObject') return false;
  const registered = words(REGISTERED);
  if (registered.includes(parent.name)) return true;
  return parent.ancestors.some((info) => {
    if (info.kind !== 'class') return false;
    // AppKit's own outlets, such as a controller's view, say nothing about how a subclass is made.
    if (isSdkClass(info.name, info)) return registered.includes(info.name);
    return membersOf(info).texts.some(({ text }) => CONNECTION.test(text));
  });
}
