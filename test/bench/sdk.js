/** The benchmark's group for Apple's headers. It needs OBJC_APPLE_SDK to name an SDK for iOS. */
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';

/** @param scratch The home folder of the processes, and so where their cache lies. */
export function sdkGroups(cli, scratch) {
  const roots = (process.env.OBJC_APPLE_SDK ?? '').split(':').filter(Boolean);
  const sdk = roots.find((root) => existsSync(join(root, 'System/Library/Frameworks/UIKit.framework')));
  if (!sdk) return {};
  const node = { name: '`node -e 0`', argv: ['-e', '0'] };
  const button = (name, from) => ({
    name: `\`class XYZButton --super UIButton\`, ${name}`,
    argv: [cli, 'class', 'XYZButton', '--super', 'UIButton', '--sdk', from],
    verify: (folder) => readFileSync(join(folder, 'XYZButton.m'), 'utf8').includes('[super initWithFrame:frame]'),
  });
  const forget = () => {
    for (const cache of ['.cache', 'Library/Caches']) rmSync(join(scratch, cache), { recursive: true, force: true });
  };
  return {
    index: { rounds: 3, workloads: [node, { ...button('indexing the SDK', sdk), prepare: forget }] },
    sdk: { rounds: 21, workloads: [node, button('built-in facts', 'none'), button('warm index', sdk)] },
  };
}
