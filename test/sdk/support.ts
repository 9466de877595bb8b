/** Generates against a real SDK in memory, and asks clang about the same headers. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArguments } from '../../src/hosts/arguments.js';
import { catalogOf } from '../../src/objc/catalog.js';
import { SdkCatalog } from '../../src/objc/sdk/catalog.js';
import { PATTERNS } from '../../src/patterns/index.js';
import { checkRequest, optionsOf } from '../../src/patterns/request.js';
import { PlannedTypes, Renderer } from '../../src/render/generate.js';
import { Templates } from '../../src/render/templates.js';
import { chooseSdk } from '../../src/workspace/sdk/choose.js';
import { sdkFolderAt } from '../../src/workspace/sdk/folder.js';
import { STRICT_FLAGS } from '../native/toolchain.js';
import { split } from '../support/make.js';

export const APPLE_SDKS = (process.env.OBJC_APPLE_SDK ?? '')
  .split(':')
  .filter(Boolean)
  .map((root) => sdkFolderAt(resolve(root)));

export const catalogAt = (root, platforms = []) =>
  new SdkCatalog(chooseSdk({ stated: { value: root, from: '/', by: 'the test' }, platforms }));

const renderer = new Renderer(new Templates());

/** The files and notes of one command. With no `sdk`, the built-in facts serve. */
export function generate(command, sdk = undefined) {
  const [generator, ...argv] = split(command);
  const pattern = PATTERNS.find(({ name }) => name === generator);
  const { words, options } = parseArguments(argv, optionsOf(pattern), {});
  const types = new PlannedTypes(renderer, { ...catalogOf([]), sdk });
  const draft = { name: words[0], properties: words.slice(1), options };
  const job = { pattern, request: checkRequest(pattern, draft, types.catalog) };
  types.add(job);
  const blueprint = types.build(job);
  const files = Object.fromEntries(
    blueprint.files.map((file) => [file.name, renderer.render(job, blueprint, file, 2026)]),
  );
  return { files, notes: blueprint.notes };
}

/** Runs clang on `source`, beside `files`, for the SDK's platform. */
export function clang(folder, args, source, files = {}) {
  const target = folder.platform === 'macosx' ? 'arm64-apple-macos12' : 'arm64-apple-ios15';
  const headers = ['-nostdlibinc', '-iframework', folder.frameworks, '-isystem', folder.include];
  const cwd = mkdtempSync(join(tmpdir(), 'objc-sdk-'));
  try {
    for (const [name, text] of Object.entries({ ...files, 'all.m': source })) writeFileSync(join(cwd, name), text);
    const flags = ['-target', target, ...headers, '-fobjc-arc', '-ferror-limit=0', '-fno-caret-diagnostics', ...args];
    const result = spawnSync(process.env.OBJC_CLANG ?? 'clang', [...flags, 'all.m'], {
      cwd,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    });
    if (result.status !== 0 && (result.status !== 1 || result.stderr.includes('fatal error')))
      throw new Error(`clang failed: ${result.error ?? result.stderr.slice(-2000)}`);
    return result;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

const ERROR = /^(?:\.\/)?(\S+?)\.[hm]:\d+:\d+: error: (.*)/gm;

/**
 * The first error of each unit under the strict flags, by its name. Units with the very same imports are compiled
 * together, so that none can lean on another's.
 * @param units For each name, its `.m` file and any header, all named after it.
 */
export function errorsIn(folder, units) {
  const batches = new Map();
  for (const [name, files] of Object.entries(units)) {
    const imports = Object.values(files).map((text) => text.match(/^#import <.*/gm));
    const key = JSON.stringify(imports);
    batches.set(key, [...(batches.get(key) ?? []), name]);
  }
  const errors = new Map();
  for (const names of batches.values()) {
    const source = names.map((name) => `#import "${name}.m"\n`).join('');
    const files = Object.assign({}, ...names.map((name) => units[name]));
    const { stderr } = clang(folder, [...STRICT_FLAGS, '-fsyntax-only'], source, files);
    for (const [line, name, message] of stderr.matchAll(ERROR)) {
      if (!names.includes(name)) throw new Error(`An error belongs to no unit: ${line}`);
      if (!errors.has(name)) errors.set(name, message);
    }
  }
  return errors;
}
