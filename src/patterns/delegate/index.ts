import { type Catalog, findClass } from '../../objc/catalog.js';
import { InputError } from '../../objc/errors.js';
import { Imports } from '../../objc/imports.js';
import { containersOf, findProperty } from '../../objc/members.js';
import { capitalize, checkPropertyName, checkWord, methodFamily, uncapitalize } from '../../objc/names.js';
import { uniqueBy } from '../../objc/text.js';
import { CLASS_OPTIONS, SUPER_INIT } from '../options.js';
import {
  type Blueprint,
  type Declaration,
  definePattern,
  type FileSpec,
  type Request,
  type ValuesOf,
} from '../pattern.js';
import { classTests } from '../shared/class-tests.js';
import { ClassPlan } from '../shared/class.js';
import { isSdkClass } from '../shared/existing.js';
import { checkNotInherited } from '../shared/properties.js';
import { classType } from '../../objc/resolve.js';
import { Samples } from '../shared/samples.js';
import { declaredClass, Unit } from '../shared/unit.js';
import { readEvent } from './events.js';
import { ownerInsertions } from './insertions.js';
import { eventTest, eventView } from './views.js';

const OPTIONS = {
  required: {
    type: 'list',
    placeholder: 'EVENT',
    help: 'An event that every delegate handles',
    prompt: 'Required event, like didFinish',
  },
  optional: {
    type: 'list',
    placeholder: 'EVENT',
    help: 'An event that a delegate may ignore',
    prompt: 'Optional event, like (BOOL)shouldRetry=YES',
  },
  style: {
    type: 'string',
    placeholder: 'STYLE',
    default: 'protocol',
    help: 'How events are delivered',
    prompt: 'Style',
    choices: {
      protocol: 'one weak delegate',
      multicast: 'any number of weak delegates',
      blocks: 'a block property for each event',
      notifications: 'a notification for each event',
    },
  },
  role: {
    type: 'string',
    placeholder: 'ROLE',
    default: 'Delegate',
    help: 'Names the protocol and the property, as DataSource does',
  },
  'protocol-only': { type: 'boolean', help: 'Write the protocol and leave the owner alone' },
  ...CLASS_OPTIONS,
  ...SUPER_INIT,
} as const;

type DelegateRequest = Request<ValuesOf<typeof OPTIONS>>;

const hasProtocol = ({ options }: DelegateRequest) => options.style === 'protocol' || options.style === 'multicast';
const protocolName = ({ name, options }: DelegateRequest) => name + capitalize(options.role);

/** Anything that describes the owner asks for a new one. */
const describesOwner = ({ properties, options }: DelegateRequest) =>
  properties.length + options.adopt.length + options.method.length + options['super-init'].length > 0 ||
  options.super !== 'NSObject';

/** The events and everything else that does not depend on whether the owner exists. */
function planEvents(unit: Unit, request: DelegateRequest) {
  const { options } = request;
  const role = capitalize(checkWord(options.role, 'role'));
  const property = checkPropertyName(uncapitalize(role));
  if (methodFamily(property))
    throw new InputError(`ARC takes -${property} to return a new object. Choose another --role.`, options.role);
  const protocol = protocolName(request);
  const events = [
    ...options.required.map((text) => readEvent(unit, text, false, property)),
    ...options.optional.map((text) => readEvent(unit, text, true, property)),
  ];
  const described = events.map((event) => [event, eventView(unit, event, events, options.style)] as const);
  const views = described.map(([, view]) => view);
  const protocolImports = new Imports(unit.catalog, [protocol, `"${protocol}.h"`]);
  for (const { method } of events) (options.style === 'blocks' ? unit.header : protocolImports).mentionMethod(method);
  const view = {
    protocol,
    role,
    property,
    style: {
      protocol: options.style === 'protocol',
      multicast: options.style === 'multicast',
      blocks: options.style === 'blocks',
      notifications: options.style === 'notifications',
    },
    protocolImports: protocolImports.view(),
    events: views,
    requiredEvents: views.filter((each) => !each.isOptional),
    optionalEvents: views.filter((each) => each.isOptional),
    constants: uniqueBy(
      views.flatMap((each) => each.notification?.constants ?? []),
      ({ name }) => name,
    ),
  };
  const tests = () => ({
    name: `${protocol}Tests`,
    events: described.map(([event, each]) => ({ ...each, ...eventTest(unit, event) })),
  });
  return { described, view, tests };
}

function build(request: DelegateRequest, catalog: Catalog): Blueprint {
  const { name, options } = request;
  if (options['protocol-only'] && (!hasProtocol(request) || describesOwner(request))) {
    throw new InputError(
      '--protocol-only writes a protocol and no owner. Drop it, or the properties, --style and class options.',
    );
  }
  const unit = new Unit(request, catalog);
  const { described, view, tests } = planEvents(unit, request);
  const { protocol, property, role } = view;
  const protocolFile: FileSpec[] = hasProtocol(request)
    ? [{ template: 'delegate/protocol', name: `${protocol}.h` }]
    : [];
  const testFile = (template: string) =>
    options.tests ? [{ template: `delegate/${template}`, name: `${protocol}Tests.m` }] : [];
  if (options['protocol-only']) {
    return unit.blueprint([...protocolFile, ...testFile('protocol-tests')], view, tests);
  }

  const accessors = {
    protocol: [`-${property}`, `-set${role}:`],
    multicast: [`-add${role}:`, `-remove${role}:`, `-${property}Table`, `-forEach${role}:`],
    blocks: [],
    notifications: [],
  }[options.style];
  const owner = describesOwner(request) ? undefined : findClass(catalog, name);
  if (isSdkClass(name, owner) && findClass(catalog, name))
    throw new InputError(`${name} is not a class of yours. Use --protocol-only.`, name);
  const declared = owner && catalog.protocol(protocol);
  if (hasProtocol(request)) unit.header.add(declared?.header ?? `"${protocol}.h"`);
  if (!owner) {
    unit.reserve(...accessors);
    const plan = new ClassPlan(unit, request, { parameters: true });
    checkNotInherited(accessors, `--role ${role}`, 'Observer', plan.parent.ancestors);
    const initializers = plan.initializers({ omitIfEmpty: true });
    const creation = () => ({
      ...tests(),
      subject: `[[${name} alloc] ${classTests(unit, plan.slots, initializers).message}]`,
    });
    return unit.blueprint(
      [...protocolFile, ...unit.files('delegate').slice(0, 2), ...testFile('tests')],
      { ...view, ...plan.view(initializers.view) },
      creation,
    );
  }

  const taken = options.style === 'protocol' && findProperty(containersOf(catalog, name), property);
  if (taken && !taken.text.includes(protocol)) {
    throw new InputError(`${taken.owner} has a '${property}' of another type. Choose another --role.`, name);
  }
  checkNotInherited(accessors, `--role ${role}`, 'Observer', containersOf(catalog, owner.superclass ?? 'NSObject'));
  // Text that joins existing files imports its types outright: there is no list of forward declarations to add to.
  for (const [{ method }] of described) {
    for (const type of [method.returns, ...method.parameters.map((each) => each.type)]) {
      (options.style === 'blocks' ? unit.header : unit.source).use(type);
    }
  }
  const listed = ({ system, local }: ReturnType<Imports['view']>) =>
    [...system, ...local].filter((each) => !each.startsWith('<Foundation') && each !== owner.header);
  const imports = { header: listed(unit.header.view()), implementation: listed(unit.source.view(unit.header)) };
  const subject = {
    owner: name,
    protocol,
    property,
    role,
    style: options.style,
    imports,
    existingProtocol: declared && hasProtocol(request) ? view.protocolImports : undefined,
  };
  const files = [...(declared ? [] : protocolFile), ...testFile('tests')];
  const creation = () => {
    return { ...tests(), subject: new Samples(unit, []).of(classType(name, catalog)).code };
  };
  return {
    ...unit.blueprint(files, { ...view, headerName: owner.header?.slice(1, -1) }, creation),
    insertions: ownerInsertions(subject, described),
  };
}

export const delegate = definePattern({
  name: 'delegate',
  group: 'Communication',
  summary: 'A delegate protocol and the code that calls it safely',
  subject: { label: 'Owner', question: 'Which class sends the events?', existing: true },
  propertyExample: 'URL:NSURL',
  options: OPTIONS,
  examples: [
    [
      'XYZDownloader',
      '--required',
      'didFinish',
      '--optional',
      'didFailWithError:(NSError *)error',
      '--optional',
      '(BOOL)shouldRetry=YES',
    ],
    ['XYZChart', '--role', 'DataSource', '--required', '(NSInteger)numberOfBars'],
    ['XYZPlayer', '--style', 'multicast', '--optional', 'didSeekTo:(double)time'],
  ],
  identity: protocolName,
  declares(request, catalog) {
    const name = protocolName(request);
    const protocol: Declaration[] = hasProtocol(request)
      ? [{ kind: 'protocol', name, header: `"${name}.h"`, protocols: ['NSObject'] }]
      : [];
    const isNew = !request.options['protocol-only'] && (describesOwner(request) || !catalog.type(request.name));
    return isNew ? [declaredClass(request), ...protocol] : protocol;
  },
  build,
});
