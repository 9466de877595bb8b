/**
 * The trial of docs/import.md, on files from elsewhere. OBJC_IMPORT_TRIAL names a file that lists one input a line.
 * With OBJC_IMPORT_QUICKTYPE, the path of that program, the same inputs go through quicktype too.
 */
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { parseJson } from '../../src/importers/json.js';
import { isOpenApi } from '../../src/importers/source.js';
import { readInput } from '../../src/spec/import/identify.js';
import { checkStrictly, run } from '../native/toolchain.js';
import { CLI, test } from '../support/sandbox.js';
import { differences, roundTrips } from './round-trip.js';

const { OBJC_IMPORT_TRIAL: list, OBJC_IMPORT_QUICKTYPE: quicktype } = process.env;
const paths = list ? readFileSync(list, 'utf8').split('\n').filter(Boolean) : [];
const TEN_MINUTES = 600_000;
const QUICK = { analyze: false, headersAlone: false };

/** Its code relies on key-value coding to exchange nil and NSNull, as Apple documents and GNUstep does not. */
const QUICKTYPE_PRELUDE = `
  id QTTopLevelFromData(NSData *, NSError **);
  NSData *QTTopLevelToData(id, NSError **);
  @implementation NSObject (Nulls)
  - (void)setValuesForKeysWithDictionary:(NSDictionary *)values {
    for (NSString *key in values.allKeys) [self setValue:values[key] == NSNull.null ? nil : values[key] forKey:key];
  }
  - (NSDictionary *)dictionaryWithValuesForKeys:(NSArray *)keys {
    NSMutableDictionary *values = [NSMutableDictionary dictionary];
    for (NSString *key in keys) values[key] = [self valueForKey:key] ?: NSNull.null;
    return values;
  }
  @end`;

async function generate(box, ...argv: string[]) {
  const { status, stderr } = await box.start([process.execPath, ...argv]).done;
  expect(status, `Not generated: ${stderr}`).toBe(0);
  return box.sources();
}

for (const path of paths) {
  const { kind, sources } = readInput([path]);

  test(`objc-gen ${kind} ${path}`, { timeout: TEN_MINUTES }, async ({ box }) => {
    const files = await generate(box, CLI, 'import', path, '--name', 'Root', '--prefix', 'XYZ');
    await checkStrictly(files, QUICK);
    if (kind !== 'sample') return;
    const [faults] = await roundTrips(files, [['XYZRoot', readFileSync(path, 'utf8')]]);
    expect(faults.length, `Not the same: ${faults[0]}`).toBe(0);
  });

  if (!quicktype || isOpenApi(sources[0].value)) continue;
  test(`quicktype ${kind} ${path}`, { timeout: TEN_MINUTES }, async ({ box }) => {
    const options = ['-s', kind === 'sample' ? 'json' : 'schema', '-l', 'objc'];
    const files = await generate(box, quicktype, path, ...options, '-o', 'TopLevel.m');
    // Apple's headers have this constant, and GNUstep's lack it.
    const source = files['TopLevel.m'].replaceAll('kNilOptions', '0');
    const faultIn = (each) => checkStrictly(each, QUICK).catch((error) => error.message);
    const warning = await faultIn({ ...files, 'TopLevel.m': source });
    expect.soft(warning, `Not strict: ${warning}`).toBeUndefined();

    const lax = (text: string) =>
      `#import <Foundation/Foundation.h>\n#pragma clang diagnostic ignored "-Weverything"\n${text}`;
    const unit = { 'TopLevel.h': lax(files['TopLevel.h']), 'TopLevel.m': lax(source) };
    const error = warning && (await faultIn(unit));
    expect(error, `Not compiled: ${error}`).toBeUndefined();
    if (kind !== 'sample') return;
    const json = readFileSync(path, 'utf8');
    const body = `NSError *error = nil;
      id model = QTTopLevelFromData([NSData dataWithContentsOfFile:@"in.json"], &error);
      NSData *data = model ? QTTopLevelToData(model, &error) : nil;
      if (!data) NSLog(@"%@", error);
      CHECK(data != nil);
      fwrite(data.bytes, 1, data.length, stdout);`;
    const output = await run({ ...unit, 'in.json': json }, body, { prelude: QUICKTYPE_PRELUDE });
    const faults = differences(parseJson(json, path), parseJson(output, 'output'));
    expect(faults.length, `Not the same: ${faults[0]}`).toBe(0);
  });
}

if (paths.length === 0) test.skip('the trial needs OBJC_IMPORT_TRIAL', () => {});
