/** Documentation comments, what Swift is told, and which headers are imported. */
import fc from 'fast-check';
import { describe, test } from 'vitest';
import { docLines } from '../../src/objc/documentation.js';
import { make } from '../support/make.js';
import { fuzzing } from '../support/random-requests.js';
import { joined } from './joined.js';
import { checkStrictly, diagnose, run } from './toolchain.js';

/** What stands directly above the declaration that has this text. */
const above = (header, text) =>
  header
    .slice(0, header.lastIndexOf('\n', header.indexOf(text)))
    .split('\n\n')
    .at(-1);

describe.concurrent('documentation', () => {
  test('--doc, doc= and pasted comments reach the header', async ({ expect }) => {
    const files = make(
      [
        'class',
        'XYZItem',
        '(doc="Two lines,\\n(and \\"quotes\\")") name:NSString',
        '/// In cents.\n@property int price; // dropped',
        '@property int stock; ///< On the shelf.',
        '/**\n * Never zero.\n *\n *     indented\n */\n@property int size;',
        '--doc=An item */ #error out\\',
        '--method=/** Sells some.\n@param count How many.\n@param gone No such.\n@return What is left. */ - (int)sell:(int)count',
      ],
      `protocol XYZNamed '(doc=Its name) name:NSString' --optional '/** Optional. */ - (void)ping' --doc Named.`,
      `cluster XYZStore --case '/** On disk. */ disk((doc="Where.") URL:NSURL)' --doc Stores.`,
      `singleton XYZLog '(doc=Lines.) lines:NSMutableArray' --doc Logs.`,
    );
    const item = files['XYZItem.h'];
    expect(above(item, '@interface')).toBe('/// An item */ #error out\\.');
    expect(above(item, '*name;')).toBe('/// Two lines,\n/// (and "quotes")');
    expect(above(item, 'price;')).toBe('/// In cents.');
    expect(above(item, 'stock;')).toBe('/// On the shelf.');
    expect(above(item, 'size;')).toBe('/// Never zero.\n///\n///     indented');
    expect(above(item, 'sell:')).toBe(
      '/// Sells some.\n/// @param count How many.\n/// \\@param gone No such.\n/// @return What is left.',
    );
    expect(files['XYZNamed.h']).toMatch(/Named\.\n@protocol[^]*Its name\n@property[^]*Optional\.\n- \(void\)ping/);
    expect(above(files['XYZStore.h'], 'diskStore')).toBe('/// On disk.\n/// @param URL Where.');
    expect(files['XYZLog.h']).toMatch(/Logs\.\n\/\/\/\n\/\/\/ Has one[^]*Lines\.\n\/\/\/\n\/\/\/ A snapshot/);
    await run(joined(files), 'CHECK([[XYZItem alloc] initWithName:@"a" price:1 stock:2 size:3].size == 3);');
  });

  test('any text stays inside its comment and passes -Wdocumentation', async ({ expect }) => {
    const pieces = `@param \\param @param[in] a b @return @returns @brief @abstract @note @see @code @endcode @c \\p @deprecated
      @class @tparam @parm @verbatim @throws @link \\f$ <b> </b> <P> <a href=" <br/> </p> &amp; &#x; */ /* // \\ @ ??/ < " word é`;
    const piece = fc.constantFrom(...pieces.split(/\s+/), ' ', ' ', ' ', ' ', '\n', '\n', '\r', '\0', 'x'.repeat(100));
    const line = fc.array(piece, { maxLength: 6 }).chain((all) => fc.constantFrom(all.join(''), all.join(' ')));
    const start = fc.constantFrom('@param a ', '@return ', '@brief ', '@note ', '@c ', '@code\n', '@endcode\n');
    const command = fc.tuple(start, line).map((parts) => parts.join(''));
    const text = fc.array(fc.oneof(line, command, command, fc.string({ unit: 'binary' })), { maxLength: 5 });
    const declarations = fc.sample(text, fuzzing(1500)).flatMap((lines, index) => {
      const comment = (about?) => docLines(lines.join('\n'), about).map((each) => `/// ${each}`);
      return [
        ...comment(),
        `@property int p${index};`,
        ...comment({ parameters: ['a'], returnsValue: true }),
        `- (int)m${index}:(int)a;`,
      ];
    });
    const header = `#import <Foundation/Foundation.h>\n@interface A : NSObject\n${declarations.join('\n')}\n@end\n`;
    expect(header.includes('\n/// @param a ')).toBe(true);
    expect(await diagnose({ 'A.h': header }, '')).toBe('');
  });
});

describe.concurrent('Swift', () => {
  const SAFE = [
    `model XYZUser name:NSString 'tags:[String]' 'boss:XYZUser?' --sendable --swift-name User`,
    `class XYZJob '(readonly) owner:XYZUser' '(atomic) tries:int' '(readonly) void (NS_SWIFT_SENDABLE ^done)(void)' --sendable`,
    `singleton XYZLog 'lines:NSMutableArray<NSString>' --sendable --swift-name Log`,
    `class XYZPresenter 'rows:NSMutableArray' --main-actor --swift-name XYZUser.Presenter`,
    `protocol XYZScreen --required 'close:(NS_SWIFT_SENDABLE void (^)(BOOL))done' --main-actor --swift-name Screen`,
    'enum XYZLevel --case low --swift-name Level',
    `class XYZLate '(lazy) hook:void (NS_SWIFT_SENDABLE ^)(void)?=nil' '(class) void (NS_SWIFT_SENDABLE ^all)(void)'`,
  ];

  test('the attributes stand where clang takes them', async ({ expect }) => {
    const files = make(...SAFE);
    expect(above(files['XYZUser.h'], '@interface')).toBe('NS_SWIFT_NAME(User)\nNS_SWIFT_SENDABLE');
    expect(above(files['XYZScreen.h'], '@protocol')).toBe('NS_SWIFT_NAME(Screen)\nNS_SWIFT_UI_ACTOR');
    expect(files['XYZJob.h']).toContain('void (NS_SWIFT_SENDABLE ^done)(void);');
    expect(files['XYZScreen.h']).toContain('close:(void (NS_SWIFT_SENDABLE ^)(BOOL))done;');
    expect(files['XYZLevel.h']).toContain('} NS_SWIFT_NAME(Level);');
    await checkStrictly(joined(files), { analyze: false, headersAlone: false });
  });

  test('the output runs with an SDK that lacks the macros', () => {
    const files = make(SAFE[0], SAFE[3]);
    const older = '#import <Foundation/Foundation.h>\n#undef NS_SWIFT_SENDABLE\n#undef NS_SWIFT_UI_ACTOR\n';
    return run(
      Object.fromEntries(
        Object.entries(files).map(([name, text]) => [name, name.endsWith('.h') ? older + text : text]),
      ),
      'CHECK([[XYZUser alloc] initWithName:@"a" tags:@[] boss:nil] && [[XYZPresenter alloc] initWithRows:@[].mutableCopy]);',
    );
  });

  test.for([
    ['class XYZA count:int --sendable', /Make it readonly or atomic/],
    [`class XYZA '(privateset) count:int' --sendable`, /Make it readonly or atomic/],
    ['model XYZA count:int --mutable --sendable', /Make it readonly or atomic/],
    ['model XYZA list:NSMutableArray<NSString> --sendable', /not known to be safe/],
    ['model XYZA list:NSArray<NSMutableString> --sendable', /not known to be safe/],
    [`model XYZA '(strong) name:NSString' --sendable`, /Make it \(copy\)/],
    ['model XYZA part:XYZPart --sendable', /Make XYZPart Sendable first/],
    [`singleton XYZA 'void (^done)(void)' --sendable`, /Write NS_SWIFT_SENDABLE/],
    ['class XYZA --super XYZPart --sendable', /XYZPart is not known to be Sendable/],
    ['wrapper XYZA --wraps NSMutableArray --sendable', /not known to be safe/],
    ['collection XYZA --of NSString --sendable', /--immutable/],
    [`class XYZA --swift-name 'A); int x'`, /cannot name a type in Swift/],
    ['protocol XYZA --swift-name Store.Item', /Use a plain name/],
  ])('%s is refused', ([command, message], { expect }) => {
    expect(() => make('model XYZPart size:int', command)).toThrow(message);
  });

  test("a header imports its members' headers, except around a circle", async ({ expect }) => {
    const files = make(
      `class XYZA 'b:XYZB?' 'leaf:XYZLeaf?' 'named:id<XYZNamed>?' 'other:XYZUnknown?'`,
      `class XYZB 'c:XYZC?'`,
      'class XYZC --super XYZA',
      'class XYZLeaf',
      'protocol XYZNamed',
      `protocol XYZLeafDelegate --required 'leafDidFall:(XYZLeaf *)leaf'`,
    );
    const lines = (name) => files[name].match(/^(?:#import "|@class|@protocol \w+;).*/gm);
    expect(lines('XYZA.h')).toEqual([
      '#import "XYZLeaf.h"',
      '#import "XYZNamed.h"',
      '@class XYZB;',
      '@class XYZUnknown;',
    ]);
    expect(lines('XYZB.h')).toEqual(['@class XYZC;']);
    expect(lines('XYZLeafDelegate.h')).toEqual(['@class XYZLeaf;']);
    await checkStrictly(files, { analyze: false });
  });

  test('a long chain of members stays under the limit on nested imports', async ({ expect }) => {
    const chain = Array.from({ length: 250 }, (_, index) => `class XYZLink${index} 'next:XYZLink${index + 1}?'`);
    const headers = Object.entries(make(...chain)).filter(([name]) => name.endsWith('.h'));
    expect(await diagnose(Object.fromEntries(headers), '')).toBe('');
  });
});
