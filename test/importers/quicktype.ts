/** quicktype's side of the trial. */
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { parseJson } from '../../src/importers/parse-json.js';
import { type Files, run } from '../native/toolchain.js';
import { differences } from './round-trip.js';

/** Its Objective-C, with its default options. A reference is looked for beside the schema, and never fetched. */
export async function quicktypeFiles(folder: string, { kind, path, text }): Promise<Files> {
  const core = createRequire(import.meta.url)(folder);
  class Neighbours extends core.JSONSchemaStore {
    async fetch(address: string) {
      const file = join(dirname(path), basename(address));
      return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
    }
  }
  const isSample = kind === 'sample';
  const input = isSample ? core.jsonInputForTargetLanguage('objc') : new core.JSONSchemaInput(new Neighbours());
  await input.addSource(isSample ? { name: 'TopLevel', samples: [text] } : { name: 'TopLevel', schema: text });
  const inputData = new core.InputData();
  inputData.addInput(input);
  const files = await core.quicktypeMultiFile({ inputData, lang: 'objc', outputFilename: 'TopLevel.m' });
  return Object.fromEntries([...files].map(([name, { lines }]) => [name, lines.join('\n')]));
}

/** Its code relies on key-value coding to exchange nil and NSNull, as Apple documents and GNUstep does not. */
const NULLS = `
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

const BODY = `
  NSError *error = nil;
  id model = QTTopLevelFromData([NSData dataWithContentsOfFile:@"in.json"], &error);
  NSData *data = model ? QTTopLevelToData(model, &error) : nil;
  if (!data) NSLog(@"%@", error);
  CHECK(data != nil);
  fwrite(data.bytes, 1, data.length, stdout);`;

/** JSON, model, JSON: its models have no archives. Resolves to the faults. */
export async function quicktypeRoundTrip(files: Files, json: string): Promise<string[]> {
  // As part of the main file, the code is free of the strict flags. Apple's headers have the constant, and GNUstep's not.
  const prelude = `#define kNilOptions 0\n${files['TopLevel.h']}\n${files['TopLevel.m'].replace('#import "TopLevel.h"', '')}${NULLS}`;
  try {
    return differences(
      parseJson(json, 'input'),
      parseJson(await run({ 'in.json': json }, BODY, { prelude }), 'output'),
    );
  } catch (error) {
    return [error.message];
  }
}
