/** Finds the target of a Swift package that a folder belongs to, and where that keeps its public headers. */
import { join, resolve, sep } from 'node:path';
import { existsSync, lstatSync, readdirSync } from '../system/fs.js';
import { textOrNothing } from './build-settings.js';
import { folded, Paths, selfAndAncestors } from './paths.js';

export interface PackageTarget {
  name: string;
  /** What the package calls its `publicHeadersPath`. */
  include: string;
  /** `include`, or the folder in it that is named like the target. */
  headers: string;
  /** What its headers are imported from. Undefined if they lie right in `include`, and so need quotes. */
  module: string | undefined;
  umbrella: string | undefined;
  /** Whether its public headers are symbolic links to headers beside the sources. */
  isLinked: boolean;
}

const SOURCE_FOLDERS = ['Sources', 'Source', 'src', 'srcs'];

const TOKEN = /\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|\w+|\S/g;

/** The arguments of each `.target(…)` that are plain strings. A manifest is Swift, which is not run. */
function targetsIn(manifest: string): Record<string, string>[] {
  const tokens = (manifest.match(TOKEN) ?? []).filter((token) => !/^\/[/*]/.test(token));
  const targets: Record<string, string>[] = [];
  const open: (Record<string, string> | undefined)[] = [];
  for (const [at, token] of tokens.entries()) {
    const [call, isLabelled] = [open.at(-1), tokens[at - 1] === ':' && /^[,)]$/.test(tokens[at + 1] ?? '')];
    if (token === '(' || token === '[') {
      // Among a target's dependencies, the same call only names another.
      const isTarget = /^(?:target|executableTarget)$/.test(tokens[at - 1] ?? '') && !open.some(Boolean);
      open.push(isTarget ? {} : undefined);
    } else if (token === ')' || token === ']') {
      if (open.pop() && call) targets.push(call);
    } else if (call && isLabelled && /^"[^\\]*"$/.test(token)) {
      call[tokens[at - 2] ?? ''] = token.slice(1, -1);
    }
  }
  return targets;
}

function isLinked(folder: string): boolean {
  const headers = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.h')) : [];
  return headers.filter((name) => lstatSync(join(folder, name)).isSymbolicLink()).length * 2 > headers.length;
}

export function isWithin(folder: string, path: string): boolean {
  const paths = new Paths();
  return (paths.folderKey(path) + sep).startsWith(folded(paths.realFolder(folder)) + sep);
}

export function packageTargetOf(folder: string): PackageTarget | undefined {
  const root = [...selfAndAncestors(folder)].find((each) => existsSync(join(each, 'Package.swift')));
  if (!root) return undefined;
  const candidates = targetsIn(textOrNothing(join(root, 'Package.swift'))).flatMap(
    ({ name, path, publicHeadersPath }) => {
      if (name === undefined) return [];
      const places = path === undefined ? SOURCE_FOLDERS.map((each) => join(each, name)) : [path];
      return places.map((place) => ({ name, folder: resolve(root, place), publicHeadersPath }));
    },
  );
  const [target] = candidates
    .filter((each) => isWithin(each.folder, folder))
    .sort((a, b) => b.folder.length - a.folder.length);
  if (!target) return undefined;

  const { name } = target;
  const include = resolve(target.folder, target.publicHeadersPath ?? 'include');
  const isNested = existsSync(join(include, name));
  const headers = isNested ? join(include, name) : include;
  const umbrella = join(headers, `${name.replace(/\W/g, '_')}.h`);
  return {
    name,
    include,
    headers,
    module: isNested ? name : undefined,
    umbrella: existsSync(umbrella) ? umbrella : undefined,
    isLinked: isLinked(headers),
  };
}
