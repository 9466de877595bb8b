/** Builds `dist/`: the bundles, the precompiled templates, the schemas and the header grammar. */
import { chmodSync, copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build, type BuildOptions } from 'esbuild';
import { compile } from '../render/compile.js';
import { settingsSchema, specSchema } from './schemas.js';

/** One line of JSON that says where each template's code is, then the code. Only what a run uses is ever parsed. */
function precompileTemplates(): string {
  const index: Record<string, object> = {};
  let code = '';
  let start = 0;
  for (const file of readdirSync('templates', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.hbs'))
    .sort()) {
    const compiled = compile(readFileSync(`templates/${file}`, 'utf8'), file, true);
    index[file.replace(/\.hbs$/, '')] = {
      start,
      end: (start += Buffer.byteLength(compiled.code)),
      includes: compiled.includes,
    };
    code += compiled.code;
  }
  return `${JSON.stringify(index)}\n${code}`;
}

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8')) as { dependencies: object };
const notice = (name: string) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`;

const common: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  // Handlebars' small runtime is bundled, because every run needs it.
  external: Object.keys(dependencies).filter((name) => name !== 'handlebars'),
  logLevel: 'warning',
};

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist/schema', { recursive: true });
writeFileSync('dist/templates.txt', precompileTemplates());
writeFileSync('dist/schema/settings.json', JSON.stringify(settingsSchema(), null, 2));
writeFileSync('dist/schema/spec.json', JSON.stringify(specSchema(), null, 2));
copyFileSync('node_modules/tree-sitter-objc/tree-sitter-objc.wasm', 'dist/tree-sitter-objc.wasm');
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', ['handlebars', 'tree-sitter-objc'].map(notice).join('\n\n'));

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

// One CommonJS file starts sooner than any set of ES modules.
await build({
  ...common,
  format: 'cjs',
  entryPoints: ['src/hosts/cli.ts'],
  outfile: 'dist/objc-gen.cjs',
  minifyWhitespace: true,
  minifySyntax: true,
  banner: { js: '#!/usr/bin/env node' },
  define: { 'import.meta.url': '__filename' },
});
chmodSync('dist/objc-gen.cjs', 0o755);
