/**
 * Starts `objc-gen` from V8's cache of its compiled code, which saves most of its start-up time. A cache made by
 * another version of Node is refused by V8, and is then replaced if this folder can be written to.
 */
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';

const [bundle, cache] = [`${__dirname}/cli.cjs`, `${__dirname}/cli.cache`];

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
if (process.argv[2] === 'apply') {
  // A run is over before inlining pays for its compilation. A cache made under this flag would be refused without it.
  process.getBuiltinModule('node:v8').setFlagsFromString('--no-turbo-inlining');
} else if (script.cachedDataRejected !== false) {
  process.once('exit', (status) => status === 0 && writeCache(script));
}
const start = script.runInThisContext() as (
  load: NodeJS.Require,
  path: string,
  importer: (id: string) => Promise<unknown>,
) => void;
start(require, bundle, (id) => import(id));
