/** What to add to an owner class, and to its protocol, where they exist already. */
import type { ImportsView } from '../../objc/imports.js';
import { keyOf } from '../../objc/method.js';
import type { Insertion } from '../pattern.js';
import type { DelegateEvent } from './events.js';
import type { eventView, Style } from './views.js';

interface Subject {
  owner: string;
  protocol: string;
  property: string;
  role: string;
  style: Style;
  /** The headers that the owner's two files must import. */
  imports: { header: string[]; implementation: string[] };
  /** If the protocol exists, and so gets the events added to it: what they need it to import. */
  existingProtocol?: ImportsView;
}

export function ownerInsertions(
  subject: Subject,
  events: readonly (readonly [DelegateEvent, ReturnType<typeof eventView>])[],
): Insertion[] {
  const { owner, style } = subject;
  const insertions: Insertion[] = [];
  const add = (
    file: Insertion['file'],
    place: Insertion['place'],
    template: string,
    declares: Insertion['declares'],
    view?: object,
  ) =>
    insertions.push({
      owner: file === 'protocol' ? subject.protocol : owner,
      file,
      place,
      template: `partials/${template}`,
      declares,
      view,
    });

  for (const file of ['header', 'implementation'] as const) {
    for (const header of subject.imports[file]) add(file, 'imports', 'import', { import: header }, { header });
  }
  const { system = [], local = [], classes = [], protocols = [] } = subject.existingProtocol ?? {};
  for (const header of [...system, ...local].filter((each) => !each.startsWith('<Foundation'))) {
    add('protocol', 'imports', 'import', { import: header }, { header });
  }
  const none = { system: [], local: [], classes: [], protocols: [] };
  for (const name of classes) add('protocol', 'before', 'imports', { word: name }, { ...none, classes: [name] });
  for (const name of protocols) add('protocol', 'before', 'imports', { word: name }, { ...none, protocols: [name] });
  if (style === 'protocol') add('header', 'properties', 'delegate/property', { word: subject.property });
  if (style === 'multicast') {
    add('header', 'end', 'delegate/multicast-interface', { selector: `-add${subject.role}:` });
    add('implementation', 'extension', 'delegate/multicast-storage', { word: `${subject.property}Table` });
    add('implementation', 'end', 'delegate/multicast', { selector: `-add${subject.role}:` });
  }
  for (const [event, view] of events) {
    const { handler, notification } = view;
    if (subject.existingProtocol)
      add('protocol', 'end', 'delegate/added-event', { selector: keyOf(event.method) }, view);
    if (handler) add('header', 'properties', 'delegate/handler', { word: handler.name }, view);
    for (const constant of notification?.constants ?? []) {
      add('header', 'before', 'delegate/constant-declaration', { word: constant.name }, constant);
      add('implementation', 'before', 'delegate/constant-definition', { word: constant.name }, constant);
    }
    add('implementation', 'extension', 'delegate/sender-declaration', { selector: keyOf(event.sender) }, view);
    add('implementation', 'end', 'delegate/sender', { selector: keyOf(event.sender) }, view);
  }
  return insertions;
}
