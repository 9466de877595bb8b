/** Names the types of an import, so that none clashes and each keeps the name that it had before. */
import { withPrefix } from '../objc/names.js';
import type { Definition, Reading } from './shapes.js';
import { isSystemType } from './system-names.js';
import { upperCamel } from './words.js';

/** A type that an earlier import of the same input made. */
export interface KnownType {
  generator: string;
  /** Its name now, which the user may have changed. */
  name: string;
  origins: readonly string[];
}

export const typesByOrigin = (types: readonly KnownType[]): Map<string, KnownType> =>
  new Map(types.flatMap((type) => type.origins.map((origin) => [origin, type] as const)));

export interface NamingRules {
  prefix: string;
  /** The root's whole name, if the user gave one. */
  rootName?: string;
  known: readonly KnownType[];
  /** Whether the project has a type of this name. */
  isTaken(name: string): boolean;
  inLatinLetters: (text: string) => string;
}

/** A name grows with each parent that qualifies it, up to this. */
const LONGEST_QUALIFIER = 32;

/** Hints that say nothing without their parent. */
const VAGUE = /^(?:(?:data|item|value|entry|element|info|list)(?: Item)?|[^a-z]*)$/i;

const FALLBACKS = { model: 'Model', enum: 'Value', variant: 'Variant', collection: 'List' };

/** The name that a hint comes to where nothing is in its way. */
export function typeNameFor(hint: string, prefix: string): string {
  const word = upperCamel(hint, LONGEST_QUALIFIER).replace(/^(?=\d|$)/, 'Item');
  const isPrefixed = prefix !== '' && /^\w+$/.test(hint) && withPrefix(hint, prefix) === hint;
  return isPrefixed ? prefix + upperCamel(hint.slice(prefix.length), LONGEST_QUALIFIER) : prefix + word;
}

export class TypeNames {
  readonly notes: string[] = [];
  /** If none does, no constant for a property's key can clash with a type. */
  readonly someEndInKey: boolean;
  private readonly names = new Map<Definition, string>();
  /** In lower case, because each is also the name of a file. */
  private readonly used = new Set<string>();
  /** The earlier types that nothing in the input has been taken for yet, by name. */
  private readonly unclaimed: Map<string, KnownType>;

  constructor(
    { root, definitions }: Reading,
    private readonly rules: NamingRules,
  ) {
    this.unclaimed = new Map(rules.known.map((known) => [known.name, known]));
    for (const name of this.unclaimed.keys()) this.used.add(name.toLowerCase());
    this.claimByOrigin(definitions);
    if (root && rules.rootName !== undefined && !this.names.has(root)) this.give(root, rules.rootName);
    // Types that have a name in the input choose first.
    for (const definition of [...definitions.filter((each) => !each.parent), ...definitions])
      if (!this.names.has(definition)) this.choose(definition);
    this.someEndInKey = [...this.used].some((name) => name.endsWith('key'));
  }

  of(definition: Definition): string {
    return this.names.get(definition) as string;
  }

  /** Whether a type has this name, so that no constant can. */
  has(name: string): boolean {
    return this.isImported(name) || this.rules.isTaken(name);
  }

  isImported(name: string): boolean {
    return this.used.has(name.toLowerCase());
  }

  private claim(definition: Definition, known: KnownType | undefined): void {
    if (known?.generator === definition.kind && !this.names.has(definition) && this.unclaimed.delete(known.name))
      this.give(definition, known.name);
  }

  private claimByOrigin(definitions: readonly Definition[]): void {
    // Where types that shared a class have grown apart, the class stays with the first of them.
    const firsts = this.rules.known.map((known) => ({ ...known, origins: known.origins.slice(0, 1) }));
    for (const byOrigin of [typesByOrigin(firsts), typesByOrigin(this.rules.known)]) {
      for (const definition of definitions)
        for (const origin of definition.origins) this.claim(definition, byOrigin.get(origin));
    }
  }

  private choose(definition: Definition): void {
    const candidates = this.candidatesFor(definition);
    // A type that has moved within the input is known by its name.
    for (const name of candidates) this.claim(definition, this.unclaimed.get(name));
    if (this.names.has(definition)) return;
    const name = this.firstFree(definition, candidates);
    this.give(definition, name);
    if (!definition.parent && name !== candidates[0])
      this.notes.push(`The name ${candidates[0]} is taken, so that type is ${name}.`);
  }

  private give(definition: Definition, name: string): void {
    this.names.set(definition, name);
    this.used.add(name.toLowerCase());
    // A variant declares an enum of its cases.
    if (definition.kind === 'variant') this.used.add(`${name}Kind`.toLowerCase());
  }

  private candidatesFor(definition: Definition): string[] {
    const { parent, isQualified, kind } = definition;
    const { prefix, inLatinLetters } = this.rules;
    const hint = inLatinLetters(definition.hint);
    const plain = typeNameFor(hint, prefix);
    if (!parent) return [plain, plain + FALLBACKS[kind]];
    const whole = this.names.get(parent);
    const isShort = whole !== undefined && whole.length <= prefix.length + LONGEST_QUALIFIER;
    const qualifier = isShort
      ? whole
      : typeNameFor(inLatinLetters(parent.hint), prefix).slice(0, prefix.length + LONGEST_QUALIFIER);
    const qualified = qualifier + (upperCamel(hint) || 'Item');
    return isQualified || VAGUE.test(hint) ? [qualified, qualified + FALLBACKS[kind]] : [plain, qualified];
  }

  private firstFree({ kind }: Definition, candidates: readonly string[]): string {
    const isFree = (name: string) =>
      !this.has(name) && !isSystemType(name) && !(kind === 'variant' && this.has(`${name}Kind`));
    return firstFree(candidates, isFree);
  }
}

/** The first of the names that is free, or else the last with a number. */
export function firstFree(candidates: readonly string[], isFree: (name: string) => boolean): string {
  const free = candidates.find(isFree);
  if (free !== undefined) return free;
  const stem = candidates.at(-1)?.replace(/\d$/, '$&_');
  let number = 2;
  while (!isFree(`${stem}${number}`)) number++;
  return `${stem}${number}`;
}
