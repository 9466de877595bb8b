/** `add`, `remove` and `rename`. */
import { cpSync } from 'node:fs';
import { describe } from 'vitest';
import { run } from '../native/toolchain.js';
import { ROOT, test } from '../support/sandbox.js';

const SPEC = `# The shop
prefix: XYZ
types:
  # Who buys
  - model: Person
    json: true
    json-keys: snake_case
    properties:
      - fullName:NSString # as typed
      - level:XYZLevel=.low
    method: ['(NSString *)greeting']
  - enum: XYZLevel
    case: [low, mid, high]
  - variant: XYZPlace
    json: true
    case: [home, 'shop(owner:XYZPerson)']
  - collection: XYZPeople
    of: XYZPerson
  - category: XYZPerson
    name: Extras
    method: wave
  - class: XYZLoose
`;

async function shop(box) {
  cpSync(`${ROOT}/test/xcode/fixtures/App.xcodeproj`, box.path('App.xcodeproj'), { recursive: true });
  await box
    .settings({ project: 'App.xcodeproj', target: 'App', organization: 'Acme' })
    .write({ 'objc.yaml': SPEC })
    .ok('apply');
  box.edit('XYZPerson.h', /@property.*fullName;/, '/// As on the passport.\n$&');
  box.edit('XYZPerson.m', '_fullName = [fullName copy];', '_fullName = [fullName uppercaseString];');
  box.edit(
    'XYZPerson.m',
    /\/\/ TODO: Implement.\n.*\n/,
    'XYZPerson *me = self;\n    return me ? [@"Hi " stringByAppendingString:self.fullName] : _fullName;\n',
  );
  return box;
}

const project = (box) => box.read('App.xcodeproj/project.pbxproj');
const comments = (text) => text.match(/#.*/g);

describe.concurrent('changing a type', () => {
  test('add gives it members, and keeps the comments and edits', async ({ box, expect }) => {
    const before = (await shop(box)).files();
    expect((await box.ok('add Person age:int=3 --dry-run')).stdout).toContain('+      - age:int=3');
    expect((await box.gen('add Person age:int level:int')).status).toBe(2);
    expect((await box.gen('add XYZLevel top')).stderr).toContain('Add a case with --case');
    expect(box.files()).toEqual(before);

    await box.ok("add Person age:int=3 --method '- (int)zero' --adopt NSLocking");
    expect((await box.yo('objc:add XYZLevel --case top')).status).toBe(0);
    expect(comments(box.read('objc.yaml'))).toEqual(comments(SPEC));
    await box.ok('apply --check');
    await run(
      box.sources(),
      `XYZPerson *ann = RoundTrip([[XYZPerson alloc] initWithFullName:@"ann" level:XYZLevelTop age:4]);
       [ann lock];
       CHECK([ann.greeting isEqual:@"Hi ANN"] && ann.age == 4 && ann.level == 3 && ann.zero == 0);`,
    );
  });

  test('remove takes a type with all that is its, but not one that is used or edited', async ({ box, expect }) => {
    (await shop(box)).edit('XYZLoose.m', '// Set up', '// Mine. Set up');
    const before = box.write({ 'main.swift': 'let a = XYZLoose()\n' }).files();
    expect(await box.gen('remove XYZLevel')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('used by XYZPerson (objc.yaml:5)'),
    });
    expect(await box.gen('remove XYZLoose')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('XYZLoose.m has been edited'),
    });
    await box.ok('remove XYZLoose --force --dry-run');
    expect(box.files()).toEqual(before);

    expect((await box.ok('remove XYZLoose --force')).stderr).toContain('main.swift:1: let a');
    await box.ok('remove XYZPerson+Extras');
    expect(Object.keys(box.files(/Loose/))).toEqual([
      expect.stringMatching(/backup.*\.h$/),
      expect.stringMatching(/backup.*\.m$/),
    ]);
    expect(project(box) + box.read('objc.yaml')).not.toMatch(/Loose|Extras/);
    await box.ok('apply --check');
  });

  test('remove takes members, and the other cases keep their numbers', async ({ box, expect }) => {
    await shop(box);
    await box.ok("error XYZFault --case a --case b --case 'c=No c.' --save");
    await box.ok('enum XYZEdges --options --case top --case left --case right --save');
    expect((await box.gen('remove XYZPerson greeting')).status).toBe(1);
    expect((await box.gen('remove XYZPerson levle')).stderr).toContain('Did you mean level?');
    for (const words of ['XYZPerson level', 'XYZLevel mid', 'XYZFault b', 'XYZEdges top', 'XYZPlace home'])
      await box.ok(`remove ${words}`);
    await run(
      box.sources(),
      `CHECK([[[XYZPerson alloc] initWithFullName:@"ann"].greeting isEqual:@"Hi ANN"]);
       CHECK(XYZLevelHigh == 2 && XYZFaultC == 3 && XYZEdgesLeft == 2 && XYZEdgesRight == 4);`,
    );
  });

  test('rename carries edits, references and files along, and what was stored still opens', async ({ box, expect }) => {
    const printed = await run(
      (await shop(box)).sources(),
      `XYZPerson *ann = [[XYZPerson alloc] initWithFullName:@"ann" level:XYZLevelHigh];
       NSArray *all = @[ [XYZPlace shopWithOwner:ann], [[XYZPeople alloc] initWithArray:@[ ann ]] ];
       CHECK(all);
       for (id each in all) printf("archive %s\\n", [Archive(each) base64EncodedStringWithOptions:0].UTF8String);`,
    );
    const [place, people] = [...printed.matchAll(/^archive (\S+)/gm)].map(
      ([, text]) => `[[NSData alloc] initWithBase64EncodedString:@"${text}" options:0]`,
    );

    box.write({
      'Screen.mm': '#import "XYZPerson.h"\n// XYZPerson\nid f(XYZPerson *p) {\n    return p.fullName;\n}\n',
    });
    const before = box.files();
    await box.ok('rename XYZPerson XYZCustomer --dry-run');
    expect((await box.gen('rename XYZPerson XYZLevel')).status).toBe(2);
    expect((await box.gen('rename XYZPerson.fullName level')).status).toBe(2);
    expect(box.files()).toEqual(before);

    const places = async (words) =>
      (await box.ok(`rename ${words}`)).stderr.match(/^ +\S+:\d+/gm)?.map((each) => each.trim());
    expect(await places('XYZPerson.fullName title')).toEqual(['Screen.mm:4']);
    expect(await places('Person Customer')).toEqual(['Screen.mm:1', 'Screen.mm:3']);
    const more = [
      'XYZCustomer.greeting salute',
      'XYZLevel.low basic',
      'XYZLevel.high top',
      'XYZLevel XYZRank',
      'XYZPlace.shop store',
      'XYZPlace XYZSite',
      'XYZPeople XYZCrowd',
    ];
    for (const words of more) expect(await places(words), words).toBeUndefined();

    await box.ok('apply --check');
    expect(comments(box.read('objc.yaml'))).toEqual(comments(SPEC));
    expect(box.read('XYZCustomer.h')).toMatch(/\/\/\/ As on the passport.\n@property.*title;/);
    expect(box.list().join() + project(box)).not.toMatch(/Person|backup/);
    expect(project(box)).toContain('XYZCustomer+Extras.m in Sources');
    await run(
      box.sources(),
      `XYZCustomer *ann = [[XYZCustomer alloc] initWithTitle:@"ann" level:XYZRankTop];
       [ann wave];
       CHECK([ann.salute isEqual:@"Hi ANN"]);
       CHECK([Unarchive(XYZSite.class, ${place}, NULL) isEqual:[XYZSite storeWithOwner:ann]]);
       CHECK([[Unarchive(XYZCrowd.class, ${people}, NULL) allObjects] isEqual:@[ ann ]]);
       CHECK([[XYZSite storeWithOwner:ann].JSONObject isEqual:(@{ @"type" : @"shop", @"owner" : @{ @"full_name" : @"ANN", @"level" : @"high" } })]);`,
    );
  });

  test("rename takes a hand-written accessor along, and leaves another class's member alone", async ({ box }) => {
    await box.ok("class XYZLink 'URL:NSURL?' --method '- (BOOL)open:(int)a options:(int)options' --save");
    box.edit(
      'XYZLink.m',
      '@end',
      '- (nullable NSURL *)URL {\n    NSURL *URL = _URL ?: [NSURLRequest requestWithURL:[NSURL URLWithString:@"a:b"]].URL;\n    return URL;\n}\n\n$&',
    );
    box.edit('XYZLink.m', 'return NO;', 'return self.URL && options == 2;');
    for (const words of ['XYZLink.URL address', 'XYZLink.open:options: open:flags:']) await box.ok(`rename ${words}`);
    await run(box.sources(), 'CHECK([[[XYZLink alloc] initWithAddress:nil] open:1 flags:2]);');
  });

  test('rename keeps the ownership that a name such as delegate implies', async ({ box }) => {
    await box.ok("class XYZDoor delegate:id 'key:NSObject=[NSObject new]' --save");
    for (const words of ['XYZDoor.delegate keeper', 'XYZDoor.key keyDelegate']) await box.ok(`rename ${words}`);
    await run(
      box.sources(),
      `XYZDoor *door = [XYZDoor new];
       @autoreleasepool {
         door.keeper = [NSObject new];
         door.keyDelegate = [NSObject new];
       }
       CHECK(door.keeper == nil && door.keyDelegate != nil);`,
    );
  });

  test('rename takes a whole selector, in every class of a cluster and in those that adopt a protocol', async ({
    box,
  }) => {
    await box.ok("protocol XYZSized --required '- (int)sizeOf:(int)a unit:(int)b' --save");
    await box.ok('class XYZBox --adopt XYZSized --save');
    await box.ok("cluster XYZShelf --case small --case large --method '(int)size' --save");
    box.edit('XYZBox.m', 'return 0;', 'return a * b;');
    box.edit('XYZShelf.m', 'return 0;', 'return 3;');
    for (const words of [
      'XYZSized.sizeOf:unit: areaOf:by:',
      'XYZShelf.size depth',
      'XYZShelf.small tiny',
      'XYZShelf XYZRack',
    ])
      await box.ok(`rename ${words}`);
    await run(
      box.sources(),
      'CHECK([[XYZBox new] areaOf:2 by:4] == 8 && XYZRack.tinyRack.depth == 3 && XYZRack.largeRack.depth == 0);',
    );
  });
});
