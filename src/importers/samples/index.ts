/** Finds the types of JSON samples, by looking at all the values that stand at one place together. */
import { InputError } from '../../base/errors.js';
import { isArray, isNumber, isObject, isString, type Json, type JsonObject, pointerTo, typeOf } from '../json.js';
import {
  ANY,
  type Container,
  type Definition,
  definitionsFrom,
  isContainer,
  isTooDeep,
  leaf,
  type Model,
  type Reading,
  type Shape,
  UNSEEN,
} from '../shapes.js';
import type { Source } from '../source.js';
import type { KnownType } from '../type-names.js';
import { elementHint } from '../words.js';
import { columnsOf, isDictionary, recursiveKeys, withDescendants } from './objects.js';
import { shapeOfNumbers, shapeOfStrings } from './scalars.js';
import { SharedModels } from './sharing.js';

interface Place {
  /** A JSON pointer in which `*` stands for every element. */
  pointer: string;
  hint: string;
  parent?: Definition;
}

class Inference {
  readonly notes: string[] = [];

  constructor(private readonly models: SharedModels) {}

  /** @param values None of them null. */
  shapeOf(values: readonly Json[], place: Place): Shape {
    if (values.length === 0) return UNSEEN;
    if (values.every(isString)) return shapeOfStrings(values);
    if (values.every((value) => typeof value === 'boolean')) return leaf('BOOL');
    if (values.every(isArray)) return this.container('array', values.flat(), place);
    if (values.every(isObject)) return this.shapeOfObjects(values, place);
    if (values.every(isNumber))
      return shapeOfNumbers(values) ?? this.freeform(place, 'has a number that no type holds exactly');
    return this.freeform(place, `has values of several types (${[...new Set(values.map(typeOf))].join(', ')})`);
  }

  private freeform({ pointer }: Place, reason: string): Shape {
    this.notes.push(`${pointer} ${reason}, so it is freeform.`);
    return ANY;
  }

  private container(kind: Container['kind'], values: readonly Json[], outer: Place): Container {
    const place = { ...outer, pointer: `${outer.pointer}/*`, hint: elementHint(outer.hint.replace(/ Item$/, '')) };
    if (values.includes(null))
      return { kind, element: this.freeform(place, 'can be null, which a typed collection cannot hold') };
    const element = this.shapeOf(values, place);
    return { kind, element: isTooDeep(element) ? this.freeform(place, 'is nested too deeply for a type') : element };
  }

  private shapeOfObjects(objects: readonly JsonObject[], place: Place): Shape {
    const own = columnsOf(objects);
    if (isDictionary(own, objects.length)) return this.container('dictionary', [...own.values()].flat(), place);

    const branches = recursiveKeys(own);
    const tree = branches.length > 0 ? withDescendants(objects, branches) : undefined;
    const model: Model = {
      kind: 'model',
      origins: [place.pointer],
      hint: place.hint,
      parent: place.parent,
      fields: [],
    };
    for (const [key, column] of tree ? columnsOf(tree) : own) {
      const values = column.filter((value) => value !== null);
      const isOptional = values.length < (tree ?? objects).length;
      if (tree && branches.includes(key)) {
        model.fields.push({ key, isOptional, shape: values.some(isArray) ? { kind: 'array', element: model } : model });
      } else {
        const shape = this.shapeOf(values, { pointer: pointerTo(place.pointer, key), hint: key, parent: model });
        model.fields.push({ key, isOptional, shape });
      }
    }
    // The root keeps its name to itself.
    return place.pointer === '#' ? model : this.models.share(model);
  }
}

function checkRoots(samples: readonly Source[]): void {
  const types = samples.map(({ value }) => typeOf(value));
  for (const [index, { file }] of samples.entries()) {
    const type = types[index];
    if (type !== 'object' && type !== 'array')
      throw new InputError(
        `${file} holds only ${type === 'null' ? type : `a ${type}`}. A sample is an object or an array.`,
      );
    if (type !== types[0])
      throw new InputError(`${samples[0]?.file} holds an ${types[0]} and ${file} an ${type}. Import them separately.`);
  }
}

/** @param hint What the samples are of. */
export function readSamples(samples: readonly Source[], hint: string, known: readonly KnownType[]): Reading {
  checkRoots(samples);
  const inference = new Inference(new SharedModels(known));
  const shape = inference.shapeOf(
    samples.map(({ value }) => value),
    { pointer: '#', hint },
  );
  const root = isContainer(shape)
    ? ({ kind: 'collection', origins: ['#'], hint, contents: shape } satisfies Definition)
    : (shape as Model);
  return { root, definitions: definitionsFrom([root]), notes: inference.notes };
}
