/** Classes that UIKit, AppKit and Core Data make, and what real classes have in them. */
import { describe, test } from 'vitest';
import { Renderer } from '../../src/render/generate.js';
import { Templates } from '../../src/render/templates.js';
import { make, makeWith } from '../support/make.js';
import { joined } from './joined.js';
import { diagnose, run } from './toolchain.js';

const CODER =
  'static NSCoder *Nib(void) { return [[NSKeyedUnarchiver alloc] initForReadingFromData:Archive(@"x") error:NULL]; }';

function notesOf(...commands) {
  const notes = new Set();
  class Listener extends Renderer {
    render(job, blueprint, file, year) {
      for (const note of blueprint.notes) notes.add(note);
      return super.render(job, blueprint, file, year);
    }
  }
  makeWith(new Listener(new Templates()), commands);
  return [...notes];
}

describe.concurrent('classes that the system makes', () => {
  test('work through every inherited initializer, and keep the memberwise one', async ({ expect }) => {
    const files = make(
      `class XYZCell title:NSString 'tags:[String]' count:int=3 --super UITableViewCell`,
      'class XYZSubCell note:NSString --super XYZCell',
      'class XYZTile title:NSString --super UICollectionViewCell --failable',
      'class XYZFooter title:NSString --super UITableViewHeaderFooterView',
      'class XYZPin title:NSString --super MKAnnotationView',
      `class XYZScreen user:NSString 'IBOutlet UILabel *label' --super UIViewController`,
      'class XYZSubScreen page:NSNumber --super XYZScreen',
      `class XYZDial unit:NSString 'IBInspectable int steps = 5' --super UIView`,
      `class XYZHelper name:NSString --method '- (IBAction)tap:(id)sender'`,
      `class XYZRow name:NSString 'IBOutletCollection(UILabel) NSArray *labels' --super UIView`,
      'class XYZList user:NSString --super UITableViewController --storyboard',
      'class XYZRecord title:NSString --super NSManagedObject',
    );
    expect(files['XYZRow.h']).toContain('IBOutletCollection(UILabel) NSArray *labels;');
    expect(files['XYZCell.h']).toMatch(/nullable\) NSString \*title;[^]*title:\(NSString \*\)title/);
    await run(
      joined(files),
      `for (Class kind in @[ XYZCell.class, XYZSubCell.class ]) {
         XYZCell *queued = [(UITableViewCell *)[kind alloc] initWithStyle:0 reuseIdentifier:@"row"];
         XYZCell *loaded = [(UITableViewCell *)[kind alloc] initWithCoder:Nib()];
         CHECK([queued.reuseIdentifier isEqual:@"row"]);
         for (XYZCell *cell in @[ queued, loaded ]) CHECK(cell.title == nil && cell.count == 3 && [cell.tags isEqual:@[]]);
       }
       CHECK([[[XYZCell alloc] initWithStyle:0 reuseIdentifier:nil title:@"a" tags:@[]].title isEqual:@"a"]);
       for (Class kind in @[ XYZTile.class, XYZFooter.class, XYZPin.class, XYZScreen.class, XYZSubScreen.class,
                             XYZDial.class, XYZRow.class, XYZList.class ]) {
         CHECK([[(UIView *)[kind alloc] initWithCoder:Nib()] isMemberOfClass:kind] && [[kind new] isMemberOfClass:kind]);
       }
       CHECK([[XYZDial alloc] initWithCoder:Nib()].steps == 5 && [XYZHelper new].name == nil);
       CHECK([[[XYZPin alloc] initWithAnnotation:nil reuseIdentifier:@"pin"].reuseIdentifier isEqual:@"pin"]);
       CHECK(![[XYZTile alloc] initWithFrame:CGRectZero title:nil error:NULL]);
       CHECK([[XYZRecord alloc] initWithContext:[NSManagedObjectContext new]].title == nil);`,
      { prelude: CODER },
    );
  });

  test('elsewhere, an unavailable initializer raises when it is reached through a Class', () =>
    run(
      joined(
        make(
          'class XYZItem name:NSString',
          'class XYZPart code:NSString --super XYZItem',
          'class XYZBadge text:NSString --super UIView',
          'model XYZUser name:NSString',
          'singleton XYZSession',
          'wrapper XYZBox --wraps NSLock',
          'cluster XYZStore --case memory',
          'factory XYZMaker --base NSLock',
        ),
      ),
      `for (NSString *name in @[ @"Item", @"Part", @"Badge", @"User", @"Session", @"Box", @"Store", @"Maker" ]) {
         RAISES(NSInvalidArgumentException, [NSClassFromString([@"XYZ" stringByAppendingString:name]) new]);
       }
       RAISES(NSInvalidArgumentException, [(XYZItem *)[XYZPart alloc] initWithName:@"a"]);
       RAISES(NSInvalidArgumentException, [(UIView *)[XYZBadge alloc] initWithFrame:CGRectZero]);
       CHECK([[XYZPart alloc] initWithName:@"a" code:@"b"].name && XYZSession.sharedInstance && XYZStore.memoryStore);`,
    ));

  test('overrides and actions stay out of the header, and call super where Apple asks', async ({ expect }) => {
    const methods = (...texts) => texts.map((text) => `--method '${text}'`).join(' ');
    const draw = 'drawRect:(CGRect)rect';
    const files = make(
      `class XYZView --super UIView ${methods(draw, 'layoutSubviews', 'updateConstraints', 'awakeFromNib')}`,
      `class XYZLabel --super UILabel ${methods(draw)}`,
      `class XYZCell --super UITableViewCell ${methods('prepareForReuse', 'setSelected:(BOOL)on animated:(BOOL)animated')}`,
      `class XYZScreen --super UIViewController ${methods('loadView', 'viewDidLoad', '- (IBAction)save:(id)sender', 'reload')}`,
      `class XYZOwner 'IBOutlet UILabel *label' ${methods('awakeFromNib')}`,
      `class XYZTask --super NSOperation --adopt NSLocking ${methods('main', 'lock', 'cancel')}`,
    );
    const headers = Object.entries(files).flatMap(([name, text]) => (name.endsWith('.h') ? text : []));
    expect(headers.join('').match(/^- \((?:void|IBAction)\).*/gm)).toEqual(['- (void)reload;']);
    expect(files['XYZScreen.m']).toContain('- (IBAction)save:(id)sender {');
    expect(files['XYZView.m']).toMatch(/TODO.*\n\s*\[super updateConstraints\];\n\}/);
    expect(files['XYZTask.m']).not.toContain('[super main]');
    await run(
      joined(files),
      `XYZView *view = [XYZView new]; XYZCell *cell = [XYZCell new]; XYZScreen *screen = [XYZScreen new];
       [view drawRect:CGRectZero]; [screen loadView];
       CHECK(UIKitCalls().count == 0 && [screen respondsToSelector:NSSelectorFromString(@"save:")]);
       [view layoutSubviews]; [view updateConstraints]; [view awakeFromNib]; [[XYZLabel new] drawRect:CGRectZero];
       [cell prepareForReuse]; [cell setSelected:YES animated:NO]; [screen viewDidLoad]; [[XYZOwner new] awakeFromNib];
       CHECK(UIKitCalls().count == 8);
       XYZTask *task = [XYZTask new];
       [task cancel];
       CHECK(task.isCancelled);`,
    );
  });

  test('--entity leaves the attributes to Core Data, and types the fetch request', async ({ expect }) => {
    const files = make(
      `class XYZNote text:NSString rank:int32_t=4 'tags:NSSet<NSString>' --super NSManagedObject --entity`,
      `class XYZTodo 'place:NSString="home"' --super XYZNote --entity-name Task`,
    );
    expect(notesOf('class XYZNote text:NSString --super NSManagedObject')).toEqual([
      expect.stringContaining('--entity'),
    ]);
    expect(await diagnose(files, 'NSFetchRequest<NSString *> *f(void) { return [XYZNote fetchRequest]; }')).toMatch(
      /incompatible pointer types/,
    );
    await run(
      joined(files),
      `XYZTodo *todo = [[XYZTodo alloc] initWithContext:[NSManagedObjectContext new]];
       CHECK(todo.rank == 4 && [todo.place isEqual:@"home"] && todo.text == nil && todo.tags == nil);
       todo.text = @"a";
       CHECK(todo.changedValues.count == 3 && [todo.changedValues[@"text"] isEqual:@"a"]);
       CHECK([[XYZNote fetchRequest].entityName isEqual:@"XYZNote"] && [[XYZTodo fetchRequest].entityName isEqual:@"Task"]);`,
    );
  });

  test.for([
    ['a:int --super UIView --entity', /UIView is not known to be one/],
    [`'(lazy) a:int=1' --entity`, /supplies the accessors/],
    ['a:NSMutableSet --entity', /would not see changes/],
    ['a:CGRect --entity', /cannot store a CGRect/],
    ['a:int --entity --factory', /Drop --factory/],
    [`'IBOutletCollection(UILabel) NSString *a'`, /is an NSArray/],
    ['id:int _id:int', /_id is the ivar of 'id'/],
    ['_weak:int', /reserved word '__weak'/],
    [`--method '- (void)init'`, /returns the new instance/],
  ])('class XYZThing %s is refused', ([rest, message], { expect }) => {
    expect(() => make(`class XYZThing ${rest}`)).toThrow(message);
  });
});

describe.concurrent('what real classes have', () => {
  test('initViews, leading underscores, and a property named id', () =>
    run(
      joined(
        make(
          `class _XYZBase --method initViews --method '- (BOOL)initPart:(int)_part size:(int)size' --method _reload`,
          `class XYZItem id:NSString _count:int size:int '(lazy) _cache:NSMutableArray' --super _XYZBase --factory`,
          'model XYZDoc _id:NSString _rev:int --builder',
        ),
      ),
      `XYZItem *item = [XYZItem itemWithId:@"a" _count:1 size:2];
       [item initViews]; [item _reload];
       CHECK([item.id isEqual:@"a"] && item._count == 1 && item.size == 2 && item._cache && ![item initPart:1 size:2]);
       XYZDoc *doc = [[XYZDoc alloc] initWith_id:@"b" _rev:3];
       CHECK([RoundTrip(doc) isEqual:doc] && [doc copyWithBlock:^(XYZDocBuilder *builder) { builder._rev = 4; }]._rev == 4);`,
    ));

  test("observers see a singleton's update, and a wrapper tells the truth about protocols and copies", () =>
    run(
      joined(
        make(
          `singleton XYZLog 'lines:NSMutableArray<NSString>'`,
          'wrapper XYZText --wraps NSMutableString',
          'wrapper XYZName --wraps NSString --adopt NSCopying',
          'wrapper XYZGuard --wraps NSLock',
        ),
      ),
      `Watcher *watcher = [Watcher new];
       [XYZLog.sharedInstance addObserver:watcher forKeyPath:@"lines" options:3 context:NULL];
       [XYZLog.sharedInstance updateLines:^(NSMutableArray *lines) { [lines addObject:@"a"]; }];
       CHECK([seen[NSKeyValueChangeOldKey] isEqual:@[]] && [seen[NSKeyValueChangeNewKey] isEqual:@[ @"a" ]]);

       XYZText *text = [[XYZText alloc] initWithWrappedObject:[@"a" mutableCopy]], *copy = [text copy];
       [copy.wrappedObject appendString:@"b"];
       CHECK([copy isMemberOfClass:XYZText.class] && [text.wrappedObject isEqual:@"a"] && [copy.wrappedObject isEqual:@"ab"]);
       CHECK([[[[XYZName alloc] initWithWrappedObject:@"a"] copy] isMemberOfClass:XYZName.class]);
       CHECK([text conformsToProtocol:@protocol(NSCopying)] && ![text conformsToProtocol:@protocol(NSLocking)]);
       CHECK(![text conformsToProtocol:@protocol(NSCoding)] && ![text conformsToProtocol:@protocol(NSSecureCoding)]);
       XYZGuard *guard = [[XYZGuard alloc] initWithWrappedObject:[NSLock new]];
       CHECK([guard conformsToProtocol:@protocol(NSLocking)] && ![guard conformsToProtocol:@protocol(NSCopying)]);
       CHECK(![guard respondsToSelector:@selector(copyWithZone:)] && [text respondsToSelector:@selector(copyWithZone:)]);
       RAISES(NSInvalidArgumentException, [guard copy]);`,
      {
        prelude: `static NSDictionary *seen;
          @interface Watcher : NSObject @end
          @implementation Watcher
          - (void)observeValueForKeyPath:(NSString *)path ofObject:(id)object change:(NSDictionary *)change context:(void *)context { seen = [change copy]; }
          @end`,
      },
    ));

  test('a class below a model joins in its equality, copy and coding, or says that it does not', async ({ expect }) => {
    const model = 'model XYZUser name:NSString --json';
    expect(notesOf(model, `class XYZHook 'void (^done)(void)' --super XYZUser`)).toEqual([
      expect.stringContaining("equality, copy and coding leave out 'done'"),
    ]);
    await run(
      joined(make(model, 'class XYZAdmin level:int --super XYZUser', 'class XYZGuest --super XYZUser --method greet')),
      `XYZAdmin *admin = [[XYZAdmin alloc] initWithName:@"a" level:2], *copy = [admin copy];
       CHECK([copy isEqual:admin] && [RoundTrip(admin) isEqual:admin] && [admin.JSONObject[@"level"] isEqual:@2]);
       copy.level = 3;
       CHECK(admin.level == 2 && ![copy isEqual:admin]);
       XYZGuest *guest = [[XYZGuest alloc] initWithName:@"a"];
       CHECK([RoundTrip(guest) isEqual:guest] && [[guest copy] isMemberOfClass:XYZGuest.class]);`,
    );
  });
});
