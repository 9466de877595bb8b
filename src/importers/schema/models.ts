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
  lineageOf,
  type Model,
  type Shape,
  type Variant,
} from '../shapes.js';
import { firstFree } from '../type-names.js';
import { branchesUnder, isConditional, saysType } from './branches.js';
import { isNamed, type Schema } from './compose.js';
import type { Converter, Subject } from './convert.js';
import type { Node } from './nodes.js';
import { commonShape } from './scalars.js';
import { canBeOption, isUnion, tagKeyOf } from './tags.js';

/** Keywords with which a property may bring a type of its own. */
const MAY_DEFINE = ['enum', 'properties', 'items', 'oneOf', 'anyOf', 'allOf'];

const isBase = (node: Node) => tagKeyOf(node) !== undefined && !isUnion(node);

export class Models {
  /** A model's fields are read only once it is known to be used. That also lets it hold itself. */
  private readonly incomplete = new Set<Definition>();
  private readonly subjects = new Map<Definition, Subject>();
  private readonly byNode = new Map<Node, Model[]>();
  /** The fields that only a branch or a condition names, and that another may therefore give another type. */
  private readonly conditional = new Set<Field>();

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
    this.incomplete.add(model);
    this.subjects.set(model, subject);
    this.byNode.set(subject.node, [...this.madeFrom(subject.node), model]);
    return model;
  }

  madeFrom(node: Node): readonly Model[] {
    return this.byNode.get(node) ?? [];
  }

  partsOf(model: Model): readonly Node[] {
    return this.subjects.get(model)?.schema.parts ?? [];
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
    if (family[0]?.tag !== tag) return;
    const rival = family.find((member) => member.wireName === wireName);
    // That class will be reading this one's JSON.
    if (rival) return converter.refinements.add(rival, schema.parts);
    Object.assign(model, { superclass: parent, wireName });
    (parent.subclasses ??= []).push(model);
    if (aliases.length > 0)
      converter.note(node, `has several values for ${quote(tag)}, and a subclass reads only ${quote(wireName)}`);
  }

  /** Properties that only a branch or a condition names, with the schemas that each may have. */
  private conditionalProperties({ schema, node }: Subject): Map<string, Node[][]> {
    const { composer } = this.converter;
    const found = new Map<string, Node[][]>();
    for (const branch of branchesUnder(schema, node, composer)) {
      for (const [key, nodes] of composer.schemaOf([branch]).properties)
        found.set(key, [...(found.get(key) ?? []), nodes]);
    }
    return found;
  }

  /** Reads the fields of a model that this made. */
  complete(model: Definition): void {
    const subject = this.subjects.get(model);
    if (!subject || model.kind !== 'model' || !this.incomplete.delete(model)) return;
    const { composer, refinements } = this.converter;
    const { schema, node } = subject;
    const ancestors = lineageOf(model).slice(1);
    for (const ancestor of ancestors) this.complete(ancestor);
    const inherited = ancestors.flatMap(({ fields }) => fields);
    for (const { key, shape } of inherited) refinements.add(shape, schema.properties.get(key) ?? []);
    if (isConditional(schema)) refinements.add(model, [...schema.parts, ...branchesUnder(schema, node, composer)]);
    const taken = new Set([...inherited.map(({ key }) => key), (ancestors.at(-1) ?? model).tag]);
    const isNew = (key: string) => !taken.has(key) && taken.add(key);

    // A subclass in another file is known only from the mapping.
    for (const [wireName, subclass] of model.tag === undefined ? [] : this.converter.tags.mappingOf(node)) {
      if (subclass) this.converter.valueOf([subclass], model);
      if (!subclass || !composer.schemaOf([subclass]).parts.includes(node))
        this.converter.note(
          node,
          `maps ${quote(wireName)} to a schema that does not extend it, and so cannot read that`,
        );
    }

    const { required } = schema;
    for (const [key, nodes] of schema.properties) {
      const isForbidden = nodes.some(({ value }) => value === false);
      if (isNew(key) && !isForbidden) model.fields.push(this.field(model, key, nodes, required.has(key)));
    }
    for (const [key, alternatives] of this.conditionalProperties(subject)) {
      if (isNew(key)) this.addOptional(model, key, alternatives);
    }
    for (const key of required) {
      if (!taken.has(key) && canBeKey(key) && isNew(key)) model.fields.push({ key, shape: ANY, isOptional: true });
    }
    if (describesOtherKeys(schema)) this.keepWhole(model, node);
  }

  keepsWhole(model: Model): boolean {
    return lineageOf(model).some(({ fields }) => fields.some(({ isInline }) => isInline));
  }

  /** @param node The schema that allows other keys. */
  keepWhole(model: Model, node: Node): void {
    if (this.keepsWhole(model)) return;
    this.converter.note(
      node,
      'allows keys besides its properties, so the class keeps the whole object as freeform too',
    );
    model.fields.push(wholeObject(model.fields));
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

  /** @param alternatives The schemas that it has in each branch that names it. */
  addOptional(parent: Model, key: string, alternatives: readonly Node[][]): void {
    const fields = alternatives.map((nodes) => this.field(parent, key, nodes, false));
    const shape = this.either(fields, alternatives[0]?.[0] as Node);
    const field = { key, shape, isOptional: true, doc: fields[0]?.doc };
    this.conditional.add(field);
    parent.fields.push(field);
  }

  /** Makes room in a field for the type that one more branch gives it. */
  allowAlso(parent: Model, field: Field, node: Node): void {
    if (!this.conditional.has(field) || field.shape === ANY || !saysType(this.converter.composer.schemaOf([node])))
      return;
    const other = this.field(parent, field.key, [node], false);
    // Two classes become one with the keys of both.
    const areClasses = other.shape.kind === 'model' && field.shape.kind === 'model';
    if (!areClasses) field.shape = this.either([field, other], node);
  }

  private either(fields: readonly Field[], node: Node): Shape {
    return (
      commonShape(fields.map(({ shape }) => shape)) ??
      this.converter.freeform(node, 'has another type in another branch')
    );
  }
}

function wholeObject(others: readonly Field[]): Field {
  const doc = 'The object as it was read, with the keys that have no property.';
  const key = firstFree(['sourceJSON'], (each) => !others.some((field) => field.key === each));
  // It repeats every other value, secrets included, so it stays out of the description.
  return { key, shape: ANY_OBJECT, isOptional: false, isInline: true, isSecret: true, doc };
}

function describesOtherKeys(schema: Schema): boolean {
  const others = schema.get('additionalProperties') ?? schema.get('unevaluatedProperties');
  return others === true || isObject(others) || schema.having('patternProperties') !== undefined;
}
