/** Makes the code caches. The first run of each kind stores the code that it has used, so each uses all that is usual. */
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const HEADER = `#import <Foundation/Foundation.h>
@interface XYZStoreBase : NSObject
/// A.
@property (copy) NSString *a;
- (instancetype)initWithB:(int)b NS_DESIGNATED_INITIALIZER;
@end
`;

/** Reading a schema takes much more code than reading a sample. */
const SCHEMA = JSON.stringify({
  type: 'object',
  required: ['id'],
  properties: {
    id: { type: 'integer', description: 'A.' },
    paid_at: { type: 'string', format: 'date-time' },
    state: { enum: ['open', 'paid'] },
    lines: { type: 'array', items: { $ref: '#/definitions/line' } },
  },
  definitions: { line: { properties: { sku: { type: 'string' }, price: { type: 'number', minimum: 0 } } } },
});

export function warmUp(program: string): void {
  const folder = mkdtempSync(join(tmpdir(), 'objc-gen-build-'));
  const run = (...argv: string[]) => execFileSync(process.execPath, [resolve(program), ...argv], { cwd: folder });
  writeFileSync(join(folder, '.yo-rc.json'), '{"generator-objc": {}}');
  run('singleton', 'XYZStore', 'a:NSString', 'b:int=1');
  writeFileSync(join(folder, 'XYZStoreBase.h'), HEADER);
  run('model', 'XYZBase', 'a:NSString', 'b:int=1', '--json');
  run('class', 'XYZSub', 'c:NSURL', '--super', 'XYZStoreBase');
  writeFileSync(join(folder, 'order.json'), SCHEMA);
  run('import', 'order.json', '--prefix', 'XYZ');
  copyFileSync('docs/example/objc.yaml', join(folder, 'example.yaml'));
  run('apply', 'example.yaml');
  run('enum', 'XYZKind', '--case', 'a', '--save');
  run('check', '--quiet');
  rmSync(folder, { recursive: true });
}
