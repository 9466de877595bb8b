import { containersOf } from '../objc/members.js';
import { capitalize, guessPrefix, shortName } from '../objc/names.js';
import { ANNOTATIONS, METHOD, NEW_CLASS } from './options.js';
import { definePattern } from './pattern.js';
import { readCase } from './shared/cases.js';
import { Claims } from './shared/claims.js';
import { declareMethods } from './shared/methods.js';
import { checkNotInherited } from './shared/overrides.js';
import { propertyView } from './shared/properties.js';
import { Samples } from './shared/samples.js';
import { checkSendable } from './shared/sendable.js';
import { declaredClass, Unit } from './shared/unit.js';

/** `XYZStorage` and `disk` give `XYZDiskStorage`. */
export function subclassName(name: string, prefix: string | undefined, caseName: string): string {
  const short = shortName(name, prefix);
  return (name.endsWith(short) ? name.slice(0, -short.length) : guessPrefix(name)) + capitalize(caseName) + short;
}

export const cluster = definePattern({
  name: 'cluster',
  group: 'Classes',
  summary: 'One public class with private concrete subclasses',
  subject: NEW_CLASS,
  options: {
    case: {
      type: 'list',
      placeholder: 'CASE',
      required: true,
      help: 'A concrete subclass, with the values that it takes',
      prompt: 'Case, like disk(URL:NSURL)',
    },
    method: {
      ...METHOD.method,
      help: 'A method that each subclass implements',
      prompt: 'Method, like - (NSData *)read',
    },
    ...ANNOTATIONS,
  },
  examples: [
    [
      'XYZStorage',
      '--case',
      'memory',
      '--case',
      'disk(URL:NSURL)',
      '--method',
      '- (nullable NSData *)dataForKey:(NSString *)key',
    ],
  ],
  declares: (request) => [declaredClass(request)],

  build(request, catalog) {
    const { options } = request;
    const unit = new Unit(request, catalog);
    unit.reserve('-initConcrete');
    const cases = options.case.map((text) =>
      readCase(unit, text, { suffix: unit.short, attributes: [], reserved: ['instance'] }),
    );
    const methods = declareMethods(unit, options.method);
    const root = containersOf(catalog, 'NSObject');
    for (const [index, { selector, isClass }] of methods.entries()) {
      const source = options.method[index] ?? '';
      if (selector === 'dealloc' || isClass)
        checkNotInherited(
          [{ selectors: [(isClass ? '+' : '-') + selector], source, instead: `${selector}Value` }],
          root,
        );
    }
    const concrete = cases.map(({ name, slots, doc, declaration, signature, source }) => {
      checkSendable(unit, slots);
      const accessors = new Claims(unit.name);
      for (const slot of slots) {
        for (const selector of [slot.getter, slot.setter]) accessors.take('selector', `-${selector}`, source);
        checkNotInherited([slot], root);
        if (unit.has(`-${slot.getter}`)) unit.claim(`-${slot.getter}`, source);
      }
      return {
        class: subclassName(unit.name, request.options.prefix, name),
        doc,
        declaration,
        signature,
        properties: slots.map((slot) => propertyView(unit, { ...slot, isReadonly: false, isWritable: true })),
      };
    });
    const view = {
      cases: concrete,
      methods,
      instanceMethods: methods.filter((each) => !each.isClass),
      classMethods: methods.filter((each) => each.isClass),
    };
    return unit.blueprint(unit.files('cluster'), view, () => ({
      constructors: cases.map(({ name, method }) => ({
        name: capitalize(name),
        message: new Samples(unit).message(method).code,
      })),
      selectors: view.instanceMethods.map((each) => each.selector),
    }));
  },
});
