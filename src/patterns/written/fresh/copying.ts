/** `--copying`: writes `copyWithZone:`, or completes it. */
import { InputError } from '../../../base/errors.js';
import { methodFamily } from '../../../objc/names.js';
import type { Member, WrittenClass } from '../../../objc/written/model.js';
import { Copying, holdsMutable } from '../../values/copying.js';
import { ivarOf } from '../../values/field.js';
import {
  ancestorsOf,
  hasOwnInit,
  inheritsInit,
  inheritsProtocol,
  isBarred,
  ownInitializers,
  skippedSetUp,
  unreachedState,
} from '../ancestry.js';
import { returnsSelf } from '../complete/copying.js';
import { complete } from '../complete/index.js';
import type { WrittenField } from '../fields.js';
import { Reading } from '../reading.js';
import type { Revision } from '../revision.js';
import { importFor, unitOf, writeMethods, writeStatics } from './write.js';

const COPY = '-copyWithZone:';

/** Whether only initializers ever set a member. */
function isImmutable(written: WrittenClass, fields: readonly WrittenField[]): boolean {
  const methods = [...written.methods.values()]
    .flat()
    .filter(({ declaration }) => methodFamily(declaration.selector) !== 'init');
  const isWritten = methods.some((method) => new Reading(written, method).mentions.some(({ isWrite }) => isWrite));
  const isFixed = (member: Member) => member.storage === 'computed' || (member.properties.length > 0 && !member.setter);
  return !isWritten && written.members.every(isFixed) && !fields.some(({ type }) => holdsMutable(type));
}

/** Refuses a superclass whose copy is not a new instance of this class. */
function checkSuperCopy({ subject, name }: Revision): void {
  for (const ancestor of ancestorsOf(subject)) {
    const method = ancestor.methods.get(COPY)?.[0];
    const reading = method && new Reading(ancestor, method);
    const text = reading?.textOf(reading.body) ?? '';
    const isOwnClass = new RegExp(`\\[${ancestor.name} (?:alloc|new)`).test(text);
    if (!reading || (!returnsSelf(reading) && !isOwnClass)) continue;
    const fault = isOwnClass
      ? `makes a ${ancestor.name} whatever the class. Write [self class] there`
      : 'returns self. Have it make a copy';
    throw new InputError(
      `${name} cannot be copied through its superclass: -[${ancestor.name} copyWithZone:] ${fault} first.`,
    );
  }
}

/** The message that initializes the copy, and the fields that it passes on. */
function initializer(
  { subject, written, name }: Revision,
  fields: readonly WrittenField[],
  valueOf: (field: WrittenField) => string,
) {
  const inherited = ancestorsOf(subject).flatMap(({ members }) =>
    members.filter(({ properties }) => properties[0]?.file.path.endsWith('.h')),
  );
  const candidates = hasOwnInit(written)
    ? []
    : ownInitializers(written).map(({ declaration }) => declaration.parameters);
  const bare = (type: string) => type.replace(/\b(?:nullable|nonnull|_Nullable|_Nonnull)\b|<.*>|\s/g, '');
  for (const parameters of candidates.sort((a, b) => b.length - a.length)) {
    const matches = (parameter: (typeof parameters)[number]) => (member: Member) =>
      [parameter.name, parameter.label.replace(/^initWith/, '')].some(
        (each) => each.toLowerCase() === member.name.toLowerCase(),
      ) && bare(member.type) === bare(parameter.type);
    const passed = parameters.map((each) => fields.find(({ member }) => matches(each)(member)));
    const values = parameters.map((each, index) => {
      const [field, property] = [passed[index], inherited.find(matches(each))];
      return field ? valueOf(field) : property && `self.${property.name}`;
    });
    if (values.length > 0 && values.every(Boolean))
      return { message: parameters.map(({ label }, index) => `${label}:${values[index]}`).join(' '), isOwn: true };
  }
  if (!isBarred(written, '-init') && (hasOwnInit(written) || inheritsInit(subject)))
    return { message: 'init', isOwn: hasOwnInit(written) };
  throw new InputError(
    `${name} has no -init, and no initializer whose parameters are its properties, to make a copy with. Write ${COPY} by hand.`,
  );
}

function writeCopy(revision: Revision, fields: readonly WrittenField[]): void {
  const { subject, written, notes } = revision;
  const inherits = inheritsProtocol(subject, 'NSCopying', COPY);
  const ancestors = ancestorsOf(subject);
  const isFixed =
    isImmutable(written, fields) &&
    (ancestors.length > 0 || written.superclass === 'NSObject') &&
    ancestors.every((each) => isImmutable(each, []));
  if (inherits && !isFixed) checkSuperCopy(revision);
  const copying = new Copying(unitOf(revision));
  const valueOf = (field: WrittenField) =>
    field.ownership === 'strong' || field.ownership === 'copy' ? copying.of(field.type, ivarOf(field)) : ivarOf(field);
  const made = inherits || isFixed ? undefined : initializer(revision, fields, valueOf);
  // An initializer may change what it is given, so every field is set as well.
  const assignments = isFixed
    ? []
    : fields.map((field) => ({ ivar: ivarOf(field), value: valueOf(field), flag: false }));
  const copy = { throughSuper: inherits && !isFixed, message: made?.message ?? null, assignments, ...copying.view() };
  writeStatics(revision, subject.render('partials/copy-statics', { copy, ...copy }));
  writeMethods(revision, subject.render('partials/copying', { copy }), fields, 'NSCopying');
  importFor(
    revision,
    fields.filter((field) => !isFixed && valueOf(field) !== ivarOf(field)),
  );
  if (made) for (const note of unreachedState(subject, COPY, '--copying')) notes.add(note);
  if (made && !made.isOwn)
    for (const note of skippedSetUp(
      subject,
      COPY,
      fields.map(({ name }) => name),
    ))
      notes.add(note);
}

export function implementCopying(revision: Revision, fields: readonly WrittenField[]): void {
  if (!revision.written.methods.has(COPY)) writeCopy(revision, fields);
  revision.adopt('NSCopying');
  for (const role of ['copying', 'mutableCopying'] as const)
    revision.accept(complete(revision.subject, role, revision.refreshed(fields)));
}
