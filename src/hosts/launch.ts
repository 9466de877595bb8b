/**
 * Starts `objc-gen` from V8's cache of its compiled code, which saves most of its start-up time. Each release of
 * Node has a cache of its own, made by its first run if this folder can be written to. V8 does not tell two releases of
 * Node 20 apart, and crashes on the other's cache.
 */
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';

/** The built-in generators' names, which the build fills in. */
declare const GENERATORS: string;

// Start-up takes as long as the bundle and its cache are large. So a generator's run has a bundle without the other
// commands, and each kind of run has a cache of only the code that it uses.
const [command = '', ...rest] = process.argv.slice(2);
const isGenerator = GENERATORS.split(' ').includes(command) && !rest.some((word) => word.startsWith('--save'));
const bundleName = isGenerator ? 'generators' : 'cli';
const hasOwnCache = (isGenerator ? ['class', 'model'] : ['apply', 'check', 'import']).includes(command);
const cache = `${__dirname}/${hasOwnCache ? command : bundleName}-${process.version}-${process.platform}-${process.arch}.cache`;
const bundle = `${__dirname}/${bundleName}.cjs`;

/**
 * These commands are over before inlining has paid for its compilation. And one large type would teach V8 that all which
 * a plan makes lives long, so that the garbage of every later type stayed in memory.
 */
const V8_FLAGS: Record<string, string> = {
  check: '--no-turbo-inlining',
  apply: '--no-turbo-inlining --no-allocation-site-pretenuring',
  import: '--no-turbo-inlining --no-allocation-site-pretenuring',
};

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
if (script.cachedDataRejected !== false) process.once('exit', (status) => status === 0 && writeCache(script));
// A cache that was made under other flags would be refused.
else if (Object.hasOwn(V8_FLAGS, command))
  process.getBuiltinModule('node:v8').setFlagsFromString(V8_FLAGS[command] ?? '');
const start = script.runInThisContext() as (
  load: NodeJS.Require,
  path: string,
  importer: (id: string) => Promise<unknown>,
) => void;
start(require, bundle, (id) => import(id));
