/** Asks Xcode where its SDKs are. */
import { delimiter, join } from 'node:path';
import { load } from '../../render/package.js';
import { existsSync } from '../../system/fs.js';

const DEVELOPER_FOLDERS = [
  '/var/db/xcode_select_link',
  '/Applications/Xcode.app',
  '/Library/Developer/CommandLineTools',
];

export function findXcrun(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const xcrun = folders.map((folder) => join(folder, 'xcrun')).find((path) => existsSync(path));
  // Every Mac has this one. Without developer tools, it would open a window that offers to install them.
  const isHollow = xcrun === '/usr/bin/xcrun' && process.platform === 'darwin' && !process.env.DEVELOPER_DIR;
  return isHollow && !DEVELOPER_FOLDERS.some((path) => existsSync(path)) ? undefined : xcrun;
}

/** Undefined if Xcode has no such SDK. */
export function sdkPathFrom(xcrun: string, sdk: string): string | undefined {
  const { spawnSync } = load<typeof import('node:child_process')>('node:child_process');
  const { status, stdout } = spawnSync(xcrun, ['--sdk', sdk, '--show-sdk-path'], { encoding: 'utf8', timeout: 20_000 });
  return status === 0 ? stdout.trim() || undefined : undefined;
}
