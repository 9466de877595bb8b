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

/** V8's defaults suit a program that runs for minutes. These commands are over before much optimizing has paid for itself. */
function flagsFor(v8: number): string[] {
  // V8 complains of a flag that it does not know. Node 26 has version 14, the last that was tried.
  if (v8 > 14 || !['apply', 'check', 'import'].includes(command)) return [];
  const flags = ['--no-turbo-inlining'];
  if (command === 'check') return flags;
  // A large first type would teach V8 that what a plan makes lives long, and every later type's garbage would stay.
  flags.push('--no-allocation-site-pretenuring');
  // The young generation does best at its full size. From Node 24 on, that size would double the memory of `apply`.
  if (v8 < 13) flags.push('--semi-space-growth-factor=16');
  else if (command === 'apply') flags.push('--semi-space-growth-factor=1');
  // Node 20 has only the slow optimizer, whose threads take the processor from the run itself.
  if (v8 === 11)
    flags.push('--interrupt-budget=250000', '--max-optimized-bytecode-size=1000', '--turbo-force-mid-tier-regalloc');
  return flags;
}

const flags = flagsFor(parseInt(process.versions.v8)).join(' ');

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
else if (flags) process.getBuiltinModule('node:v8').setFlagsFromString(flags);
const start = script.runInThisContext() as (
  load: NodeJS.Require,
  path: string,
  importer: (id: string) => Promise<unknown>,
) => void;
start(require, bundle, (id) => import(id));
