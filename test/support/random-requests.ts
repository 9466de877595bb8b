/** Random requests with awkward names, for the property tests. */
import fc from 'fast-check';

/** `OBJC_FUZZ_RUNS=2000` is the long mode. A failure prints the seed, which `OBJC_FUZZ_SEED` takes. */
export const fuzzing = (quick) => ({
  numRuns: Number(process.env.OBJC_FUZZ_RUNS ?? quick),
  seed: Number(process.env.OBJC_FUZZ_SEED ?? 20),
});

const pick = (text, separator = /\s+/) => fc.constantFrom(...text.trim().split(separator));
const mostly = (usual, rare, weight = 6) => fc.oneof({ arbitrary: usual, weight }, { arbitrary: rare, weight: 1 });
const sometimes = (arbitrary, weight = 3) =>
  mostly(
    fc.constant([]),
    arbitrary.map((words) => [words].flat()),
    weight,
  );

/** Names that generated code has a use for itself. */
export const USED_NAMES = `name value object other error coder key keys JSON path result kind type index count copyCount newValue initial initToken
  allocator mutableCopyOf URL x y hash2 prime zone version block builder update holder held candidate problem instance subject
  sample data number stored onceToken delegate handler answer userInfo selector element values item text time timezone free log
  signal nameKey nameClasses aValue Thing XYZThing a_b is isOn lock first expected unimplemented ioValue visit snapshot
  registered calls spy argument1 value1 matched field1 size_t NSString copies thing cases string objects JSONObject build
  id _rev _name _URL initViews`;

/** Names that the language or NSObject has, or that are none. */
export const TAKEN_NAMES =
  'id self class new in description hash cmd errno YES setName load init dealloc copy superclass isEqual é 1a _x _id _cmd _weak';

const name = mostly(pick(USED_NAMES), pick(TAKEN_NAMES), 25);

const scalar = pick(
  'NSInteger?|XYZLevel?|BOOL?|BOOL|char|short|int|long|unsigned|long long|NSInteger|NSUInteger|int8_t|uint64_t|float|double|CGFloat|NSTimeInterval|NSRange|CGPoint|CGRect|XYZLevel|NSComparisonResult',
  '|',
);
const leaf = pick(
  'NSString NSString NSNumber NSDate NSURL NSUUID NSData NSDecimalNumber NSMutableString NSMutableData XYZPart XYZRole XYZThing',
);
const { object } = fc.letrec((tie) => ({
  object: fc.oneof(
    { maxDepth: 3 },
    leaf,
    leaf,
    fc
      .tuple(pick('NSArray NSMutableArray NSSet NSMutableSet NSOrderedSet'), tie('object'))
      .map(([kind, of]) => `${kind}<${of}>`),
    fc
      .tuple(
        pick('NSDictionary NSMutableDictionary'),
        pick('NSString NSString NSString NSNumber NSUUID XYZPart'),
        tie('object'),
      )
      .map(([kind, key, of]) => `${kind}<${key}, ${of}>`),
  ),
}));
const exotic = pick(
  'id|id<NSLocking>|id<XYZNamed>|Class|SEL|NSArray|NSError|dispatch_block_t|void (^)(void)|BOOL (^)(NSString *_Nullable text, NSError **error)|NSString *(^)(int)|void *|const char *|void (NS_SWIFT_SENDABLE ^)(void)',
  '|',
);
const reference = (base) => fc.tuple(base, fc.boolean()).map(([type, nullable]) => (nullable ? `${type}?` : type));

const DEFAULTS = {
  BOOL: 'YES',
  char: '-128',
  int: '7',
  NSInteger: '-1',
  uint64_t: '18446744073709551615',
  float: '0.1',
  double: '1e300',
  CGFloat: '3',
  NSRange: '{1, 2}',
  CGPoint: 'CGPointMake(1, 2)',
  XYZLevel: '.high',
  NSString: '"100%s \\"é\\" */ ??/"',
  NSNumber: '5',
  NSURL: '"https://example.com"',
  NSDate: '[NSDate dateWithTimeIntervalSince1970:1]',
  NSMutableString: '"m"',
  XYZRole: '.boss',
  XYZPart: '[[XYZPart alloc] initWithSize:1]',
  SEL: '@selector(hash)',
};
const emptyFor = (type) => (/^NS\w*(?:Array|Set|Dictionary)/.test(type) ? '[]' : undefined);
export const defaultFor = (type) => DEFAULTS[type.replace('?', '')] ?? (type.endsWith('?') ? 'nil' : emptyFor(type));

const COMMON =
  'doc="@param\\n<b>*/\\\\" readonly readwrite atomic getter=customGetter setter=customSetter: strong copy';
const STORED = `${COMMON} weak class class,per-subclass lazy lazy,atomic noinit private privateset null_resettable`;

function property(attributes, exoticWeight = 4) {
  const type = mostly(fc.oneof(scalar, reference(object)), reference(exotic), exoticWeight);
  return fc
    .tuple(
      name,
      type,
      fc.boolean(),
      mostly(fc.constant([]), fc.uniqueArray(pick(attributes), { minLength: 1, maxLength: 2 }), 1),
    )
    .map(([called, of, hasDefault, list]) => {
      const initial = (hasDefault || /lazy|resettable/.test(list.join())) && !list.includes('weak') && defaultFor(of);
      return `${list.length ? `(${list.join(', ')}) ` : ''}${called}:${of}${initial ? `=${initial}` : ''}`;
    });
}
const list = (item, maxLength = 3, minLength = 0) => fc.array(item, { minLength, maxLength });
const repeated = (flag, item, maxLength = 2, minLength = 0) =>
  list(item, maxLength, minLength).map((all) => all.flatMap((each) => [`--${flag}`, each]));
const flags = (text) => fc.subarray(text.split(' ')).map((chosen) => chosen.map((flag) => `--${flag}`));
const choice = (flag, text) => pick(text, '|').map((value) => [`--${flag}`, value]);

const cType = pick(
  'BOOL|int|double|NSRange|XYZLevel|NSString *|nullable NSURL *|NSArray<XYZPart *> *|id|id<XYZNamed>|SEL|Class|NSError **|void (^)(BOOL)|XYZThing *|nullable void (^)(void)',
  '|',
);
const selector = fc
  .tuple(name, list(fc.tuple(name, cType, name), 2))
  .map(([first, rest]) =>
    rest.length === 0
      ? first
      : rest.map(([label, type, parameter], index) => `${index === 0 ? first : label}:(${type})${parameter}`).join(' '),
  );
const method = fc
  .tuple(pick('- - - +'), mostly(cType, fc.constant('void'), 1), selector)
  .map(([sign, returns, rest]) => `${sign} (${returns})${rest}`);
const event = fc.oneof(
  selector,
  selector,
  fc.tuple(cType, selector).map(([returns, rest]) => `(${returns})${rest}`),
  method,
);
const valueCase = (attributes) =>
  fc
    .tuple(name, list(property(attributes, 30), 2))
    .map(([called, values]) => (values.length ? `${called}(${values.join(', ')})` : called));
const action = name.map((called) => `- (IBAction)${called}:(id)sender`);
const documented = method.map((text) => `/** Does it.\n@param value A value.\n@return It. */ ${text}`);
const annotations = [
  sometimes(fc.string({ unit: 'binary-ascii' }).map((text) => `--doc=${text}`)),
  sometimes(choice('swift-name', 'Thing|Store.Thing'), 6),
  sometimes(pick('--sendable --main-actor'), 6),
];
const JSON_ATTRIBUTES = 'json-path=a.b date=seconds date=day date="yyyy-MM-dd" json-inline freeform lossy redact';
const valueOptions = [
  sometimes(choice('json-keys', 'snake_case|kebab-case|PascalCase'), 6),
  sometimes(choice('json-dates', 'milliseconds|day|dd.MM.yyyy'), 6),
  sometimes(fc.constant('--json-lenient'), 6),
  sometimes(choice('support', 'XYZSupport'), 6),
  sometimes(choice('was', 'OldThing'), 6),
];
const classOptions = [
  sometimes(repeated('method', mostly(method, fc.oneof(action, documented), 3))),
  sometimes(choice('adopt', 'NSCopying|NSLocking|XYZNamed')),
];

const command = (generator, subject, ...parts) =>
  fc.tuple(subject, ...parts).map(([called, ...rest]) => [generator, called, ...rest.flat()]);
const fresh = mostly(
  fc.constant('XYZThing'),
  pick('Thing XYZCopy XYZNewThing XYZClass XYZInit XYZURLCache XYZURLPart XYZ XYZObject XYZError XYZValue'),
  2,
);
/** `XYZThing` is the subject of most requests; in the others it has to be some type that exists. */
const named = (arbitrary) =>
  arbitrary.map((words) =>
    words.map((word, index) =>
      index < 2
        ? word
        : word.replace(
            /(?<=^|[:<( ,])XYZThing/g,
            /model|class|singleton|variant|abstract|cluster|delegate/.test(words[0]) ? words[1] : 'XYZPart',
          ),
    ),
  );

export const model = named(
  command(
    'model',
    fresh,
    list(property(`${STORED} transient transient key=other was=older json=j ${JSON_ATTRIBUTES}`, 25), 4),
    flags('mutable builder factory failable archive-file'),
    sometimes(fc.constant('--json'), 1),
    sometimes(choice('archive-version', '1|3')),
    sometimes(choice('super', 'XYZPart')),
    sometimes(fc.constant('--no-coding'), 10),
    ...valueOptions,
    ...annotations,
    ...classOptions,
  ),
);

export const request = fc.oneof(
  { arbitrary: model, weight: 5 },
  {
    arbitrary: named(
      command(
        'class',
        fresh,
        list(property(`${STORED} validate=YES`), 4),
        sometimes(
          pick('IBOutlet XYZPart *outlet|IBInspectable int steps|IBOutletCollection(XYZPart) NSArray *all', '|'),
          6,
        ),
        flags('factory failable class-setup'),
        sometimes(fc.constant('--storyboard')),
        sometimes(
          choice('super', 'XYZPart|UIView|UIViewController|UITableViewCell|NSView|NSOperation|NSManagedObject'),
          1,
        ),
        ...annotations,
        ...classOptions,
      ),
    ),
    weight: 3,
  },
  ...[
    command(
      'class',
      fresh,
      list(property(STORED)),
      pick('--entity --entity-name=Thing'),
      ...annotations,
      ...classOptions,
    ),
    command(
      'singleton',
      fresh,
      list(property(STORED)),
      choice('style', 'once|open|strict|per-subclass|resettable'),
      sometimes(name.map((each) => ['--accessor', each])),
      ...annotations,
      ...classOptions,
    ),
    command(
      'delegate',
      mostly(fresh, fc.constant('XYZPart')),
      sometimes(property(STORED)),
      repeated('required', event),
      repeated('optional', event),
      choice('style', 'protocol|protocol|multicast|blocks|notifications'),
      sometimes(choice('role', 'DataSource|Handler|observer')),
    ),
    command(
      'extension',
      fc.constant('XYZPart'),
      list(property('readonly atomic weak copy')),
      // The stub of an initializer is meant to draw a warning.
      repeated(
        'method',
        method.filter((text) => !/^- \([^:]*\)init(?![a-z])/.test(text)),
      ),
      sometimes(choice('readwrite', 'size')),
    ),
    command(
      'collection',
      fresh,
      mostly(object, exotic).map((type) => ['--of', type]),
      choice('kind', 'array|set|ordered-set|dictionary'),
      sometimes(choice('key', 'NSNumber|XYZPart|id')),
      flags('immutable'),
      sometimes(pick('--json --generic')),
      sometimes(pick('--lossy --freeform --json-lenient --no-coding --support=XYZSupport')),
      ...annotations,
      sometimes(choice('identity', 'size|description')),
      ...classOptions,
    ),
    command(
      'category',
      pick('NSString XYZPart NSOperation'),
      fc.constant(['--name', 'More', '--prefix', 'XYZ']),
      list(property(`${COMMON} weak class lazy null_resettable`)),
      ...classOptions,
    ),
    command(
      'protocol',
      fresh,
      list(property(`${COMMON} weak class`).map((text) => text.replace(/=[^)]*$/, ''))),
      repeated('required', method),
      repeated('optional', method),
      sometimes(choice('adopt', 'XYZNamed|NSCopying')),
      ...annotations,
    ),
    command(
      'abstract',
      fresh,
      list(property(STORED), 2),
      repeated('method', method, 2, 1),
      sometimes(choice('subclass', 'XYZConcrete'), 1),
      sometimes(choice('super', 'XYZPart|UIView|UITableViewCell')),
      ...annotations,
    ),
    command(
      'factory',
      fresh,
      choice('base', 'XYZPart|id<XYZNamed>|NSObject|UIView'),
      sometimes(choice('entry', 'a "b"=XYZPart')),
      sometimes(repeated('method', method)),
    ),
    command('cluster', fresh, repeated('case', valueCase(COMMON), 2, 1), repeated('method', method), ...annotations),
    command(
      'variant',
      fresh,
      repeated('case', valueCase(`${COMMON} transient was=older ${JSON_ATTRIBUTES}`), 3, 1),
      flags('json'),
      sometimes(pick('--no-coding --json-tag=kind --unknown=other'), 4),
      ...valueOptions,
      ...annotations,
      sometimes(repeated('method', method)),
    ),
    command(
      'enum',
      fresh,
      repeated(
        'case',
        fc.tuple(name, sometimes(pick('=0 =5 =-1 =1<<40 =0xffffffff =1|2'))).map(([a, b]) => a + b),
        4,
        1,
      ),
      sometimes(pick('--options --strings'), 1),
      sometimes(pick('--unknown=other --swift-name=Thing --doc=Text')),
    ),
    command(
      'error',
      fresh,
      repeated(
        'case',
        fc.tuple(name, fc.string({ unit: 'binary', maxLength: 8 }), fc.string()).map(([a, b, c]) => `${a}=${b}${c}`),
        3,
        1,
      ),
    ),
    command(
      'constants',
      fresh,
      list(
        fc
          .tuple(name, fc.constantFrom(...Object.keys(DEFAULTS)))
          .map(([called, type]) => `${called}:${type}=${DEFAULTS[type]}`),
        3,
        1,
      ),
    ),
    command(
      'wrapper',
      fresh,
      choice('wraps', 'XYZPart|id<XYZNamed>'),
      sometimes(choice('adopt', 'XYZNamed|NSLocking|NSCopying'), 1),
      sometimes(pick('size:int size:double label:NSString? label:NSString')),
      sometimes(choice('method', '- (int)rank|- (void)rank|- (void)other|- (NSString *)description')),
    ),
  ].map((arbitrary) => ({ arbitrary: named(arbitrary), weight: 1 })),
);

/** The types that random requests refer to. */
export const SURROUNDINGS = [
  'enum XYZLevel --case low --case high',
  'enum XYZRole --strings --case boss --case guest',
  'model XYZPart size:int --json --builder',
  `protocol XYZNamed 'label:NSString?' --required '- (int)rank'`,
];
