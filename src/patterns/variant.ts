import { refuse } from '../base/errors.js';
import { methodOf, relabelFirst, signatureOf } from '../objc/method.js';
import { capitalize, Scope } from '../objc/names.js';
import { declare } from '../objc/spelling.js';
import { stringLiteral } from '../base/text.js';
import { type BlockType, VOID } from '../objc/types.js';
import { JSON_OPTION, METHOD, NEW_CLASS } from './options.js';
import { definePattern } from './pattern.js';
import { type Case, readCase } from './shared/cases.js';
import { declareMethods } from './shared/methods.js';
import { stored, typeNames, variableOf } from './shared/properties.js';
import { Samples } from './shared/samples.js';
import { declaredClass, Unit } from './shared/unit.js';
import { Coding } from './values/coding.js';
import { comparisonsOf, descriptionOf } from './values/equality.js';
import { type Field, ivarOf } from './values/field.js';
import { Json, namedTypes } from './values/json.js';
import { VALUE_PROTOCOLS, VALUE_SELECTORS } from './values/protocols.js';

const handlerType = ({ slots }: Case): BlockType => ({
  kind: 'block',
  returns: VOID,
  parameters: slots.map(({ type, local }) => ({ type, name: local })),
  noescape: true,
  nullable: false,
});

function fieldsOf(unit: Unit, each: Case): Field[] {
  return each.slots.map((slot) => {
    if (slot.ownership === 'weak' || slot.ownership === 'unsafe_unretained')
      refuse(slot.source, `a case owns its values. Make '${slot.name}' (strong).`);
    const key = slot.attributes.has('key') ? slot.key : `${each.name}.${slot.name}`;
    const field = { ...slot, key, storage: each.name + capitalize(slot.name) };
    unit.claimName('ivar', ivarOf(field), each.source);
    return field;
  });
}

export const variant = definePattern({
  name: 'variant',
  group: 'Values',
  summary: 'One of several cases, each with values of its own',
  subject: NEW_CLASS,
  options: {
    case: {
      type: 'list',
      placeholder: 'CASE',
      required: true,
      help: 'A case, with the values that it carries',
      prompt: 'Case, like loaded(data:NSData)',
    },
    ...JSON_OPTION,
    ...METHOD,
  },
  examples: [
    [
      'XYZLoadState',
      '--case',
      'idle',
      '--case',
      'loaded(data:NSData)',
      '--case',
      'failed(error:NSError, attempts:NSInteger)',
    ],
  ],
  declares: (request) => [{ ...declaredClass(request, VALUE_PROTOCOLS), final: true, json: request.options.json }],
  needs: ({ options }) => [{ option: 'json', types: options.json ? namedTypes(options.case) : [] }],

  build(request, catalog) {
    const { options } = request;
    const unit = new Unit(request, catalog);
    unit.reserve(...VALUE_SELECTORS, `-isEqualTo${unit.short}:`, ...(options.json ? ['-JSONObject'] : []));
    const rules = { suffix: '', attributes: ['transient', 'key', 'was', 'json'], reserved: ['result'] };
    const cases = options.case.map((text) => readCase(unit, text, rules));
    const names = typeNames(
      unit,
      cases.flatMap(({ slots }) => slots),
    );
    const blocks = new Scope(names);
    const parameters = cases.map((each) => ({
      label: each.name,
      type: handlerType(each),
      name: blocks.take(each.name),
    }));
    const match = unit.declare(
      methodOf(
        '-',
        VOID,
        '',
        relabelFirst(parameters, (label) => `match${capitalize(label)}`),
      ),
    );

    const coding = new Coding(unit, new Scope(['coder', 'kind', ...names]));
    const kindKey = coding.ownKey('Kind', 'kind');
    const json = options.json ? new Json(unit, new Scope(['JSON', 'error', 'kind', ...names])) : undefined;
    const views = cases.map((each, index) => {
      const fields = fieldsOf(unit, each);
      const values = fields.filter((field) => !field.attributes.has('transient'));
      const typed = values.find((field) => json && field.jsonKey === 'type');
      if (typed) refuse(typed.source, "the JSON key 'type' names the case. Give this value another with (json=…).");
      return {
        name: each.name,
        literal: stringLiteral(each.name),
        constant: unit.symbol(`Kind${capitalize(each.name)}`, each.source),
        declaration: each.declaration,
        signature: each.signature,
        block: parameters[index]?.name,
        fields: fields.map((field) => ({
          ivar: ivarOf(field),
          declarator: variableOf(field, ivarOf(field)),
          value: stored(field, field.local),
        })),
        defaults: fields.flatMap((field) =>
          values.includes(field) || field.start === undefined ? [] : { ivar: ivarOf(field), value: field.start },
        ),
        comparisons: comparisonsOf(values),
        described: descriptionOf(values),
        coded: values.map((field) => coding.field(field)),
        converted: json ? values.map((field) => json.field(field, `${each.name}.`)) : [],
      };
    });

    const view = {
      kindType: unit.symbol('Kind'),
      cases: views,
      match: signatureOf(match),
      comparisons: views.flatMap((each) => each.comparisons),
      coding: { ...coding.view(), kindKey, version: null },
      json: json ? json.view() : null,
      methods: declareMethods(unit, options.method),
    };
    return unit.blueprint(unit.files('variant'), view, () => ({
      cases: cases.map((each, index) => {
        const { code, isValue } = new Samples(unit).message(each.method);
        const head = each.slots.map(({ type }, at) => declare(type, `value${at + 1}`)).join(', ');
        return {
          name: each.name,
          capitalizedName: capitalize(each.name),
          message: code,
          isValue,
          label: match.parameters[index]?.label,
          blockHead: head ? `^(${head})` : '^',
        };
      }),
    }));
  },
});
