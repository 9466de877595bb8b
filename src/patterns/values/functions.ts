/** The C functions that know nothing of one class. A file has those that it needs, or they all stand in a support file. */
import { about, refuse } from '../../base/errors.js';
import { checkName, checkWord, withPrefix } from '../../objc/names.js';
import type { Unit } from '../shared/unit.js';
import type { Conversion } from './options.js';

interface General {
  /** The partial that is its body. */
  template: string;
  returns: string;
  parameters: string;
  doc?: string;
  /** The others that it calls. */
  calls?: readonly string[];
}

const READING = 'id _Nullable JSON, NSString *path, NSError **error';
const READER = 'id _Nullable (*_Nonnull reader)(id _Nullable, NSString *, NSError **)';

/** By name without the prefix, each after those that it calls. */
export const GENERAL = {
  DecodingError: { template: 'coding/decoding-error', returns: 'NSError *', parameters: 'NSString *key' },
  FirstKeyPresent: {
    template: 'coding/first-key',
    returns: 'NSString *',
    parameters: 'NSCoder *coder, NSArray<NSString *> *keys',
    doc: "The first of a value's keys, current and former, that the archive has.",
  },
  DecodeNumber: {
    template: 'coding/decode-number',
    returns: 'NSNumber *_Nullable ',
    parameters: 'NSCoder *coder, NSString *key, char type',
    doc: "Reads a number as `type` ('q', 'd', 'B' or '@'), or else in whichever form an older archive has it.",
    calls: ['DecodingError'],
  },
  IsCollection: {
    template: 'coding/is-collection',
    returns: 'BOOL ',
    parameters: 'id _Nullable object, Class collectionClass, Class elementClass',
    doc: 'Whether an array or set holds only elements of one class.',
  },
  FreeformCopy: {
    template: 'json/freeform-copy',
    returns: 'id _Null_unspecified ',
    parameters: 'id _Nullable JSON',
    doc: 'A copy that is immutable at every depth, with null for the numbers that JSON lacks.',
  },
  JSONFailure: {
    template: 'json/failure',
    returns: 'id _Nullable ',
    parameters: 'NSString *path, NSString *reason, NSError **error',
    doc: 'Reports a value that cannot be read. Returns nil.',
  },
  JSONNestedFailure: {
    template: 'json/any-nested-failure',
    returns: 'id _Nullable ',
    parameters: 'NSError *_Nullable cause, NSString *path, NSError **error',
    doc: 'Reports the failure of the model at `path`. Returns nil.',
  },
  JSONReadArray: {
    template: 'json/any-array',
    returns: 'id _Nullable ',
    parameters: `${READING}, ${READER}`,
  },
  JSONReadDictionary: {
    template: 'json/any-dictionary',
    returns: 'id _Nullable ',
    parameters: `${READING}, ${READER}`,
  },
  JSONIsPresent: { template: 'json/is-present', returns: 'BOOL ', parameters: 'id _Nullable JSON' },
  JSONIsFilled: {
    template: 'json/is-filled',
    returns: 'BOOL ',
    parameters: `id _Nullable JSON, ${READER}`,
    doc: 'Whether there is a value. An empty string or array that `reader` refuses stands for none.',
  },
  JSONAtPath: {
    template: 'json/at-path',
    returns: 'id _Nullable ',
    parameters: 'id _Nullable JSON, NSArray<NSString *> *keys, BOOL skipsBlanks',
    doc: 'The value that the keys lead to, or nil. If something on the way is no object, one that every reader refuses.',
  },
  JSONSetAtPath: {
    template: 'json/set-at-path',
    returns: 'void ',
    parameters: 'NSMutableDictionary<NSString *, id> *JSON, NSArray<NSString *> *keys, id _Nullable value',
  },
  JSONAsNumber: {
    template: 'json/as-number',
    returns: 'id _Nullable ',
    parameters: 'id _Nullable JSON',
    doc: 'The number or boolean that a string spells. Anything else stays as it is.',
  },
  JSONAsString: {
    template: 'json/as-string',
    returns: 'id _Nullable ',
    parameters: 'id _Nullable JSON',
    doc: 'The string that spells a number or boolean. Anything else stays as it is.',
  },
  ISO8601Formatter: { template: 'json/iso-formatter', returns: 'NSISO8601DateFormatter *', parameters: 'void' },
  JSONFromDate: {
    template: 'json/write-date',
    returns: 'NSString *',
    parameters: 'NSDate *date',
    calls: ['ISO8601Formatter'],
  },
  FixedDateFormatter: {
    template: 'json/fixed-formatter',
    returns: 'NSDateFormatter *',
    parameters: 'NSString *format',
    doc: "A formatter that the user's locale, calendar and time zone do not affect.",
  },
} as const satisfies Record<string, General>;

export type GeneralName = keyof typeof GENERAL;

export function functionView(prefix: string, name: GeneralName, isShared: boolean) {
  const { template, returns, parameters, doc }: General = GENERAL[name];
  // A shared function is told which class it works for.
  const owner = isShared && (name === 'DecodingError' || name === 'DecodeNumber') ? 'id owner, ' : '';
  return {
    name: prefix + name,
    prefix,
    isShared,
    template,
    doc: doc ?? null,
    signature: `${returns}${prefix}${name}(${owner}${parameters})`,
  };
}

/** No built-in partial calls this one, but a team's `json/read-date` may. */
export const dateFormatterView = (prefix: string) => ({
  name: `${prefix}DateFormatter`,
  template: 'json/date-formatter',
  doc: null,
  signature: `NSISO8601DateFormatter *${prefix}DateFormatter(BOOL withFractions)`,
});

/** The name of the support files that `--support` asks for. */
export function supportName({ support, prefix }: Conversion): string | undefined {
  if (support === undefined) return undefined;
  const name = about(support, () => checkName(withPrefix(checkWord(support, 'name'), prefix), 'name'));
  if (/^[A-Z]/.test(name)) return name;
  return refuse(support, '--support takes a name that starts with a capital, as in XYZSupport.');
}

/** The general functions that one part of a file calls. */
export class Functions {
  /** What their names start with. */
  readonly prefix: string;
  readonly areShared: boolean;
  private readonly needed = new Set<GeneralName>();

  constructor(
    private readonly unit: Unit,
    conversion: Conversion,
  ) {
    const support = supportName(conversion);
    if (support?.toLowerCase() === unit.name.toLowerCase())
      refuse(support, 'the support files would replace those of the type. Give --support another name.');
    this.prefix = support ?? unit.name;
    this.areShared = support !== undefined;
  }

  /** The function's name. */
  need(name: GeneralName): string {
    if (this.areShared) {
      this.unit.source.add(`"${this.prefix}.h"`);
    } else if (!this.needed.has(name)) {
      const { calls = [] }: General = GENERAL[name];
      for (const other of calls) this.need(other as GeneralName);
      this.unit.symbol(name);
      this.needed.add(name);
    }
    return this.prefix + name;
  }

  /** Those that the file has to define. */
  get all() {
    return [...this.needed].map((name) => functionView(this.prefix, name, false));
  }
}
