/** Builds `dist/`: the bundles, the precompiled templates and the schemas. */
import { execFileSync } from 'node:child_process';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import {
  chmodSync,
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { PATTERNS } from '../patterns/index.js';
import { precompile } from './precompile.js';
import { settingsSchema, specSchema } from './schemas.js';

function readTemplates(): Map<string, string> {
  const files = readdirSync('templates', { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.hbs'));
  return new Map(files.sort().map((file) => [file.slice(0, -4), readFileSync(`templates/${file}`, 'utf8')]));
}

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8')) as { dependencies: object };

const common: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: Object.keys(dependencies),
  logLevel: 'warning',
};

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist/schema', { recursive: true });
writeFileSync('dist/built-in-templates.js', precompile(readTemplates()));
writeFileSync('dist/schema/settings.json', JSON.stringify(settingsSchema(), null, 2));
writeFileSync('dist/schema/spec.json', JSON.stringify(specSchema(), null, 2));
copyFileSync('node_modules/diff/LICENSE', 'dist/diff.LICENSE');

await build({
  ...common,
  format: 'esm',
  splitting: true,
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  entryPoints: [
    { in: 'src/index.ts', out: 'index' },
    { in: 'src/prettier-plugin.ts', out: 'prettier-plugin' },
    ...readdirSync('generators').map((name) => ({
      in: `generators/${name}/index.ts`,
      out: `generators/${name}/index`,
    })),
  ],
});

/** Leaves out the commands and the spec, which a built-in generator needs only with `--save`. */
const generatorsOnly: Plugin = {
  name: 'generators-only',
  setup(bundler) {
    bundler.onLoad({ filter: /src.hosts.commands.index\.ts$/ }, () => ({
      contents: 'export const COMMANDS = new Map();',
    }));
    bundler.onLoad({ filter: /src.hosts.commands.save\.ts$/ }, () => ({
      contents: 'export const saving = undefined;',
    }));
  },
};

/** Writes `objc-gen` as one function, which src/hosts/launch.ts runs from V8's code cache. */
async function bundleCli(name: string, plugins: Plugin[]): Promise<void> {
  const { outputFiles } = await build({
    ...common,
    format: 'cjs',
    entryPoints: ['src/hosts/cli.ts'],
    external: common.external?.filter((each) => each !== 'diff'),
    plugins,
    write: false,
    minify: true,
    define: { 'import.meta.url': '__filename' },
  });
  const code = (outputFiles[0]?.text ?? '')
    .replace(/\bimport\((?="[^"]+"\))/g, '__import(')
    .replace(/[^\0-\x7f]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
  writeFileSync(`dist/${name}.cjs`, `(function (require, __filename, __import) {${code}})`);
}

await bundleCli('cli', []);
await bundleCli('generators', [generatorsOnly]);
await build({
  ...common,
  format: 'cjs',
  entryPoints: ['src/hosts/launch.ts'],
  outfile: 'dist/objc-gen.cjs',
  define: { GENERATORS: JSON.stringify(PATTERNS.map(({ name }) => name).join(' ')) },
  banner: { js: '#!/usr/bin/env node' },
});
chmodSync('dist/objc-gen.cjs', 0o755);

// The first run of each kind makes its cache, of the code that it has used.
const folder = mkdtempSync(join(tmpdir(), 'objc-gen-build-'));
const run = (...argv: string[]) =>
  execFileSync(process.execPath, [resolve('dist/objc-gen.cjs'), ...argv], { cwd: folder });
writeFileSync(join(folder, '.yo-rc.json'), '{"generator-objc": {}}');
run('singleton', 'XYZStore', 'a:NSString', 'b:int=1');
writeFileSync(
  join(folder, 'XYZStoreBase.h'),
  '#import <Foundation/Foundation.h>\n@interface XYZStoreBase : NSObject\n/// A.\n@property (copy) NSString *a;\n- (instancetype)initWithB:(int)b NS_DESIGNATED_INITIALIZER;\n@end\n',
);
run('model', 'XYZBase', 'a:NSString', 'b:int=1', '--json');
run('class', 'XYZSub', 'c:NSURL', '--super', 'XYZStoreBase');
writeFileSync(
  join(folder, 'objc.yaml'),
  'types:\n  - model: XYZItem\n    json: true\n    properties:\n      - a:NSArray<NSString>\n      - b:int=1\n',
);
writeFileSync(join(folder, 'more.yaml'), 'types:\n  - class: XYZPart\n    properties: [a:NSURL]\n');
run('apply', 'objc.yaml', 'more.yaml');
writeFileSync(join(folder, 'order.json'), '{"id": 1, "paid_at": "2020-01-02T03:04:05Z", "lines": [{"sku": "a"}]}');
run('import', 'order.json');
run('enum', 'XYZKind', '--case', 'a', '--save');
run('check', '--quiet');
rmSync(folder, { recursive: true });
