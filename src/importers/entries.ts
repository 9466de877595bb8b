/** From shapes to the entries of a spec. */
import { unique } from '../base/text.js';
import { capitalize } from '../objc/names.js';
import { DELEGATE } from '../objc/ownership.js';
import { jsonKeyFor } from '../patterns/values/json-keys.js';
import { defaultLiteral } from './defaults.js';
import { IMPORT_LIMITS } from './limits.js';
import { caseCandidates, namesFor, propertyCandidates } from './member-names.js';
import { keyOfKeyless, type Member, quoted } from './members.js';
import {
  type Collection,
  type Definition,
  type Enumeration,
  type Field,
  innermost,
  isDefinition,
  isText,
  type Model,
  type Reading,
  type Shape,
  type Variant,
} from './shapes.js';
import type { TypeNames } from './type-names.js';

export type EntryOptions = Record<string, string | boolean>;

export interface Entry {
  generator: Definition['kind'];
  name: string;
  origins: string[];
  options: EntryOptions;
  /** Its properties or cases. */
  members: Member[];
  /** Whether it is a collection whose samples had no element to learn from. */
  isUnseen?: boolean;
}

/** The key of the list that holds an entry's members. */
export const listKeyOf = (generator: string): string => (generator === 'model' ? 'properties' : 'case');

function docOf(description: string | undefined): string | undefined {
  const text = description
    ?.replace(/\r\n?/g, '\n')
    .replace(/[^\P{Cc}\n]|\p{Cs}/gu, ' ')
    .trim();
  if (!text || text.length <= IMPORT_LIMITS.descriptionLength) return text || undefined;
  return `${text.slice(0, IMPORT_LIMITS.descriptionLength).replace(/\s\S{0,40}$|\p{Cs}$/u, '')} …`;
}

/** Escapes may make the text six times as long, and a declaration has a limit. */
function docAttribute(doc: string): string {
  const written = quoted(doc);
  return written.length <= 2 * IMPORT_LIMITS.descriptionLength
    ? `doc=${written}`
    : docAttribute(doc.slice(0, doc.length >> 1));
}

const isFreeform = ({ kind }: Shape) => kind === 'any' || kind === 'unseen';

/** Whether its property holds an object, and does not copy it. */
function isRetained(shape: Shape, isOptional: boolean): boolean {
  if (shape.kind === 'enum') return isOptional;
  if (shape.kind !== 'leaf') return isDefinition(shape);
  if (shape.type === 'NSString' || shape.type === 'NSData') return false;
  return isOptional || isText(shape) || shape.type === 'NSDecimalNumber';
}

class EntryWriter {
  readonly notes: string[] = [];
  private readonly memberNames = new Map<Definition, string[]>();
  private takenConstants?: Set<string>;

  constructor(
    private readonly types: TypeNames,
    private readonly inLatinLetters: (text: string) => string,
  ) {}

  /** A model's names are settled before any enum's, since a case gives way more gracefully. */
  propertyNames(model: Model): string[] {
    const known = this.memberNames.get(model);
    if (known) return known;
    const inherited = new Set<string>();
    for (let above = model.superclass; above; above = above.superclass)
      for (const name of this.propertyNames(above)) inherited.add(name);
    const isFlag = (shape?: Shape) => shape?.kind === 'leaf' && shape.type === 'BOOL';
    const names = namesFor(
      model.fields.map(({ key }) => key),
      (key, index) => propertyCandidates(this.inLatinLetters(key), isFlag(model.fields[index]?.shape)),
      (name) =>
        !inherited.has(name) && !(this.types.someEndInKey && this.types.isImported(this.keyConstant(model, name))),
    );
    this.memberNames.set(model, names);
    return names;
  }

  private keyConstant(model: Definition, property: string): string {
    return `${this.types.of(model)}${capitalize(property)}Key`;
  }

  /** The C names that models have for their keys, and that enums have taken. */
  private get constants(): Set<string> {
    return (this.takenConstants ??= new Set(
      [...this.memberNames].flatMap(([model, names]) => names.map((name) => this.keyConstant(model, name))),
    ));
  }

  private caseNames(definition: Enumeration | Variant): string[] {
    const known = this.memberNames.get(definition);
    if (known) return known;
    const isEnum = definition.kind === 'enum';
    const constant = (name: string) => `${this.types.of(definition)}${isEnum ? '' : 'Kind'}${capitalize(name)}`;
    const names = namesFor(
      isEnum ? definition.values : definition.cases.map(({ wireName }) => wireName),
      (wireName) => caseCandidates(this.inLatinLetters(wireName)),
      (name) => !this.constants.has(constant(name)) && !this.types.has(constant(name)) && (isEnum || name !== 'key'),
    );
    for (const name of names) this.constants.add(constant(name));
    this.memberNames.set(definition, names);
    return names;
  }

  private spell(shape: Shape): string {
    if (isDefinition(shape)) return this.types.of(shape);
    switch (shape.kind) {
      case 'any':
      case 'unseen':
        return 'id';
      case 'leaf':
        return shape.type;
      case 'array':
        return `NSArray<${this.spell(shape.element)}>`;
      case 'dictionary':
        return `NSDictionary<NSString, ${this.spell(shape.element)}>`;
    }
  }

  private defaultOf({ shape, default: given }: Field): string | undefined {
    if (!given || given.value === null) return undefined;
    const { value, place } = given;
    const literal = defaultLiteral(
      value,
      shape,
      (each, wireName) => this.caseNames(each)[each.values.indexOf(wireName)],
    );
    if (literal === undefined) this.notes.push(`${place} is no literal of the property's type, so it has no default.`);
    return literal;
  }

  private property(field: Field, name: string): Member {
    const { shape } = field;
    const key = field.isInline ? keyOfKeyless(name) : field.key;
    const inner = innermost(shape);
    const doc = docOf(field.doc);
    const attributes = [];
    if (isFreeform(inner)) attributes.push('freeform');
    if (field.isInline) attributes.push('json-inline');
    if (inner.kind === 'leaf' && inner.date) attributes.push(`date=${inner.date}`);
    if (field.isSecret) attributes.push('redact');
    const initial = this.defaultOf(field);
    const isOptional = initial === undefined ? field.isOptional : !!field.isNullable;
    if (DELEGATE.test(name) && isRetained(shape, isOptional)) attributes.push('strong');
    if (doc) attributes.push(docAttribute(doc));
    return { key, name, type: this.spell(shape), isOptional, initial, attributes, isUnseen: inner.kind === 'unseen' };
  }

  private modelOptions({ superclass, tag, wireName }: Model): EntryOptions {
    const options: EntryOptions = { json: true };
    if (superclass) options.super = this.types.of(superclass);
    if (tag !== undefined) options['json-tag'] = tag;
    if (wireName !== undefined) options['json-name'] = wireName;
    return options;
  }

  private collectionOptions({ contents }: Collection): EntryOptions {
    const inner = innermost(contents);
    const options: EntryOptions = { of: this.spell(contents.element), immutable: true, json: true };
    if (contents.kind === 'dictionary') options.kind = 'dictionary';
    if (isFreeform(inner)) options.freeform = true;
    if (inner.kind === 'leaf' && inner.date) options['json-dates'] = inner.date;
    return options;
  }

  private contentsOf(definition: Definition): Pick<Entry, 'options' | 'members' | 'isUnseen'> {
    const caseOf = (owner: Enumeration | Variant, key: string, index: number, type: string): Member => {
      return { key, name: this.caseNames(owner)[index] as string, type, isOptional: false, attributes: [] };
    };
    switch (definition.kind) {
      case 'model': {
        const names = this.propertyNames(definition);
        const members = definition.fields.map((field, index) => this.property(field, names[index] as string));
        return { options: this.modelOptions(definition), members };
      }
      case 'enum':
        return { options: {}, members: definition.values.map((value, index) => caseOf(definition, value, index, '')) };
      case 'variant': {
        const members = definition.cases.map(({ wireName, model }, index) =>
          caseOf(definition, wireName, index, `((json-inline) value:${this.types.of(model)})`),
        );
        return { options: { json: true, 'json-tag': definition.tag }, members };
      }
      case 'collection': {
        const isUnseen = definition.contents.element.kind === 'unseen';
        return { options: this.collectionOptions(definition), members: [], isUnseen };
      }
    }
  }

  entry(definition: Definition): Entry {
    const { options, members, isUnseen } = this.contentsOf(definition);
    const doc = docOf(definition.doc);
    const { kind: generator, origins } = definition;
    return {
      generator,
      name: this.types.of(definition),
      origins,
      options: doc ? { doc, ...options } : options,
      members,
      isUnseen,
    };
  }
}

export function entriesOf(
  { definitions }: Reading,
  types: TypeNames,
  inLatinLetters: (text: string) => string,
): { entries: Entry[]; notes: string[] } {
  const writer = new EntryWriter(types, inLatinLetters);
  for (const definition of definitions) if (definition.kind === 'model') writer.propertyNames(definition);
  return { entries: definitions.map((definition) => writer.entry(definition)), notes: writer.notes };
}

const KEY_STYLES = ['camelCase', 'snake_case', 'kebab-case', 'PascalCase'];

/** The style in which the fewest keys have to be spelt out. A tie goes to the one that entries have unasked. */
export function keyStyleOf(entries: readonly Entry[], inherited = 'camelCase'): string {
  const models = entries.filter(({ generator }) => generator === 'model');
  let [best, fewest] = [inherited, Infinity];
  for (const style of unique([inherited, ...KEY_STYLES])) {
    let exceptions = 0;
    const isOneTooMany = ({ key, name }: Member) => jsonKeyFor(name, style) !== key && ++exceptions >= fewest;
    const isWorse = models.some(({ members }) => members.some(isOneTooMany));
    if (!isWorse) [best, fewest] = [style, exceptions];
    if (fewest === 0) break;
  }
  return best;
}
