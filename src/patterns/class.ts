import { ANNOTATIONS, CLASS_OPTIONS, INITIALIZER_OPTIONS, NEW_CLASS, STORYBOARD } from './options.js';
import { definePattern } from './pattern.js';
import { classTests } from './shared/class-tests.js';
import { ClassPlan } from './shared/class.js';
import { ENTITY_OPTIONS, isEntity, withEntitySuperclass } from './shared/entity.js';
import { declaredClass, Unit } from './shared/unit.js';

export const plainClass = definePattern({
  name: 'class',
  group: 'Classes',
  summary: 'A class with a correct chain of initializers',
  subject: NEW_CLASS,
  propertyExample: 'name:NSString',
  options: {
    ...CLASS_OPTIONS,
    super: { ...CLASS_OPTIONS.super, prompt: 'Superclass' },
    ...ENTITY_OPTIONS,
    ...STORYBOARD,
    ...INITIALIZER_OPTIONS,
    factory: { ...INITIALIZER_OPTIONS.factory, prompt: 'Add a factory method?' },
    ...ANNOTATIONS,
  },
  examples: [
    ['XYZItem', 'name:NSString', 'quantity:NSInteger=1', '(privateset) addedOn:NSDate=[NSDate date]', '--factory'],
    ['XYZBadgeView', 'count:NSInteger=0', '--super', 'UIView'],
    ['XYZAccount', '(validate=age >= 18) age:NSInteger', '--failable'],
    ['XYZNote', 'text:NSString', 'created:NSDate=[NSDate date]', '--super', 'NSManagedObject', '--entity'],
  ],
  declares: (request) => [declaredClass(withEntitySuperclass(request))],

  build(given, catalog) {
    const request = withEntitySuperclass(given);
    const unit = new Unit(request, catalog);
    if (isEntity(request.options)) {
      const entity = new ClassPlan(unit, request, { attributes: ['validate'] });
      unit.test.add('<objc/runtime.h>');
      return unit.blueprint(unit.files('class'), entity.view(null));
    }
    const plan = new ClassPlan(unit, request, { parameters: true, attributes: ['validate'] });
    const initializers = plan.initializers();
    return unit.blueprint(unit.files('class'), plan.view(initializers.view), () =>
      classTests(unit, plan.slots, initializers),
    );
  },
});
