/** What a class takes from the project around it. */
import { CLI, test } from '../support/sandbox.js';
import { converse, ENTER } from '../support/terminal.js';
import { diagnose } from './toolchain.js';

const header = (...lines) => ['#import <Foundation/Foundation.h>', ...lines, ''].join('\n');

test('the prompt offers --entity below NSManagedObject', async ({ box, expect }) => {
  const { screen } = await converse(
    box,
    [process.execPath, CLI, 'class', 'XYZNote', 'text:NSString'],
    [
      ['Superclass', `NSManagedObject${ENTER}`],
      ['Core Data entity?', `y${ENTER}`],
    ],
  );
  expect(screen).toContain('--entity');
  expect(box.read('XYZNote.m')).toContain('@dynamic text;');
});

test("a member's header is imported unless it leads back, by way of any header or of an edit", async ({
  box,
  expect,
}) => {
  const spec = (members) => `types:\n  - class: XYZChild\n  - class: XYZParent\n    properties: [${members}]\n`;
  await box.write({ 'objc.yaml': spec('') }).ok('apply');
  box.write({
    'XYZChild.h': box.read('XYZChild.h').replace('Foundation.h>', '$&\n#import "XYZParent.h"'),
    'Free.h': header('@interface Free : NSObject', '@end'),
    'Bound.h': header('#import "Common.h"', '@interface Bound : NSObject', '@property XYZParent *parent;', '@end'),
    'Common.h': header('#import "XYZParent.h"'),
    'objc.yaml': spec('child:XYZChild, free:Free, bound:Bound'),
  });
  await box.ok('apply');
  const lines = box.read('XYZParent.h').match(/^(?:#import "|@class).*/gm);
  expect(lines).toEqual(['#import "Free.h"', '@class Bound;', '@class XYZChild;']);
  const names = ['XYZParent.h', 'XYZChild.h', 'Free.h', 'Bound.h', 'Common.h'];
  expect(await diagnose(Object.fromEntries(names.map((name) => [name, box.read(name)])), '')).toBe('');
});
