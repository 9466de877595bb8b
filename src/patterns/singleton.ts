import { InputError } from '../base/errors.js';
import { capitalize, checkName, methodFamily } from '../objc/names.js';
import { ANNOTATIONS, CLASS_OPTIONS, NEW_CLASS } from './options.js';
import { definePattern } from './pattern.js';
import { settableSamples } from './shared/class-tests.js';
import { ClassPlan } from './shared/class.js';
import { startingValues } from './shared/initializers.js';
import { checkNotInherited } from './shared/overrides.js';
import { declaredClass, Unit } from './shared/unit.js';

const isFinal = (style: string) => style !== 'open' && style !== 'per-subclass';

export const singleton = definePattern({
  name: 'singleton',
  group: 'Classes',
  summary: 'One shared instance that any thread may use',
  subject: NEW_CLASS,
  propertyExample: 'retryLimit:NSInteger=3',
  options: {
    style: {
      type: 'string',
      placeholder: 'STYLE',
      default: 'once',
      help: 'How the instance is shared',
      prompt: 'Style',
      choices: {
        once: 'one instance; init and subclasses are ruled out',
        open: 'a shared instance, and ordinary ones for tests',
        strict: 'alloc, new and copy all give the one instance',
        'per-subclass': 'one instance for each class of a hierarchy',
        resettable: 'can be released and made anew',
      },
    },
    accessor: {
      type: 'string',
      placeholder: 'NAME',
      default: 'sharedInstance',
      help: 'The class property that gives the instance',
    },
    ...CLASS_OPTIONS,
    ...ANNOTATIONS,
  },
  examples: [
    ['XYZSession', 'userName:NSString?', 'retryLimit:NSInteger=3', 'history:NSMutableArray<NSString>'],
    ['XYZCache', '--style', 'resettable', '--accessor', 'defaultCache'],
  ],
  declares: (request) => [{ ...declaredClass(request), final: isFinal(request.options.style) }],

  build(request, catalog) {
    const { style, accessor } = request.options;
    const unit = new Unit(request, catalog);
    const plan = new ClassPlan(unit, request, { threadSafe: true, protocols: style === 'strict' ? ['NSCopying'] : [] });
    if (plan.parent.primary.selector !== 'init' || plan.parent.others.length > 0) {
      throw new InputError(
        `A singleton is made with -init, which is not the one way into ${plan.parent.name}. Choose another --super.`,
      );
    }
    if (methodFamily(checkName(accessor, 'accessor name'))) {
      throw new InputError(`ARC takes +${accessor} to return a new object. Try --accessor sharedInstance.`, accessor);
    }
    checkNotInherited(
      [{ selectors: [`+${accessor}`], source: `--accessor ${accessor}`, instead: 'sharedInstance' }],
      plan.parent.ancestors,
    );
    unit.claim(`+${accessor}`, `--accessor ${accessor}`);
    const reset = `reset${capitalize(accessor)}`;
    if (style === 'resettable') unit.reserve(`+${reset}`);
    if (style === 'strict') unit.reserve('+allocWithZone:', '-copyWithZone:', '-mutableCopyWithZone:', '-isSetUp');
    const hidesInit = style === 'once' || style === 'resettable';
    const initializer = hidesInit ? 'initSharedInstance' : 'init';
    unit.reserve(`-${initializer}`);

    const view = {
      accessor,
      reset,
      initializer,
      hidesInit,
      isFinal: isFinal(style),
      style: {
        once: style === 'once',
        open: style === 'open',
        strict: style === 'strict',
        perSubclass: style === 'per-subclass',
        resettable: style === 'resettable',
      },
      needsSwiftName: accessor !== 'shared' && !unit.has('+shared'),
      storage: style === 'resettable' ? unit.symbol('SharedInstance') : null,
      defaults: startingValues(plan.slots),
      ...plan.view(null),
    };
    if (style === 'strict') view.ivars.push('BOOL _isSetUp');
    return unit.blueprint(unit.files('singleton'), view, () => ({ settable: settableSamples(unit, plan.slots) }));
  },
});
