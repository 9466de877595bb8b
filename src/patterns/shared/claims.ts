/** The names that one class has used up, so that two things never get the same one. */
import { InputError, quote } from '../../base/errors.js';

const GENERATED = 'the generated code';

/** Kinds of name that may be any text, which messages put in quotes. */
const TEXTS = ['archive key', 'JSON key', 'key', 'string'] as const;

export type NameKind =
  (typeof TEXTS)[number] | 'selector' | 'name' | 'ivar' | 'case' | 'value' | 'code' | 'event' | 'class';

export class Claims {
  /** For each kind, who has each name. */
  private readonly kinds = new Map<NameKind, Map<string, string>>();

  constructor(private readonly owner: string) {}

  has(kind: NameKind, name: string): boolean {
    return this.kinds.get(kind)?.has(name) ?? false;
  }

  /** @param by The argument that needs the name. */
  take(kind: NameKind, name: string, by = GENERATED): void {
    let names = this.kinds.get(kind);
    if (!names) this.kinds.set(kind, (names = new Map<string, string>()));
    const other = names.get(name);
    if (other !== undefined) throw this.clash(kind, name, by, other);
    names.set(name, by);
  }

  private clash(kind: NameKind, name: string, by: string, other: string): InputError {
    const thing = `the ${kind} ${TEXTS.some((text) => text === kind) ? `'${name}'` : name}`;
    const [mine, theirs] = by === GENERATED ? [other, by] : [by, other];
    if (mine === GENERATED)
      return new InputError(`${this.owner} would need ${thing} twice. Choose another name or other options.`);
    const [rival, which] = theirs === GENERATED ? [GENERATED, 'it'] : [quote(theirs), 'one'];
    return new InputError(`${quote(mine)} and ${rival} both need ${thing}. Rename ${which}.`, mine);
  }
}
