/** A team's own generator: the class machinery, driven by a manifest. */
import { ANNOTATIONS, CLASS_OPTIONS, INITIALIZER_OPTIONS, NEW_CLASS, STORYBOARD } from './options.js';
import { definePattern, type OptionSpecs, type Pattern } from './pattern.js';
import { classTests } from './shared/class-tests.js';
import { ClassPlan } from './shared/class.js';
import { declaredClass, Unit } from './shared/unit.js';

export interface Manifest {
  name: string;
  summary: string;
  options: OptionSpecs;
  /** Templates in the generator's folder, each with what follows the type's name in its file's. */
  files: readonly { template: string; suffix: string }[];
  /** The default of `--super`. */
  superclass?: string;
}

export const CUSTOM_OPTIONS = { ...CLASS_OPTIONS, ...INITIALIZER_OPTIONS } as const;

export function customPattern(manifest: Manifest): Pattern {
  const superclass = { ...CLASS_OPTIONS.super, default: manifest.superclass ?? 'NSObject' };
  const required = Object.entries(manifest.options).flatMap(([name, spec]) =>
    spec.required ? [`--${name}`, Object.keys(spec.choices ?? {})[0] ?? 'value'] : [],
  );
  // A team's option of the same name keeps the meaning that its templates give it.
  const offered = Object.fromEntries(
    Object.entries({ ...STORYBOARD, ...ANNOTATIONS }).filter(([name]) => !(name in manifest.options)),
  );
  const withheld = Object.fromEntries(Object.keys(manifest.options).map((name) => [name, undefined]));
  const pattern = definePattern({
    name: manifest.name,
    group: 'Your team',
    summary: manifest.summary,
    subject: NEW_CLASS,
    propertyExample: 'title:NSString',
    options: { ...CUSTOM_OPTIONS, super: superclass },
    examples: [['XYZExample', 'title:NSString', ...required]],
    declares: (request) => [declaredClass(request)],

    build(given, catalog) {
      const request = { ...given, options: { ...given.options, ...withheld } };
      const unit = new Unit(request, catalog);
      const plan = new ClassPlan(unit, request, { parameters: true, attributes: ['validate'] });
      const initializers = plan.initializers();
      const files = manifest.files.map(({ template, suffix }) => ({
        template: `${manifest.name}/${template}`,
        name: unit.name + suffix,
      }));
      if (request.options.tests && !files.some(({ name }) => name.endsWith('Tests.m'))) {
        files.push({ template: 'class/tests', name: `${unit.name}Tests.m` });
      }
      return unit.blueprint(files, plan.view(initializers.view), () => classTests(unit, plan.slots, initializers));
    },
  });
  return { ...pattern, options: { ...manifest.options, ...pattern.options, ...offered } };
}
