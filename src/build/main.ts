/** Builds `dist/`: the bundles, the precompiled templates and the schemas. */
import { relative } from 'node:path';
import { chmodSync, copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { PATTERNS } from '../patterns/index.js';
import { precompile } from './precompile.js';
import { settingsSchema, specSchema } from './schemas.js';
import { warmUp } from './warm-up.js';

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
copyFileSync('node_modules/jsonc-parser/LICENSE.md', 'dist/jsonc-parser.LICENSE');
for (const name of ['diff', 'js-yaml']) copyFileSync(`node_modules/${name}/LICENSE`, `dist/${name}.LICENSE`);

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

/** Puts other code in the place of source files, which are named from `src/`. */
const replacing = (replacements: Record<string, string>): Plugin => ({
  name: 'replacing',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const contents = replacements[relative('src', path)];
      return contents === undefined ? undefined : { contents };
    });
  },
});

/** The libraries that nearly every run of some command loads, and that therefore start from the code cache too. */
const BUNDLED = ['diff', 'js-yaml', 'jsonc-parser'];

/** Writes `objc-gen` as one function, which src/hosts/launch.ts runs from V8's code cache. */
async function bundleCli(name: string, replacements: Record<string, string>): Promise<void> {
  const { outputFiles } = await build({
    ...common,
    format: 'cjs',
    entryPoints: ['src/hosts/cli.ts'],
    external: common.external?.filter((each) => !BUNDLED.includes(each)),
    mainFields: ['module', 'main'],
    plugins: [replacing(replacements)],
    write: false,
    minify: true,
    define: { 'import.meta.url': '__filename' },
  });
  const code = (outputFiles[0]?.text ?? '')
    .replace(/\bimport\((?="[^"]+"\))/g, '__import(')
    .replace(/[^\0-\x7f]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
  writeFileSync(`dist/${name}.cjs`, `(function (require, __filename, __import) {${code}})`);
}

await bundleCli('cli', { 'workspace/js-yaml.ts': "export const jsYaml = () => require('js-yaml');" });
// A built-in generator needs the commands and the spec only with `--save`.
await bundleCli('generators', {
  'hosts/commands/index.ts': 'export const COMMANDS = new Map();',
  'hosts/commands/save.ts': 'export const saving = undefined;',
});
await build({
  ...common,
  format: 'cjs',
  entryPoints: ['src/hosts/launch.ts'],
  outfile: 'dist/objc-gen.cjs',
  define: { GENERATORS: JSON.stringify(PATTERNS.map(({ name }) => name).join(' ')) },
  banner: { js: '#!/usr/bin/env node' },
});
chmodSync('dist/objc-gen.cjs', 0o755);

warmUp('dist/objc-gen.cjs');
