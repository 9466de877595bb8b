import { type Catalog, conforms, findClass } from '../../objc/catalog.js';
import { InputError, quote, refuse } from '../../base/errors.js';
import { findProperty } from '../../objc/members.js';
import { declarationOf, methodOf, outsideFamilies, signatureOf } from '../../objc/method.js';
import { Scope } from '../../objc/names.js';
import { ERROR_POINTER, isNullable, isReference, objectType } from '../../objc/types.js';
import { CLASS_OPTIONS, INITIALIZER_OPTIONS, JSON_OPTION, NEW_CLASS } from '../options.js';
import { definePattern } from '../pattern.js';
import { classTests } from '../shared/class-tests.js';
import { ClassPlan } from '../shared/class.js';
import { startingValues } from '../shared/initializers.js';
import { type Slot, typeNames } from '../shared/properties.js';
import type { Superclass } from '../shared/superclass.js';
import { declaredClass, Unit } from '../shared/unit.js';
import { Coding } from '../values/coding.js';
import { comparisonsOf, descriptionOf } from '../values/equality.js';
import { Json, namedTypes } from '../values/json.js';
import { VALUE_PROTOCOLS, VALUE_SELECTORS } from '../values/protocols.js';
import { builderView } from './builder.js';
import { copyView } from './copy.js';

/** Whether the superclass is a model too, whose coding and equality this one extends. */
function inheritsModel(catalog: Catalog, parent: Superclass, hasSuperInit: boolean): boolean {
  const isSecure = conforms(catalog, parent.name, 'NSSecureCoding');
  if (isSecure || (!parent.info && hasSuperInit && parent.primary.selector !== 'init')) return true;
  if (!parent.info && !hasSuperInit) {
    const fix = `Generate it first, or give its initializer with --super-init.`;
    throw new InputError(
      `No header declares ${parent.name}, so it is not known whether it is a model. ${fix}`,
      parent.name,
    );
  }
  if (parent.primary.selector === 'init' && parent.others.length === 0) return false;
  throw new InputError(
    `${parent.name} has state that it cannot archive securely. Use a model, or a class made with -init, as --super.`,
    parent.name,
  );
}

function archiveVersion(text: string | undefined): number | undefined {
  if (text === undefined || /^[1-9]\d{0,8}$/.test(text)) return text === undefined ? undefined : Number(text);
  throw new InputError(`--archive-version takes a whole number from 1 up, not ${quote(text)}.`, text);
}

function checkField(slot: Slot, parent: Superclass): void {
  if (slot.isLazy && (!isReference(slot.type) || isNullable(slot.type))) {
    refuse(slot.source, 'only a nonnull object can be both lazy and archived. Mark it (transient).');
  }
  if (slot.ownership === 'unsafe_unretained')
    refuse(slot.source, 'nothing would keep the decoded object alive. Make it strong, weak or (transient).');
  if (slot.key !== slot.name && findProperty(parent.ancestors, slot.key))
    refuse(slot.source, `${parent.name} uses the key '${slot.key}'. Choose another.`);
}

function fileReader(unit: Unit) {
  const parameters = [
    { label: `${unit.noun}WithContentsOfURL`, type: objectType('NSURL'), name: 'url' },
    { label: 'error', type: ERROR_POINTER, name: 'error' },
  ];
  const method = unit.declare(
    outsideFamilies(methodOf('+', objectType('instancetype', { nullable: true }), '', parameters)),
  );
  unit.reserve('-writeToURL:error:');
  return { declaration: declarationOf(method), signature: signatureOf(method), label: parameters[0]?.label };
}

export const model = definePattern({
  name: 'model',
  group: 'Values',
  summary: 'A value with secure coding, copying and equality',
  subject: NEW_CLASS,
  propertyExample: 'nickname:NSString?',
  options: {
    mutable: { type: 'boolean', help: 'Make the properties readwrite', prompt: 'Can it be changed after it is made?' },
    'archive-version': { type: 'string', placeholder: 'N', help: 'Store this version, and refuse newer archives' },
    'archive-file': { type: 'boolean', help: 'Add methods that write it to a file and read it back' },
    builder: { type: 'boolean', help: 'Add <Name>Builder and copyWithBlock:' },
    json: { ...JSON_OPTION.json, prompt: 'Convert to and from JSON?' },
    ...CLASS_OPTIONS,
    ...INITIALIZER_OPTIONS,
  },
  examples: [
    ['XYZPerson', 'name:NSString', 'height:double', 'links:NSArray<NSURL>', 'nickname:NSString?'],
    [
      'XYZSettings',
      '(was=login) userName:NSString',
      'volume:float=0.5',
      '--mutable',
      '--archive-file',
      '--archive-version',
      '2',
    ],
    ['XYZPost', '(json=created_at) created:NSDate', 'tags:NSSet<NSString>', '--json', '--builder'],
  ],
  declares(request, catalog) {
    const { options } = request;
    // A class in a cycle of superclasses is asked about itself.
    const asking = new Set<string>();
    const has = (option: 'json' | 'builder') => {
      if (options[option] || asking.has(option)) return options[option];
      asking.add(option);
      const inherited = !!findClass(catalog, options.super)?.[option];
      asking.delete(option);
      return inherited;
    };
    const declared = declaredClass(request, VALUE_PROTOCOLS);
    return [
      options.super === 'NSObject'
        ? { json: options.json, builder: options.builder, ...declared }
        : {
            ...declared,
            get json() {
              return has('json');
            },
            get builder() {
              return has('builder');
            },
          },
      ...(options.builder
        ? [
            {
              ...declaredClass({
                ...request,
                name: `${request.name}Builder`,
                options: { ...options, super: 'NSObject', adopt: [] },
              }),
              header: `"${request.name}.h"`,
            },
          ]
        : []),
    ];
  },
  needs: ({ options, properties }, has) => [
    {
      option: 'json',
      types: options.json || has(options.super, 'json') ? [options.super, ...namedTypes(properties)] : [],
    },
    { option: 'builder', types: options.builder ? [options.super] : [] },
  ],

  build(request, catalog) {
    const { options } = request;
    const unit = new Unit(request, catalog);
    const attributes = ['transient', 'key', 'was', 'json'];
    const plan = new ClassPlan(unit, request, {
      parameters: true,
      readonly: !options.mutable,
      attributes,
      protocols: VALUE_PROTOCOLS,
    });
    const { parent, slots } = plan;
    const inherits = inheritsModel(catalog, parent, options['super-init'].length > 0);
    const hasJson = options.json || (inherits && !!parent.info?.json);
    const hasBuilder = options.builder || (inherits && !!parent.info?.builder);
    if (hasJson && inherits && parent.info && !parent.info.json) {
      throw new InputError(
        `${parent.name} has no initWithJSON:error: to extend. Generate it with --json first.`,
        parent.name,
      );
    }
    unit.reserve(
      ...VALUE_SELECTORS,
      `-isEqualTo${unit.short}:`,
      ...(hasJson ? ['-initWithJSON:error:', '-JSONObject'] : []),
    );
    const builder = hasBuilder ? builderView(unit, parent, slots, inherits, parent.primary) : null;
    const initializers = plan.initializers({ provided: ['initWithCoder:', 'initWithJSON:error:', 'initWithBuilder:'] });

    const archived = slots.filter((slot) => !slot.isClass && !slot.attributes.has('transient'));
    for (const field of archived) checkField(field, parent);
    const values = archived.filter((field) => field.ownership !== 'weak');
    const scope = (...reserved: string[]) => new Scope([...reserved, ...typeNames(unit, slots)]);
    const version = archiveVersion(options['archive-version']);
    const coding = new Coding(unit, scope('coder', ...(version ? ['version'] : [])));
    const versionKey =
      version && coding.key('ArchiveVersion', inherits ? `${unit.name}.archiveVersion` : 'archiveVersion');
    const codedFields = archived.map((field) => coding.field(field));
    const json = hasJson ? new Json(unit, scope('JSON', 'error')) : undefined;
    const jsonFields = json && values.map((field) => json.field(field));
    /** What an initializer that restores only `restored` has to set besides. */
    const rest = (restored: readonly Slot[]) => {
      if (slots.every(({ start }) => start === undefined)) return [];
      const names = new Set(restored.map(({ name }) => name));
      return startingValues(
        slots.filter(({ name }) => !names.has(name)).map((slot) => ({ ...slot, isParameter: false })),
      );
    };

    const view = {
      inherits,
      comparisons: comparisonsOf(values),
      described: descriptionOf(values),
      copy: copyView(unit, parent, slots, initializers, inherits),
      coding: {
        fields: codedFields,
        defaults: rest(archived),
        version: version ? { number: version, constant: unit.symbol('ArchiveVersion'), key: versionKey } : null,
        ...coding.view(),
      },
      archiveFile: options['archive-file'] ? fileReader(unit) : null,
      json: json ? { fields: jsonFields, defaults: rest(values), ...json.view() } : null,
      builder,
      ...plan.view(initializers.view),
    };
    return unit.blueprint(unit.files('model'), view, () => classTests(unit, slots, initializers));
  },
});
