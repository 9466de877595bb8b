/** Points an error at the line of `.yo-rc.json` that it is about. */
import { join } from 'node:path';
import type * as Momoa from '@humanwhocodes/momoa';
import { InputError } from '../base/errors.js';
import { load } from '../render/package.js';
import { shown } from './disk/errors.js';
import { readText } from './disk/read.js';

export const SETTINGS_FILE = '.yo-rc.json';
export const SETTINGS_KEY = 'generator-objc';

/** Undefined where the file lacks the key, as it does when a calling program gave the settings. */
function lineOf(path: string, keys: readonly string[]): number | undefined {
  let member: Momoa.MemberNode | undefined;
  try {
    let node = load<typeof Momoa>('@humanwhocodes/momoa').parse(readText(path) ?? '').body;
    for (const key of keys) {
      const members = node.type === 'Object' ? node.members : [];
      member = members.findLast(({ name }) => name.type === 'String' && name.value === key);
      if (!member) return undefined;
      node = member.value;
    }
  } catch {
    return undefined;
  }
  return member?.loc.start.line;
}

/** @param keys Those that lead to the setting, as `defaults`, `model` and `json` do. */
export function settingError(root: string, keys: readonly string[], message: string): InputError {
  const path = join(root, SETTINGS_FILE);
  const line = lineOf(path, [SETTINGS_KEY, ...keys]);
  const within = keys.length > 1 ? `In ${keys.slice(0, -1).join('.')}: ` : '';
  return new InputError(`${shown(path)}${line === undefined ? '' : `:${line}`}: ${within}${message}`);
}

/** Runs `check`, and names the setting's line in its error. */
export function inSetting<T>(root: string, keys: readonly string[], check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw error instanceof InputError ? settingError(root, keys, error.message) : error;
  }
}
