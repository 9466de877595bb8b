/** What users stored with an earlier release still opens. Each fixture was written by that release: never regenerate one. */
import { cpSync, rmSync } from 'node:fs';
import { checkStrictly, run } from '../native/toolchain.js';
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

const withEjected = (box, name) =>
  cpSync(`${ROOT}/test/spec/fixtures/format-1-templates/${name}.hbs`, box.path(`.objc/templates/${name}.hbs`));

test('format 1: an ejected partial works with the rest, and is said to be outdated', async ({ box, expect }) => {
  const names = ['coding/statics', 'coding/decode-value', 'json/statics', 'json/read-date'];
  for (const [index, name] of names.entries()) {
    rmSync(box.path('.objc'), { recursive: true, force: true });
    withEjected(box, `partials/${name}`);
    const { stderr } = await box.ok(`model XYZA${index} n:int day:NSDate --json`);
    expect(stderr).toContain(`${name}.hbs is a copy of a template that has changed`);
  }
  await checkStrictly(box.sources(), { analyze: false, headersAlone: false });
  await run(
    box.sources(),
    `NSDictionary *JSON = @{ @"n" : @3, @"day" : @"2020-01-02T03:04:05.250Z" };
     for (Class each in @[ XYZA0.class, XYZA1.class, XYZA2.class, XYZA3.class ])
       CHECK([[(XYZA0 *)RoundTrip([(XYZA0 *)[each alloc] initWithJSON:JSON error:NULL]) JSONObject] isEqual:JSON]);`,
  );
});

test('format 1: an ejected template that would ignore --was is refused', async ({ box, expect }) => {
  withEjected(box, 'variant/implementation');
  await box.ok('variant XYZA --case a --save');
  expect(await box.gen('rename XYZA XYZB')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('coding/load'),
  });
});
