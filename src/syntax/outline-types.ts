/**
 * What one header declares. Members are kept as source text, with comments removed and white space folded, for the
 * declaration parser to read when they are needed.
 */
export type Declared = (
  DeclaredInterface | DeclaredProtocol | DeclaredEnum | DeclaredStruct | DeclaredTypedef | DeclaredFunction
) & {
  /** The macros and attributes around it, each with its arguments. Absent if there are none. */
  macros?: string[];
};

export interface DeclaredMember {
  /** A whole `@property …` or `- (…)…` declaration with its macros (`NS_DESIGNATED_INITIALIZER`), without the `;`. */
  text: string;
  /** Whether it stands under `@optional`. */
  optional: boolean;
  /** Whether it stands between `NS_ASSUME_NONNULL_BEGIN` and `NS_ASSUME_NONNULL_END`. */
  audited: boolean;
}

export interface DeclaredInterface {
  kind: 'interface';
  name: string;
  /** Undefined for the class itself, empty for a class extension. */
  category?: string;
  superclass?: string;
  /** Names of its lightweight generic parameters. */
  typeParameters: string[];
  protocols: string[];
  /** Whether it carries `objc_subclassing_restricted`. */
  final: boolean;
  members: DeclaredMember[];
}

export interface DeclaredProtocol {
  kind: 'protocol';
  name: string;
  protocols: string[];
  members: DeclaredMember[];
}

export interface DeclaredEnum {
  kind: 'enum';
  name: string;
  /** The underlying type, where the header gives one. */
  backing?: string;
  /** True for `enum Name {…}` with no typedef, which must be spelt with its keyword. */
  tagOnly: boolean;
  cases: string[];
}

export interface DeclaredStruct {
  kind: 'struct';
  name: string;
  tagOnly: boolean;
  /** One entry a field. Undefined if the struct is opaque or has an array, bit-field, union or unnamed member. */
  fields?: { type: string; name: string }[];
}

/** Any other typedef: of a block, a scalar, an object pointer. */
export interface DeclaredTypedef {
  kind: 'typedef';
  name: string;
  /** The declaration without `typedef`, macros and `;`: `void (^Name)(BOOL done)`, `NSString *Name`. */
  text: string;
}

export interface DeclaredFunction {
  kind: 'function';
  name: string;
}

export interface Outline {
  declarations: Declared[];
  /** The first line that could not be parsed. Declarations that a syntax error touches are left out. */
  errorLine?: number;
}
