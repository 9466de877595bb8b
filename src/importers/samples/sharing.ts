/** Gives objects of equal shape one class. */
import { checkTypeCount, type Field, isContainer, type Leaf, leaf, type Model, type Shape } from '../shapes.js';
import { type KnownType, typesByOrigin } from '../type-names.js';
import { wordsIn } from '../words.js';

function unifyLeaves(a: Leaf, b: Leaf): Leaf | undefined {
  if (a.type === b.type) return a.date === b.date ? a : undefined;
  const types = [a.type, b.type];
  if (!types.includes('NSInteger')) return undefined;
  const wider = types.find((type) => type === 'int64_t' || type === 'double');
  return wider && leaf(wider);
}

/** The shape that holds the values of both, if that costs neither its meaning. */
function unify(a: Shape, b: Shape): Shape | undefined {
  if (a === b || b.kind === 'unseen') return a;
  if (a.kind === 'unseen') return b;
  if (a.kind === 'leaf' && b.kind === 'leaf') return unifyLeaves(a, b);
  if (!isContainer(a) || !isContainer(b) || a.kind !== b.kind) return undefined;
  const element = unify(a.element, b.element);
  return element && { kind: a.kind, element };
}

function unifyFields(known: Model, other: Model): Field[] | undefined {
  const others = new Map(other.fields.map((field) => [field.key, field]));
  const fields = [];
  for (const field of known.fields) {
    const twin = others.get(field.key);
    const shape = twin && unify(field.shape, twin.shape);
    if (!shape) return undefined;
    fields.push({ key: field.key, shape, isOptional: field.isOptional || twin.isOptional });
  }
  return fields;
}

/** `billing_address` and `shipping_address` are both an `address`. */
function commonHint(first: string, second: string): string {
  if (/[^ -~]/.test(first + second)) return first;
  const [a, b] = [wordsIn(first), wordsIn(second)];
  let count = 0;
  while (count < a.length && a.at(-1 - count)?.toLowerCase() === b.at(-1 - count)?.toLowerCase()) count++;
  const common = count > 0 ? a.slice(-count).join(' ') : '';
  return /^(?:item|\d.*)?$/i.test(common) ? first : common;
}

export class SharedModels {
  private readonly byKeys = new Map<string, Model[]>();
  private count = 0;
  /** For each place, the type that an earlier import gave it. */
  private readonly earlier: Map<string, KnownType>;

  constructor(known: readonly KnownType[]) {
    this.earlier = typesByOrigin(known);
  }

  /** Two classes stay two when their shapes come to be equal, since the user's code knows both. */
  private wereApart(a: Model, b: Model): boolean {
    if (this.earlier.size === 0) return false;
    return new Set([...a.origins, ...b.origins].flatMap((origin) => this.earlier.get(origin) ?? [])).size > 1;
  }

  /** An earlier model that now stands for this one too, or else this one. */
  share(model: Model): Model {
    const keys = JSON.stringify(model.fields.map(({ key }) => key).sort());
    const candidates = this.byKeys.get(keys) ?? [];
    for (const known of candidates) {
      const fields = unifyFields(known, model);
      if (!fields || this.wereApart(known, model)) continue;
      known.fields = fields;
      known.origins.push(...model.origins);
      known.hint = commonHint(known.hint, model.hint);
      return known;
    }
    checkTypeCount(++this.count);
    this.byKeys.set(keys, [...candidates, model]);
    return model;
  }
}
