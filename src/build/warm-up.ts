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

const SAMPLE = '{"id": 1, "paid_at": "2020-01-02T03:04:05Z", "note": null, "lines": [{"sku": "a", "price": 1.5}]}';

export function warmUp(program: string): void {
  const folder = mkdtempSync(join(tmpdir(), 'objc-gen-build-'));
  const run = (...argv: string[]) => execFileSync(process.execPath, [resolve(program), ...argv], { cwd: folder });
  writeFileSync(join(folder, '.yo-rc.json'), '{"generator-objc": {}}');
  run('singleton', 'XYZStore', 'a:NSString', 'b:int=1');
  writeFileSync(join(folder, 'XYZStoreBase.h'), HEADER);
  run('model', 'XYZBase', 'a:NSString', 'b:int=1', '--json');
  run('class', 'XYZSub', 'c:NSURL', '--super', 'XYZStoreBase');
  writeFileSync(join(folder, 'order.json'), SAMPLE);
  run('import', 'order.json', '--prefix', 'XYZ');
  copyFileSync('docs/example/objc.yaml', join(folder, 'example.yaml'));
  run('apply', 'example.yaml');
  run('enum', 'XYZKind', '--case', 'a', '--save');
  run('check', '--quiet');
  rmSync(folder, { recursive: true });
}
