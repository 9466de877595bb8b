/** Declares a property or a method in a hand-written class, as its neighbours are declared. */
import { InputError } from '../../base/errors.js';
import type { ImportsView } from '../../objc/imports.js';
import { isRetainable } from '../../objc/types.js';
import type { WrittenClass } from '../../objc/written/model.js';
import { importsHeader } from '../../syntax/insert.js';
import { nullabilityAt } from '../../syntax/insertion/nullability.js';
import { spell } from '../../syntax/tokens.js';
import { NO_IMPORTS } from '../delegate/existing-owner.js';
import { propertyView, type Slot } from '../shared/properties.js';
import type { Unit } from '../shared/unit.js';
import { commonest } from './complete/manner.js';
import { reaches } from './imports.js';
import type { Revision } from './revision.js';

const KINDS = [/atomic$/, /^read/, /^(?:strong|retain|copy|weak|assign|unsafe_unretained)$/, /null/];
const kindOf = (attribute: string) => KINDS.findIndex((pattern) => pattern.test(attribute));

/** Spells out the defaults that the neighbours spell out, and puts the attributes in their order. */
function inTheManner({ members }: WrittenClass, given: readonly string[], slot: Slot): string[] {
  const lists = members.flatMap(({ properties }) =>
    properties.slice(0, 1).map(({ declaration }) => declaration.attributes),
  );
  const attributes = [...given];
  const isObject = isRetainable(slot.type);
  const alike = members.filter(
    (each) => each.properties.length > 0 && /[*>]|^id$/.test(each.type) === isObject && !each.isBlock,
  );
  const isWritable = (list: readonly string[]) => !list.includes('readonly');
  const owning = (alike.length > 0 ? alike : members)
    .map((each) => each.attributes)
    .filter(
      (list) =>
        !list.includes('copy') && !list.includes('weak') && list.length > 0 && isWritable(list) === !slot.isReadonly,
    );
  const spellsOwnership =
    commonest(owning.map((list) => list.some((each) => kindOf(each) === 2))) ?? lists.flat().includes('assign');
  const strong = commonest(lists.flat().filter((each) => each === 'strong' || each === 'retain')) ?? 'strong';
  if (spellsOwnership && !given.some((each) => kindOf(each) === 2)) attributes.push(isObject ? strong : 'assign');
  if (
    !given.some((each) => kindOf(each) === 1) &&
    commonest(lists.filter(isWritable).map((list) => list.includes('readwrite')))
  )
    attributes.push('readwrite');

  const standsBefore = (a: number, b: number) => {
    const places = lists.map(
      (list) => [a, b].map((kind) => list.findIndex((each) => kindOf(each) === kind)) as [number, number],
    );
    return commonest(places.filter((pair) => !pair.includes(-1)).map(([first, second]) => first < second)) ?? a < b;
  };
  const known = attributes
    .filter((each) => kindOf(each) >= 0)
    .sort((a, b) => (standsBefore(kindOf(a), kindOf(b)) ? -1 : 1));
  return [...known, ...attributes.filter((each) => kindOf(each) < 0)];
}

/** `NSString* name` or `NSString * name`, where the neighbours write that. */
function withStars({ members }: WrittenClass, declarator: string, name: string): string {
  const habits = members.flatMap(
    ({ properties: [first], name: own }) =>
      new RegExp(`(?<=[\\w>]) ?\\* ?(?=${own}\\b)`).exec(spell(first?.declaration.tokens ?? []))?.[0] ?? [],
  );
  return declarator.replace(new RegExp(` \\*(?=${name}\\b)`), commonest(habits) ?? ' *');
}

/** Makes the types that a declaration names known to its file. */
export function importNames(revision: Revision, file: 'header' | 'implementation', imports: ImportsView): void {
  const target = () => (file === 'header' ? revision.interface : revision.implementation).file;
  const kits = ['<UIKit/UIKit.h>', '<Cocoa/Cocoa.h>', '<AppKit/AppKit.h>'];
  const hasKit = [revision.interface.file, target()].some(({ source }) =>
    kits.some((kit) => importsHeader(source, kit)),
  );
  const isGiven = (header: string) =>
    header.startsWith('<Foundation/') || (hasKit && /^<(?:UIKit|AppKit|CoreGraphics)\//.test(header));
  revision.import([...imports.system.filter((header) => !isGiven(header)), ...imports.local], target());
  const { catalog } = revision.subject;
  const declareAbove = (word: string, view: Partial<ImportsView>) =>
    revision.insert(
      { file, place: 'before', declares: { word } },
      revision.subject.render('partials/imports', { ...NO_IMPORTS, ...view }),
    );
  for (const each of imports.strongTypes ?? []) declareAbove(each.name, { strongTypes: [each] });
  for (const kind of ['classes', 'protocols'] as const) {
    for (const name of imports[kind]) {
      const info = kind === 'classes' ? catalog.type(name) : catalog.protocol(name);
      const header = info && 'header' in info ? info.header : undefined;
      const isElsewhere = header !== `"${target().path.replace(/.*\//, '')}"`;
      if (header && isElsewhere && reaches(revision.subject, target(), header)) continue;
      declareAbove(name, { [kind]: [name] });
    }
  }
}

/** A class that names the ivar of every property, or leaves each to Core Data, does so for the new one. */
function synthesize(revision: Revision, { name }: Slot): void {
  const { written, subject } = revision;
  const lines = revision.implementation.declaration.members.flatMap((each) =>
    each.kind === 'synthesize' ? each.names : [],
  );
  const others = written.members.filter(
    (each) => each.name !== name && each.storage === 'stored' && each.properties.length > 0,
  );
  const isManaged = [written, ...subject.classes.ancestorsOf(written)].some(
    ({ superclass }) => superclass === 'NSManagedObject',
  );
  const isHabit = others.length > 0 && others.every((each) => lines.some((line) => line.name === each.name));
  if (!isManaged && !isHabit) return;
  if (isManaged) revision.notes.add(`${name} is @dynamic. Add it to the entity in the data model.`);
  const hasOwnIvar = written.members.some((each) => each.name === name && each.ivarDeclaration);
  const isBare = !hasOwnIvar && commonest(lines.map(({ ivar }) => ivar === undefined));
  const text = subject.render('written/synthesize', { name, isManaged, ivar: isBare ? null : `_${name}` });
  revision.insert({ file: 'implementation', place: 'start', declares: { word: '' } }, text);
}

export function declareProperty(revision: Revision, unit: Unit, slot: Slot): void {
  const view = propertyView(unit, slot);
  const { name } = slot;
  const write = (file: 'header' | 'implementation', attributes: string, doc = view.doc) => {
    const { written, subject } = revision;
    const part = file === 'header' ? revision.interface : revision.implementation;
    const needsMark =
      'nullable' in slot.type &&
      !slot.type.nullable &&
      nullabilityAt(part.file.source, part.declaration.head.end) === 'marked' &&
      file === 'header';
    const list = inTheManner(written, [...attributes.split(', '), ...(needsMark ? ['nonnull'] : [])], slot);
    const text = subject.render('partials/property', {
      ...view,
      doc,
      attributes: list.join(', '),
      declarator: withStars(written, view.declarator, name),
    });
    revision.insert({ file, place: file === 'header' ? 'properties' : 'extension', declares: { word: '' } }, text);
  };
  const clash = slot.selectors.find((identity) => revision.written.methods.has(identity));
  if (clash)
    throw new InputError(
      `${revision.name} has a method ${clash} already. Give the property another name.`,
      slot.source,
    );
  const isRival = ({ members, methods }: WrittenClass) =>
    members.some((member) => member.name === name && member.getter) || slot.selectors.some((each) => methods.has(each));
  const rival = revision.subject.classes.descendantsOf(revision.name).find(isRival);
  if (rival)
    throw new InputError(
      `The subclass ${rival.name} has a ${name} of its own. Remove that first, or choose another name.`,
      slot.source,
    );
  write(view.isPrivate ? 'implementation' : 'header', view.attributes);
  if (view.readwriteAttributes) write('implementation', view.readwriteAttributes, []);
  synthesize(revision, slot);
}
