import { lineage } from '../objc/catalog.js';
import { about, InputError, quote, refuse } from '../base/errors.js';
import {
  declarationOf,
  messageOf,
  methodOf,
  outsideFamilies,
  relabelFirst,
  signatureOf,
  withDistinctNames,
} from '../objc/method.js';
import { checkName, shortName, uncapitalize } from '../objc/names.js';
import { classType, resolveValueType } from '../objc/resolve.js';
import { looksLikeSdk } from '../objc/sdk/frameworks.js';
import { spell } from '../objc/spelling.js';
import { parseType } from '../syntax/declarations.js';
import { stringLiteral } from '../base/text.js';
import { type ObjectType, objectType } from '../objc/types.js';
import { ANNOTATIONS, METHOD, NEW_CLASS } from './options.js';
import { definePattern } from './pattern.js';
import { declareMethods } from './shared/methods.js';
import { Samples } from './shared/samples.js';
import { primaryInitializer } from './shared/superclass.js';
import { declaredClass, Unit } from './shared/unit.js';

function readEntry(unit: Unit, text: string, base: ObjectType) {
  const at = text.lastIndexOf('=');
  const [key, name] = [text.slice(0, Math.max(at, 0)).trim(), text.slice(at + 1).trim()];
  if (!key) throw new InputError(`${quote(text)} is not an entry. Write it like circle=XYZCircle.`, text);
  unit.claimName('key', key, text);
  const chain = lineage(
    unit.catalog,
    about(text, () => checkName(name, 'class name')),
  );
  // How Apple's classes descend from one another is not known here.
  const isKnown =
    chain.at(-1)?.name === 'NSObject' && (!looksLikeSdk(base.name) || !looksLikeSdk(chain.at(-2)?.name ?? ''));
  if (base.name !== 'id' && isKnown && !chain.some((info) => info.name === base.name)) {
    refuse(text, `${name} is not a kind of ${base.name}. Name a subclass.`);
  }
  unit.source.use(classType(name, unit.catalog));
  unit.test.use(classType(name, unit.catalog));
  return { key: stringLiteral(key), class: name };
}

export const factory = definePattern({
  name: 'factory',
  group: 'Classes',
  summary: 'A registry that makes objects by key',
  subject: NEW_CLASS,
  options: {
    base: {
      type: 'string',
      placeholder: 'CLASS',
      required: true,
      help: 'What it makes: a class, or id<Protocol>',
      prompt: 'Base class of what it makes',
    },
    entry: {
      type: 'list',
      placeholder: 'key=Class',
      help: 'A class that is registered from the start',
      prompt: 'Entry, like circle=XYZCircle',
    },
    ...METHOD,
    ...ANNOTATIONS,
  },
  examples: [
    [
      'XYZFormatters',
      '--base',
      'NSFormatter',
      '--entry',
      'date=NSDateFormatter',
      '--entry',
      'number=NSNumberFormatter',
    ],
  ],
  declares: (request) => [{ ...declaredClass(request), final: true }],

  build(request, catalog) {
    const { options } = request;
    const unit = new Unit(request, catalog);
    const base = about(options.base, () => resolveValueType(parseType(options.base), catalog));
    if (base.kind !== 'object' || (base.name === 'id' && base.protocols.length === 0)) {
      throw new InputError(`--base takes a class or id<Protocol>, not ${quote(options.base)}.`, options.base);
    }
    unit.source.use(base);
    const initializer = primaryInitializer(unit, base.name);
    if (!initializer)
      throw new InputError(
        `${base.name} has no initializer that the factory could call. Choose another --base.`,
        options.base,
      );
    const passed = withDistinctNames(initializer.parameters, ['key', 'registered']);
    const noun = uncapitalize(
      shortName(base.name === 'id' ? (base.protocols[0]?.name ?? '') : base.name, options.prefix),
    );
    const parameters = [
      { label: `${noun === 'class' ? 'object' : noun}ForKey`, type: objectType('NSString'), name: 'key' },
      ...relabelFirst(passed, (label) => uncapitalize(label.replace(/^init(?:With)?/, '')) || 'with'),
    ];
    const create = unit.declare(
      outsideFamilies(methodOf('+', { ...base, nullable: true, kindof: base.name !== 'id' }, '', parameters)),
    );
    unit.reserve('+registerClass:forKey:', '+classForKey:', '+allKeys');

    const tests = [
      ...(base.name === 'id' ? [] : [`![candidate isSubclassOfClass:${base.name}.class]`]),
      ...base.protocols.map(({ name }) => `![candidate conformsToProtocol:@protocol(${name})]`),
    ];
    const view = {
      base: spell(base),
      baseName: spell(base).replace(/ \*$/, ''),
      /** The type that `alloc` gives, so that the compiler picks the right initializer. */
      allocated: base.name === 'id' ? 'id' : `${base.name} *`,
      classFails: tests.join(' || '),
      entries: options.entry.map((text) => readEntry(unit, text, base)),
      create: {
        declaration: declarationOf(create),
        signature: signatureOf(create),
        message: messageOf({ ...initializer, parameters: passed }),
      },
      methods: declareMethods(unit, options.method),
    };
    return unit.blueprint(unit.files('factory'), view, () => ({
      label: parameters[0]?.label,
      rest:
        passed.length > 0 ? ` ${new Samples(unit).message({ ...create, parameters: parameters.slice(1) }).code}` : '',
      refusesNull: base.name !== 'NSObject',
    }));
  },
});
