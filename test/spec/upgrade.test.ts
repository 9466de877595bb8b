/** What users stored with an earlier release still opens. Each fixture was written by that release: never regenerate one. */
import { cpSync } from 'node:fs';
import { run } from '../native/toolchain.js';
import { ROOT, test } from '../support/sandbox.js';

test('format 1: settings, templates, records, hand edits and archives all carry over', async ({ box, expect }) => {
  cpSync(`${ROOT}/test/spec/fixtures/format-1`, box.folder, { recursive: true });
  const printed = await run(
    box.sources(),
    `XYZItem *item = [[XYZItem alloc] initWithName:@"pen" level:XYZLevelHigh span:NSMakeRange(2, 3)
       place:[XYZPlace shelfWithRow:4] tags:[[XYZTags alloc] initWithArray:@[ @"blue" ]]];
     CHECK(item);
     printf("archive %s\\n", [Archive(item) base64EncodedStringWithOptions:0].UTF8String);`,
  );
  const [, archive] = /^archive (\S+)/m.exec(printed);

  box.edit('objc.yaml', 'tags:XYZTags\n', 'tags:XYZTags\n      - stock:int=7\n');
  await box.ok('apply');
  await box.ok('apply --check');
  expect(box.read('Sources/XYZItem.h')).toMatch(/^\/\/ XYZItem.h, by Core in 2026.\n/);
  await run(
    box.sources(),
    `XYZItem *item = Unarchive(XYZItem.class, [[NSData alloc] initWithBase64EncodedString:@"${archive}" options:0], NULL);
     CHECK([item.shout isEqual:@"PEN"] && item.level == XYZLevelHigh && item.stock == 7);
     CHECK(NSEqualRanges(item.span, NSMakeRange(2, 3)));
     CHECK([item.place isEqual:[XYZPlace shelfWithRow:4]] && [item.tags.allObjects isEqual:@[ @"blue" ]]);`,
  );
});
