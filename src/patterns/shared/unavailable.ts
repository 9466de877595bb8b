/** The inherited ways in that would leave a new class's properties unset. */
import { uniqueBy } from '../../base/text.js';
import { keyOf, type Method, methodOf, signatureOf } from '../../objc/method.js';
import { objectType } from '../../objc/types.js';
import type { Superclass } from './superclass.js';
import type { Unit } from './unit.js';

const INIT = methodOf('-', objectType('instancetype'), 'init');
const NEW = methodOf('+', objectType('instancetype'), 'new');

/**
 * A message to a `Class` gets past NS_UNAVAILABLE, so the designated initializers raise, and all the others end in
 * those. One that the superclass may send to itself on the way must not.
 */
function mustRaise(parent: Superclass, { selector }: Method): boolean {
  // A model that can change copies itself by sending its own initializer to `self.class`.
  const isCopied = parent.ancestors.some(
    (info) => info.header?.startsWith('"') && info.protocols.includes('NSCopying'),
  );
  if (selector === parent.primary.selector) return !isCopied;
  if (selector === 'init' && parent.isStated) return true;
  // Before iOS 13, a navigation controller's other initializers send this one to self.
  const isNavigation = parent.ancestors.some(({ name }) => name === 'UINavigationController');
  if (isNavigation && selector === 'initWithNibName:bundle:') return false;
  return parent.others.some((method) => method.selector === selector);
}

/**
 * Declares the inherited ways in as unavailable, except those that the class defines.
 * @param provided Initializers that the pattern's own templates define.
 */
export function hideInherited(unit: Unit, parent: Superclass, provided: readonly string[]) {
  const inherited = [parent.primary, ...parent.others, ...parent.conveniences()];
  const ways = uniqueBy([...inherited.filter(({ selector }) => selector !== 'init'), INIT, NEW], keyOf);
  const isSeenTo = (method: Method, key = keyOf(method)) =>
    unit.has(key) ||
    provided.includes(method.selector) ||
    parent.unavailable.has(key) ||
    (method === NEW && unit.has('-init'));
  return ways
    .filter((method) => !isSeenTo(method))
    .map((method) => {
      unit.claim(keyOf(method));
      unit.header.mentionUnavailable(method);
      const traps = method.selector === 'initWithCoder:';
      return {
        signature: signatureOf(method),
        /** A nib or an archive calls this one at run time, whatever the header says. */
        traps,
        /** Why it raises, for any other that has to. */
        reason: !traps && mustRaise(parent, method) ? `@"-[${unit.name} ${method.selector}] is unavailable."` : null,
      };
    });
}
