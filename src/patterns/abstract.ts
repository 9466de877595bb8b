import { InputError } from '../base/errors.js';
import { readMethod } from '../objc/method.js';
import { checkName, withPrefix } from '../objc/names.js';
import { ANNOTATIONS, CLASS_OPTIONS, NEW_CLASS, STORYBOARD, SUPER_INIT } from './options.js';
import { definePattern, type FileSpec } from './pattern.js';
import { classTests } from './shared/class-tests.js';
import { ClassPlan } from './shared/class.js';
import { Samples } from './shared/samples.js';
import { declaredClass, listedNames, Unit } from './shared/unit.js';

const subclassNames = (options: { subclass: readonly string[]; prefix?: string }) =>
  listedNames(options.subclass).map((name) => withPrefix(name, options.prefix));

export const abstractClass = definePattern({
  name: 'abstract',
  group: 'Classes',
  summary: 'A base class whose subclasses must override its methods',
  subject: NEW_CLASS,
  propertyExample: 'name:NSString',
  options: {
    ...CLASS_OPTIONS,
    method: {
      type: 'list',
      placeholder: 'DECL',
      required: true,
      help: 'An abstract method',
      prompt: 'Abstract method, like - (double)area',
    },
    subclass: {
      type: 'list',
      placeholder: 'NAME',
      help: 'A subclass to write, with bodies to fill in',
      prompt: 'Subclass',
    },
    ...SUPER_INIT,
    ...STORYBOARD,
    ...ANNOTATIONS,
  },
  examples: [
    ['XYZShape', 'name:NSString', '--method', '- (double)area', '--subclass', 'XYZCircle', '--subclass', 'XYZSquare'],
  ],
  declares: (request) => [
    declaredClass(request),
    { kind: 'protocol', name: `${request.name}Subclass`, header: `"${request.name}.h"`, protocols: ['NSObject'] },
    ...subclassNames(request.options).map((name) => ({
      kind: 'class' as const,
      name,
      header: `"${name}.h"`,
      superclass: request.name,
      protocols: [],
    })),
  ],

  build(request, catalog) {
    const { options } = request;
    const unit = new Unit(request, catalog);
    const plan = new ClassPlan(unit, request, { parameters: true });
    const initializers = plan.initializers();
    const view = plan.view(initializers.view);
    const methods = options.method.map((text) => readMethod(text, catalog));
    const lifecycle = methods.find(({ selector }) => ['dealloc', 'load', 'initialize'].includes(selector));
    if (lifecycle)
      throw new InputError(
        `The runtime calls ${lifecycle.selector} on the base class, so it cannot be abstract. Leave it out.`,
      );

    const subclasses = subclassNames(options);
    const files = subclasses.flatMap((name): FileSpec[] => {
      unit.claimName('class', checkName(name, 'class name'), name);
      if (
        name === unit.name ||
        catalog.type(name)?.kind === 'value' ||
        name === plan.parent.name ||
        /^NS[A-Z]/.test(name)
      ) {
        throw new InputError(`${name} cannot be a subclass of ${unit.name}. Choose another name.`, name);
      }
      const data = {
        subclass: name,
        methods: view.methods.map((each) => ({ ...each, overrides: false, isPublic: true })),
      };
      return [
        { template: 'abstract/subclass-header', name: `${name}.h`, view: data },
        { template: 'abstract/subclass-implementation', name: `${name}.m`, view: data },
      ];
    });
    const declared = view.methods.map((each) => ({ ...each, isPublic: true }));
    const all = { ...view, methods: declared, isAbstract: true, subclassProtocol: `${unit.name}Subclass`, subclasses };
    return unit.blueprint([...unit.files('abstract'), ...files], all, () => ({
      message: classTests(unit, plan.slots, initializers).message,
      calls: methods.map((method) => ({ isClass: method.isClass, message: new Samples(unit).message(method).code })),
    }));
  },
});
