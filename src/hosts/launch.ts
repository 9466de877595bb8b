/**
 * Starts `objc-gen` from V8's cache of its compiled code, which saves most of its start-up time. Each release of
 * Node has a cache of its own, made by its first run if this folder can be written to. V8 does not tell two releases of
 * Node 20 apart, and crashes on the other's cache.
 */
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';

const v8Major = parseInt(process.versions.v8);

/**
 * V8's defaults suit a program that runs for minutes. `apply` is over before inlining and early optimization pay for
 * their compilation, and a young generation that stays small needs no fresh pages. V8 complains of a flag that it does
 * not know, so each is kept to the versions that have it: 11 is Node 20's, and 13 is Node 24's.
 */
const SHORT_RUN_FLAGS = [
  '--no-turbo-inlining',
  // An import keeps so much alive that it does better with a young generation that grows.
  ...(v8Major <= 13 && process.argv[2] !== 'import' ? ['--semi-space-growth-factor=1'] : []),
  ...(process.versions.v8.startsWith('11.3.') ? ['--interrupt-budget=400000'] : []),
].join(' ');

/** The built-in generators' names, which the build fills in. */
declare const GENERATORS: string;

// Start-up takes as long as the bundle and its cache are large. So a generator's run has a bundle without the other
// commands, and each kind of run has a cache of only the code that it uses.
const [command = '', ...rest] = process.argv.slice(2);
const isGenerator = GENERATORS.split(' ').includes(command) && !rest.some((word) => word.startsWith('--save'));
const isLarge = ['apply', 'check', 'import'].includes(command);
const bundleName = isGenerator ? 'generators' : 'cli';
const hasOwnCache = isLarge || (isGenerator && (command === 'class' || command === 'model'));
const cache = `${__dirname}/${hasOwnCache ? command : bundleName}-${process.version}-${process.platform}-${process.arch}.cache`;
const bundle = `${__dirname}/${bundleName}.cjs`;

function readCache(): Buffer | undefined {
  try {
    return readFileSync(cache);
  } catch {
    return undefined;
  }
}

function writeCache(script: Script): void {
  const temporary = `${cache}.${process.pid}`;
  try {
    writeFileSync(temporary, script.createCachedData());
    renameSync(temporary, cache);
  } catch {
    rmSync(temporary, { force: true });
  }
}

// The bundle is one function expression, in ASCII. Cached code cannot use `import()`, so it is handed ours.
const script = new Script(readFileSync(bundle, 'latin1'), { filename: bundle, cachedData: readCache() });
if (script.cachedDataRejected !== false) {
  process.once('exit', (status) => status === 0 && writeCache(script));
} else if (isLarge) {
  // Not in a run that writes the cache: one that is made under other flags would be refused.
  process.getBuiltinModule('node:v8').setFlagsFromString(SHORT_RUN_FLAGS);
}
const start = script.runInThisContext() as (
  load: NodeJS.Require,
  path: string,
  importer: (id: string) => Promise<unknown>,
) => void;
start(require, bundle, (id) => import(id));
