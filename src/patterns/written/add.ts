/** `add`: declares properties in a hand-written class, and puts each into the value methods that it has. */
import { InputError, quote } from '../../base/errors.js';
import { containersOf } from '../../objc/members.js';
import { readProperty } from '../../objc/property.js';
import { spell } from '../../objc/spelling.js';
import { isName } from '../../syntax/code/nodes.js';
import { nullabilityAt } from '../../syntax/insertion/nullability.js';
import { checkNotInherited } from '../shared/overrides.js';
import { settleProperties, type Slot, stored } from '../shared/properties.js';
import type { Conversion } from '../values/options.js';
import { addMethods } from './adopt.js';
import { ownInitializers } from './ancestry.js';
import { returnsSelf } from './complete/copying.js';
import { complete, isSettableOutside, PURPOSES, type Role } from './complete/index.js';
import { atEndOfFlow } from './complete/lines.js';
import { declareProperty, importNames } from './declare.js';
import { fieldOf, readType, type WrittenField } from './fields.js';
import { renderInitializer } from './fresh/initializer.js';
import { completeJson, hasJson } from './fresh/json.js';
import { unitOf, writeMethods } from './fresh/write.js';
import { implement } from './implement.js';
import { Reading } from './reading.js';
import type { Revision } from './revision.js';
import { fieldsFor } from './selection.js';
import { listed, Unclear } from './subject.js';

export interface AddRequest {
  properties: readonly string[];
  methods: readonly string[];
  adopt: readonly string[];
  conversion: Conversion;
}

const ATTRIBUTES = ['private', 'privateset', 'transient', 'key', 'json', 'redact'];

const IDENTITIES: Record<Role, RegExp> = {
  coding: /WithCoder:$/,
  copying: /^-copyWithZone:$/,
  mutableCopying: /^-mutableCopyWithZone:$/,
  equality: /^-isEqual(?:To\w+)?:$/,
  hash: /^-hash$/,
  description: /^-description$/,
};

/** Whether the class is its own copy, which a writable property would make wrong. */
function isImmutable({ written }: Revision): boolean {
  const copy = written.methods.get('-copyWithZone:')?.[0];
  return !!copy && returnsSelf(new Reading(written, copy)) && !written.members.some(isSettableOutside);
}

/** Whether the class has the property. One of another type is refused. */
function isDeclared({ written, subject, name }: Revision, slot: Slot): boolean {
  const member = written.members.find((each) => each.name === slot.name);
  const type = member && readType(subject, member.type)?.type;
  if (member && (!type || spell(type) !== spell(slot.type)))
    throw new InputError(
      `${quote(slot.source)}: ${name} has a ${slot.name} already, of type ${member.type}. Choose another name.`,
      slot.source,
    );
  return !!member && member.properties.length > 0;
}

/** Sets the defaults in each initializer that calls super. A class with none gets one. */
function startFields(revision: Revision, slots: readonly Slot[]): void {
  const { written, subject, notes } = revision;
  const fields = slots.flatMap((slot) =>
    written.members.flatMap((member) => (member.name === slot.name && member.ivar ? { ...slot, member } : [])),
  );
  const restoring = ['-initWithCoder:', '-initWithJSON:error:'].flatMap(
    (identity) => written.methods.get(identity) ?? [],
  );
  const callsSuper = ({ nodes }: Reading) =>
    nodes.some((node) => node.kind === 'send' && isName(node.receiver, 'super') && node.selector.startsWith('init'));
  const own = ownInitializers(written);
  const edits = [...own, ...restoring]
    .map((method) => new Reading(written, method))
    .filter(callsSuper)
    .flatMap((reading) => {
      const unset = fields.filter((field) => !reading.own.some(({ member }) => member === field.member));
      const lines = subject.render('written/start', {
        fields: unset.map((field) => ({ ivar: field.member.ivar, value: stored(field, `${field.start}`) })),
      });
      try {
        return lines ? { ...atEndOfFlow(reading, 'self', lines), path: reading.method.file.path } : [];
      } catch (error) {
        if (!(error instanceof Unclear)) throw error;
        notes.add(
          `Set the default of ${listed(unset.map(({ name }) => name))} in ${reading.method.declaration.identity} by hand: ${error.message}.`,
        );
        return [];
      }
    });
  revision.apply(edits);
  const isCovered = own.some((method) => callsSuper(new Reading(written, method)));
  if (fields.length > 0 && !isCovered) writeMethods(revision, renderInitializer(revision, fields).method, fields);
}

function fieldsOf({ written, subject, notes }: Revision, slots: readonly Slot[]): WrittenField[] {
  return slots.flatMap((slot) => {
    const member = written.members.find(({ name }) => name === slot.name);
    const field = member && !slot.attributes.has('transient') ? fieldOf(subject, member) : undefined;
    if (typeof field === 'string')
      notes.add(`${slot.name} is left out of the coder, copy, equality and description: ${field}.`);
    if (typeof field !== 'object') return [];
    return {
      ...field,
      attributes: slot.attributes,
      start: slot.start,
      jsonKey: slot.jsonKey,
      key: slot.attributes.has('key') ? slot.key : field.key,
    };
  });
}

export function add(revision: Revision, request: AddRequest): void {
  const unit = unitOf(revision);
  const given = request.properties.map((text) => readProperty(text, unit.catalog, ATTRIBUTES));
  const readonly = isImmutable(revision);
  const settled = settleProperties(unit, given, { readonly });
  // What is said to be nonnull stays so, though nothing sets it.
  const slots = settled.map((slot, index) =>
    slot.attributes.has('nonnull') ? { ...slot, type: given[index]?.type ?? slot.type } : slot,
  );
  const added = slots.filter((slot) => !isDeclared(revision, slot));
  checkNotInherited(added, containersOf(unit.catalog, revision.written.superclass ?? 'NSObject'));
  importNames(revision, 'header', unit.header.view());
  importNames(revision, 'implementation', unit.source.view(unit.header));
  for (const slot of added) {
    declareProperty(revision, unit, slot);
    const { file, declaration } = revision.interface;
    const wasNonnull = given.some(({ name, type }) => name === slot.name && 'nullable' in type && !type.nullable);
    if (
      wasNonnull &&
      'nullable' in slot.type &&
      slot.type.nullable &&
      nullabilityAt(file.source, declaration.head.end) !== 'none'
    )
      revision.notes.add(
        `${slot.name} is nullable, because nothing sets it yet. A default, or (nonnull), makes it nonnull.`,
      );
    if (slot.isReadonly && !slot.isWritable && slot.start === undefined)
      revision.notes.add(
        `${slot.name} is readonly${readonly ? `, as ${revision.name} is immutable` : ''}. Set it in an initializer by hand.`,
      );
  }

  const has = (pattern: RegExp) => [...revision.written.methods.keys()].some((identity) => pattern.test(identity));
  const roles = (Object.keys(IDENTITIES) as Role[]).filter((role) => has(IDENTITIES[role]));
  const fields = roles.length > 0 || hasJson(revision) ? fieldsOf(revision, slots) : [];
  for (const role of roles)
    revision.accept(complete(revision.subject, role, fieldsFor(revision, PURPOSES[role], fields)));
  if (hasJson(revision)) completeJson(revision, fieldsFor(revision, 'json', fields), request.conversion);
  startFields(
    revision,
    added.filter(({ start }) => start !== undefined),
  );
  addMethods(revision, request.methods);
  implement(revision, { features: [], adopt: request.adopt, skip: [], conversion: request.conversion });
}
