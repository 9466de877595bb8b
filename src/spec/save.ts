/** `--save`: puts a request into the spec, and keeps the rest of the file as it is. */
import { dirname, relative, resolve } from 'node:path';
import type * as JsYaml from 'js-yaml';
import { layered, SDK } from '../objc/catalog.js';
import { LIMITS } from '../base/limits.js';
import type { Options, Pattern } from '../patterns/pattern.js';
import { checkRequest, type Draft } from '../patterns/request.js';
import { formatData } from '../render/clang-format.js';
import { identityOf } from '../render/generate.js';
import { load } from '../render/package.js';
import { lineEndOf } from '../syntax/lines.js';
import { decodeExactly } from '../workspace/disk/encoding.js';
import { shown } from '../workspace/disk/errors.js';
import { readBytes } from '../workspace/disk/read.js';
import { Workspace } from '../workspace/disk/workspace.js';
import { ProjectHeaders } from '../workspace/headers/index.js';
import type { Project } from '../workspace/project.js';
import type { SingleRun } from '../workspace/single.js';
import { entryOf, isEmpty, plainValue, YamlFile, type YamlNode } from '../workspace/yaml.js';
import { planApply } from './apply.js';
import { Problems, readSpec } from './read.js';

/** How a file is indented, so that rewriting it changes no more than it must. */
export function indentationOf(text: string): { tabWidth: number; useTabs: boolean } {
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  return { tabWidth: indent.length, useTabs: indent.startsWith('\t') };
}

async function withJsonEntry(text: string, entry: object, replaced: number | undefined): Promise<string> {
  const spec = JSON.parse(text.trim() || '{}') as { types?: object[] };
  const types = (spec.types ??= []);
  types[replaced ?? types.length] = entry;
  return formatData(JSON.stringify(spec, null, 2), 'json', indentationOf(text));
}

/** The comments in a stretch of YAML, given the scalars in it. */
function commentsIn(text: string, start: number, end: number, node: YamlNode): string[] {
  const scalars = (each: YamlNode): YamlNode[] =>
    each.kind === 'scalar' ? [each] : (each.kind === 'list' ? each.items : each.entries.flat()).flatMap(scalars);
  const inside = scalars(node);
  const comments = [];
  for (let at = text.indexOf('#', start); at >= 0 && at < end; at = text.indexOf('#', at + 1)) {
    if (inside.some((scalar) => scalar.start <= at && at < scalar.end)) continue;
    comments.push(text.slice(at, (at = lineEnd(text, at))));
  }
  return comments;
}

const lineEnd = (text: string, at: number) => (text.includes('\n', at) ? text.indexOf('\n', at) : text.length);
const lineStart = (text: string, at: number) => text.lastIndexOf('\n', at) + 1;

async function withYamlEntry(text: string, file: string, entry: object, replaced: number | undefined): Promise<string> {
  const print = async (items: unknown[], indent: string) =>
    (await formatData(load<typeof JsYaml>('js-yaml').dump(items, { lineWidth: -1 }), 'yaml')).replace(
      /^(?=.)/gm,
      indent,
    );
  const yaml: YamlFile = new YamlFile(text, file);
  const root = yaml.documents.find((node) => !isEmpty(node));
  const types = entryOf(root, 'types');
  const whole = text === '' || text.endsWith('\n') ? text : `${text}\n`;
  if (root?.kind === 'map' && root.isFlow)
    yaml.fail(root, '--save cannot add to a spec in curly braces. Write it in block style, or name it objc.json.');
  if (!types) return `${whole}types:\n${await print([entry], '  ')}`;
  if (types.kind !== 'list' || types.isFlow) {
    const items: unknown[] = types.kind === 'list' ? types.items.map(plainValue) : [];
    items[replaced ?? items.length] = entry;
    const close =
      types.kind === 'list'
        ? types.end + (/^['"]?(?:[\s,}\]]|#.*)*\]/.exec(whole.slice(types.end).replace(/^\[/, ' '))?.[0].length ?? 0)
        : types.end;
    const kept = commentsIn(whole, types.start, close, types)
      .map((comment) => `  ${comment}\n`)
      .join('');
    const head = whole.slice(0, types.start).trimEnd() + whole.slice(close, lineEnd(whole, close));
    return `${head}\n${kept}${await print(items, '  ')}${whole.slice(lineEnd(whole, close) + 1)}`;
  }

  const indent = whole.slice(lineStart(whole, types.start), types.start).replace(/\S/g, ' ');
  const item = types.items[replaced ?? types.items.length - 1] as YamlNode;
  // An entry runs on over the lines that are indented further than its dash.
  let end = lineEnd(whole, Math.max(item.start, item.end - 1)) + 1;
  while (whole.startsWith(`${indent} `, end) && whole.slice(end, lineEnd(whole, end)).trim() !== '')
    end = lineEnd(whole, end) + 1;
  if (replaced === undefined) return whole.slice(0, end) + (await print([entry], indent)) + whole.slice(end);
  const start = whole.lastIndexOf(`\n${indent}-`, item.start) + 1;
  const kept = commentsIn(whole, start, end, item)
    .map((comment) => `${indent}${comment}\n`)
    .join('');
  return whole.slice(0, start) + kept + (await print([entry], indent)) + whole.slice(end);
}

/** The entry for a draft: what was given, with paths relative to the spec. */
function entryFor(pattern: Pattern, name: string, draft: Draft, inherited: Options, spec: string, cwd: string): object {
  const folder = dirname(spec);
  const { out = inherited.out ?? cwd, ...rest } = draft.options;
  const options: Record<string, unknown> = { ...rest, out: out === (inherited.out ?? folder) ? undefined : out };
  for (const key of ['out', 'tests-out']) {
    const path = options[key];
    if (typeof path === 'string') options[key] = relative(folder, resolve(cwd, path)) || '.';
  }
  const entry = {
    [pattern.name]: name,
    properties: draft.properties.length > 0 ? draft.properties : undefined,
    ...options,
  };
  return Object.fromEntries(Object.entries(entry).filter(([, value]) => value !== undefined));
}

export async function planSave(
  project: Project,
  spec: string,
  pattern: Pattern,
  draft: Draft,
  run: SingleRun,
): Promise<Workspace> {
  const bytes = readBytes(spec, LIMITS.specBytes);
  const text = bytes ? decodeExactly(bytes, shown(spec)) : '';
  const problems = new Problems();
  const { entries, shared } = readSpec(project, spec, text, problems);
  problems.throwIfAny();

  const inherited = { ...project.defaultsOf(pattern), ...shared };
  const headers = new ProjectHeaders(project.settings);
  const jobOf = (of: Pattern, given: Draft) => ({
    pattern: of,
    request: checkRequest(of, given, layered(SDK, headers)),
  });
  const job = jobOf(pattern, { ...draft, options: { ...inherited, ...draft.options } });
  const replaced = entries.find(
    (each) => problems.attempt(() => identityOf(jobOf(each.pattern, each.draft))) === identityOf(job),
  );
  const entry = entryFor(pattern, job.request.name, draft, inherited, spec, run.cwd);
  const outOf = ({ request }: typeof job) => ({
    ...request,
    options: { ...request.options, out: request.options.out ?? dirname(spec) },
  });
  const wanted = outOf({
    ...job,
    request: { ...job.request, options: { ...job.request.options, out: job.request.options.out ?? run.cwd } },
  });
  const isSaved =
    replaced?.pattern === pattern && JSON.stringify(outOf(jobOf(pattern, replaced.draft))) === JSON.stringify(wanted);
  const saved = isSaved
    ? text
    : spec.endsWith('.json')
      ? await withJsonEntry(text, entry, replaced?.index)
      : await withYamlEntry(text, shown(spec), entry, replaced?.index);

  const rules = { xcode: run.xcode, force: run.force, mayTakeOver: true, only: replaced?.index ?? entries.length };
  const workspace = await planApply(project, new Map([[spec, saved]]), rules);
  await workspace.edit(
    spec,
    (current = '') => (isSaved ? current : saved.replaceAll('\n', lineEndOf(current))),
    LIMITS.specBytes,
  );
  // The entry was placed by the text that was read first, so that is what the write must find unchanged.
  const change = workspace.changes.find(({ path }) => path === spec);
  if (change?.after !== undefined) workspace.set({ ...change, before: bytes });
  return workspace;
}
