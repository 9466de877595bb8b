/** Schemas for objects that have properties, and the families that a discriminator makes of them. */
import { quote } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { isObject } from '../json.js';
import {
  ANY,
  ANY_OBJECT,
  canBeKey,
  type Definition,
  type Field,
  isDefinition,
  type Model,
  type Shape,
  type Variant,
} from '../shapes.js';
import { firstFree } from '../type-names.js';
import { isNamed, type Schema } from './compose.js';
import type { Converter, Subject } from './convert.js';
import type { Node } from './nodes.js';
import { commonShape } from './scalars.js';
import { branchesOf, canBeOption, isUnion, tagKeyOf } from './tags.js';

const lineageOf = (model: Model): Model[] => (model.superclass ? [model, ...lineageOf(model.superclass)] : [model]);

/** Keywords with which a property may bring a type of its own. */
const MAY_DEFINE = ['enum', 'properties', 'items', 'oneOf', 'anyOf', 'allOf'];

/** Keywords under which a schema may name further properties. */
const CONDITIONAL = ['oneOf', 'anyOf', 'then', 'else', 'dependentSchemas', 'dependencies'];

const isBase = (node: Node) => tagKeyOf(node) !== undefined && !isUnion(node);

export class Models {
  /** A model's fields are read only once it is known to be used. That also lets it hold itself. */
  private readonly incomplete = new Map<Definition, Subject>();

  constructor(private readonly converter: Converter) {}

  /** Undefined if the schema names no properties. */
  modelOf(subject: Subject): Shape | undefined {
    const { schema, node } = subject;
    const conditional = [...this.conditionalProperties(subject).keys()].filter((key) => !schema.properties.has(key));
    const keys = [...schema.properties.keys(), ...conditional];
    const isClosed =
      isNamed(node) && schema.get('additionalProperties') === false && !schema.having('patternProperties');
    if (keys.length === 0 && !isClosed && !schema.parts.some(isBase)) return undefined;
    if (keys.length > LIMITS.members || !keys.every(canBeKey))
      return this.converter.freeform(node, 'has keys that a class cannot have', ANY_OBJECT);
    const model = this.start(subject);
    this.joinFamily(model, subject);
    return model;
  }

  private start(subject: Subject): Model {
    const model: Model = { kind: 'model', ...subject.naming, fields: [] };
    this.incomplete.set(model, subject);
    return model;
  }

  /** The model of one branch of a union, with the properties that stand beside the union too. */
  caseOf(branch: Node, union: Subject, variant: Variant, wireName: string): Model | undefined {
    const { composer } = this.converter;
    const own = composer.schemaOf([branch]);
    const { properties } = own;
    const lacksShared = [...union.schema.properties.keys()].some((key) => key !== variant.tag && !properties.has(key));
    if (!lacksShared) {
      const { shape } = this.converter.valueOf([branch], { hint: wireName, parent: variant });
      return shape.kind === 'model' ? shape : undefined;
    }
    if (own.parts.some(isUnion)) return undefined;
    const origins = variant.origins.map((origin) => `${origin} ${wireName}`);
    const naming = { origins, hint: wireName, parent: variant, isQualified: true, doc: own.text('description') };
    return this.start({ schema: composer.schemaOf([branch, ...union.schema.parts]), node: branch, naming });
  }

  /** The nearest class that all these shapes are, or descend from. */
  commonBase(shapes: readonly Shape[]): Model | undefined {
    const [first, ...others] = shapes.map((shape) => (shape.kind === 'model' ? lineageOf(shape) : []));
    return first?.find((model) => others.every((lineage) => lineage.includes(model)));
  }

  private joinFamily(model: Model, { schema, node }: Subject): void {
    const { converter } = this;
    const base = schema.parts.findLast(isBase);
    const tag = base && tagKeyOf(base);
    if (!base || tag === undefined) return;
    const [wireName, ...aliases] = converter.tags.wireNamesOf(node, tag, base).filter(canBeOption);
    if (node === base) return void Object.assign(model, { tag, wireName });

    const isParent = (part: Node) =>
      part !== node && (part === base || (isNamed(part) && converter.composer.schemaOf([part]).parts.includes(base)));
    const parent = converter.valueOf([schema.parts.find(isParent) ?? base], model).shape;
    // A schema with no name has no value for the tag, so it is a class apart with all the properties.
    if (parent.kind !== 'model' || wireName === undefined) return;
    const family = lineageOf(parent).slice(-1);
    for (const member of family) family.push(...(member.subclasses ?? []));
    if (family[0]?.tag !== tag || family.some((member) => member.wireName === wireName)) return;
    Object.assign(model, { superclass: parent, wireName });
    (parent.subclasses ??= []).push(model);
    if (aliases.length > 0)
      converter.note(node, `has several values for ${quote(tag)}, and a subclass reads only ${quote(wireName)}`);
  }

  /** Properties that only a branch or a condition names, with the schemas that each may have. */
  private conditionalProperties({ schema, node }: Subject): Map<string, Node[][]> {
    const found = new Map<string, Node[][]>();
    if (!CONDITIONAL.some((keyword) => schema.having(keyword))) return found;
    const { composer } = this.converter;
    const branchesIn = (part: Node) => {
      const branches = branchesOf(part);
      // Its fellow cases add nothing to a case.
      const isOwnUnion = branches.some((each) => each === node || composer.coreOf(each) === node);
      const conditions = [part.child('then') ?? [], part.child('else') ?? []].flat();
      const dependents = [...part.membersOf('dependentSchemas'), ...part.membersOf('dependencies')];
      return [...(isOwnUnion ? [] : branches), ...conditions, ...dependents];
    };
    const branches = new Set(schema.parts.flatMap(branchesIn));
    for (const branch of branches) {
      const inner = composer.schemaOf([branch]);
      for (const [key, nodes] of inner.properties) found.set(key, [...(found.get(key) ?? []), nodes]);
      for (const each of inner.parts.flatMap(branchesIn)) branches.add(each);
    }
    return found;
  }

  /** Reads the fields of a model that this made. */
  complete(model: Definition): void {
    const subject = this.incomplete.get(model);
    if (!subject || model.kind !== 'model') return;
    this.incomplete.delete(model);
    const { schema, node } = subject;
    const ancestors = lineageOf(model).slice(1);
    for (const ancestor of ancestors) this.complete(ancestor);
    const inherited = ancestors.flatMap(({ fields }) => fields.map(({ key }) => key));
    const taken = new Set([...inherited, (ancestors.at(-1) ?? model).tag]);
    const isNew = (key: string) => !taken.has(key) && taken.add(key);

    // A subclass in another file is known only from the mapping.
    for (const [, subclass] of model.tag === undefined ? [] : this.converter.tags.mappingOf(node))
      if (subclass) this.converter.valueOf([subclass], model);

    const { required } = schema;
    for (const [key, nodes] of schema.properties) {
      const isForbidden = nodes.some(({ value }) => value === false);
      if (isNew(key) && !isForbidden) model.fields.push(this.field(model, key, nodes, required.has(key)));
    }
    for (const [key, alternatives] of this.conditionalProperties(subject)) {
      if (isNew(key)) model.fields.push(this.conditionalField(model, key, alternatives));
    }
    for (const key of required) {
      if (!taken.has(key) && canBeKey(key) && isNew(key)) model.fields.push({ key, shape: ANY, isOptional: true });
    }
    if (describesOtherKeys(schema) && !ancestors.some(({ fields }) => fields.some(({ isInline }) => isInline))) {
      this.converter.note(
        node,
        'allows keys besides its properties, so the class keeps the whole object as freeform too',
      );
      model.fields.push(wholeObject(model.fields));
    }
  }

  /** The named type that lists a property, which for one that `allOf` takes in is not the type at hand. */
  private declarer(property: Node | undefined): Definition | undefined {
    let owner = property?.parent?.parent;
    if (owner?.parent?.key === 'allOf') owner = owner.parent.parent;
    if (!owner || !isNamed(owner) || !MAY_DEFINE.some((keyword) => property?.get(keyword))) return undefined;
    const { shape } = this.converter.valueOf([owner], { hint: owner.key });
    return isDefinition(shape) ? shape : undefined;
  }

  private field(parent: Model, key: string, nodes: readonly Node[], isRequired: boolean): Field {
    const schema = this.converter.composer.schemaOf(nodes);
    const { shape, isNullable } = this.converter.valueOf(
      nodes,
      { hint: key, parent: this.declarer(nodes[0]) ?? parent },
      schema,
    );
    // Such a property is required in one direction only.
    const isOneWay = schema.get('readOnly') === true || schema.get('writeOnly') === true;
    const doc = schema.text('description');
    const initial = schema.having('default')?.child('default');
    return {
      key,
      shape,
      isNullable,
      isOptional: isNullable || !isRequired || isOneWay,
      default: initial && { value: initial.value, place: initial.place },
      doc: isDefinition(shape) && shape.doc === doc && schema.having('description') !== nodes[0] ? undefined : doc,
      isSecret: schema.get('format') === 'password',
    };
  }

  private conditionalField(parent: Model, key: string, alternatives: readonly Node[][]): Field {
    const fields = alternatives.map((nodes) => this.field(parent, key, nodes, false));
    const shape =
      commonShape(fields.map((field) => field.shape)) ??
      this.converter.freeform(alternatives[0]?.[0] as Node, 'has another type in another branch');
    return { key, shape, isOptional: true, doc: fields[0]?.doc };
  }
}

function wholeObject(others: readonly Field[]): Field {
  const doc = 'The object as it was read, with the keys that have no property.';
  const key = firstFree(['sourceJSON'], (each) => !others.some((field) => field.key === each));
  // It repeats every other value, secrets included, so it stays out of the description.
  return { key, shape: ANY_OBJECT, isOptional: false, isInline: true, isSecret: true, doc };
}

function describesOtherKeys(schema: Schema): boolean {
  const others = schema.get('additionalProperties');
  return others === true || isObject(others) || schema.having('patternProperties') !== undefined;
}
