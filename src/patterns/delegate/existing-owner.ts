/** What to add to an owner class that exists, and to its protocol if that does too. */
import type { ClassInfo } from '../../objc/catalog.js';
import { InputError } from '../../base/errors.js';
import type { ImportsView } from '../../objc/imports.js';
import { containersOf, findProperty } from '../../objc/members.js';
import { keyOf } from '../../objc/method.js';
import { classType } from '../../objc/resolve.js';
import type { Blueprint, Insertion } from '../pattern.js';
import { checkNotInherited } from '../shared/properties.js';
import { Samples } from '../shared/samples.js';
import type { Unit } from '../shared/unit.js';
import { type DelegateRequest, type EventPlan, hasProtocol } from './plan.js';

const NO_IMPORTS: ImportsView = { system: [], local: [], classes: [], protocols: [] };

class Insertions {
  readonly all: Insertion[] = [];

  constructor(
    private readonly owner: ClassInfo,
    private readonly protocol: string,
  ) {}

  add(
    file: Insertion['file'],
    place: Insertion['place'],
    partial: string,
    declares: Insertion['declares'],
    view?: object,
  ): void {
    const owner = file === 'protocol' ? this.protocol : this.owner.name;
    this.all.push({ owner, file, place, template: `partials/${partial}`, declares, view });
  }

  /** @param own The header that the file is, or has. */
  imports(file: Insertion['file'], { system, local, classes, protocols }: ImportsView, own = this.owner.header): void {
    for (const header of [...system, ...local].filter((each) => !each.startsWith('<Foundation/') && each !== own)) {
      this.add(file, 'imports', 'import', { import: header }, { header });
    }
    for (const name of classes) this.add(file, 'before', 'imports', { word: name }, { ...NO_IMPORTS, classes: [name] });
    for (const name of protocols)
      this.add(file, 'before', 'imports', { word: name }, { ...NO_IMPORTS, protocols: [name] });
  }
}

export function addToOwner(unit: Unit, request: DelegateRequest, owner: ClassInfo, events: EventPlan): Blueprint {
  const { catalog, name } = unit;
  const { view, accessors } = events;
  const { protocol, property, role, style } = view;
  const taken = style.protocol && findProperty(containersOf(catalog, name), property);
  if (taken && !taken.text.includes(protocol)) {
    throw new InputError(`${taken.owner} has a '${property}' of another type. Choose another --role.`, name);
  }
  checkNotInherited(accessors, `--role ${role}`, 'Observer', containersOf(catalog, owner.superclass ?? 'NSObject'));

  const insertions = new Insertions(owner, protocol);
  const declared = hasProtocol(request) ? catalog.protocol(protocol) : undefined;
  const header = declared?.header ?? `"${protocol}.h"`;
  // A protocol that needs a type from the owner's header cannot be imported by that header.
  const isCircular = header !== owner.header && view.protocolImports.local.some((each) => each === owner.header);
  if (hasProtocol(request)) (isCircular ? unit.source : unit.header).add(header);
  if (isCircular) insertions.imports('header', { ...NO_IMPORTS, protocols: [protocol] });
  insertions.imports('header', unit.header.view());
  insertions.imports('implementation', unit.source.view(unit.header));
  if (declared) insertions.imports('protocol', view.protocolImports, header);

  if (style.protocol) insertions.add('header', 'properties', 'delegate/property', { word: property });
  if (style.multicast) {
    insertions.add('header', 'end', 'delegate/multicast-interface', { selector: `-add${role}:` });
    insertions.add('implementation', 'extension', 'delegate/multicast-storage', { word: `${property}Table` });
    insertions.add('implementation', 'end', 'delegate/multicast', { selector: `-add${role}:` });
  }
  for (const [{ method, sender }, event] of events.described) {
    if (declared) insertions.add('protocol', 'end', 'delegate/added-event', { selector: keyOf(method) }, event);
    if (event.handler) insertions.add('header', 'properties', 'delegate/handler', { word: event.handler.name }, event);
    for (const constant of event.notification?.constants ?? []) {
      insertions.add('header', 'before', 'delegate/constant-declaration', { word: constant.name }, constant);
      insertions.add('implementation', 'before', 'delegate/constant-definition', { word: constant.name }, constant);
    }
    insertions.add('implementation', 'extension', 'delegate/sender-declaration', { selector: keyOf(sender) }, event);
    insertions.add('implementation', 'end', 'delegate/sender', { selector: keyOf(sender) }, event);
  }

  const files = [...(declared ? [] : events.protocolFiles), ...events.testFiles()];
  const tests = () => {
    if (isCircular) unit.test.add(header);
    return { ...events.tests(), subject: new Samples(unit, []).of(classType(name, catalog)).code };
  };
  return {
    ...unit.blueprint(files, { ...view, headerName: owner.header?.slice(1, -1) }, tests),
    insertions: insertions.all,
  };
}
