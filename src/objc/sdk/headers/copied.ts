/** Which classes are values that can be changed, so that whoever keeps one has to keep a copy. */
import type { Declared, DeclaredInterface } from '../../../syntax/outline-types.js';

/**
 * `NSCopying` alone does not say: a scene's node or a menu adopts it, and must be shared. What Apple does itself does:
 * these are the classes that most of its settable properties copy.
 */
export function copiedClasses(all: readonly Declared[]): (declared: DeclaredInterface) => boolean {
  const votes = new Map<string, number>();
  const settable = new Set<string>();
  for (const declared of all) {
    const text = 'members' in declared ? declared.members.map((member) => member.text).join(';') : '';
    for (const [, attributes = '', type = ''] of text.matchAll(/@property\s*(?:\(([^)]*)\))?\s*(\w+)/g)) {
      if (/\b(?:readonly|class)\b/.test(attributes)) continue;
      votes.set(type, (votes.get(type) ?? 0) + (/\bcopy\b/.test(attributes) ? 1 : -1));
      if (declared.kind === 'interface') settable.add(declared.name);
    }
  }
  return ({ name, protocols }) =>
    protocols.includes('NSCopying') && !name.includes('Mutable') && settable.has(name) && (votes.get(name) ?? 0) > 0;
}
