/** Plans `apply`: every entry of the specs, merged with what is on disk. */
import { existsSync } from 'node:fs';
import { basename, join, relative, resolve, sep } from 'node:path';
import { SDK } from '../objc/catalog.js';
import { checkRequest } from '../patterns/request.js';
import { InputError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import type { Blueprint, Options } from '../patterns/pattern.js';
import type { Style } from '../render/clang-format.js';
import { identityOf, type Job, type PlannedTypes } from '../render/generate.js';
import { load } from '../render/package.js';
import { shown } from '../workspace/disk/errors.js';
import { listFolder, readBytes, splitPath } from '../workspace/disk/read.js';
import { Workspace } from '../workspace/disk/workspace.js';
import { ProjectHeaders } from '../workspace/headers/index.js';
import { applyEdit, type Edit, editExisting, formatted, pathOf, styleOf } from '../workspace/output.js';
import type { Project } from '../workspace/project.js';
import { exportsOf, type PlacedFile, UNEXPORTED } from '../workspace/xcode-exports/index.js';
import { joinXcodeProject } from '../workspace/xcode.js';
import { type Baseline, type BaselineFile, baselinesFolder, parseBaseline, printBaseline } from './baseline.js';
import { StoredFacts } from './facts.js';
import { buildReporting, jobsOf, type SpecJob } from './jobs.js';
import { Problems, readSpec, type SpecEntry } from './read.js';
import { type ConflictRules, reconcile } from './reconcile.js';

export interface ApplyRun extends ConflictRules {
  xcode: Options;
  /** Options that beat those of every entry. */
  overrides?: Options;
  /** Limits the run to one entry, by its place in the spec, and those that it changes. */
  only?: number;
  progress?(done: number, total: number): void;
}

const RECORD_BYTES = LIMITS.renderedBytes * 4;

const digestOf = (text: string, style: Style) =>
  load<typeof import('node:crypto')>('node:crypto')
    .createHash('sha256')
    .update(JSON.stringify(style.options))
    .update(text)
    .digest('hex')
    .slice(0, 20);

class Application {
  readonly workspace = new Workspace();
  readonly files: PlacedFile[] = [];
  private exports = UNEXPORTED;
  /** Insertions into files that this run generates, by the job that does. */
  private readonly edits = new Map<Job, (Edit & { fileName: string })[]>();
  private readonly year = new Date().getFullYear();
  private readonly records: string;
  private readonly makers = new Map<string, SpecJob>();
  private readonly relativeFolders = new Map<string, string>();

  constructor(
    private readonly project: Project,
    private readonly headers: ProjectHeaders,
    private readonly run: ApplyRun,
    private readonly problems: Problems,
  ) {
    this.records = baselinesFolder(project.root);
  }

  async plan(entries: readonly SpecEntry[]): Promise<Set<string>> {
    const { run, problems } = this;
    const { types, creating, adding } = jobsOf(entries, this.project.renderer, this.headers, problems);
    const jobs = [...creating, ...adding];
    this.exports = await exportsOf(this.project.root, jobs, run.xcode);
    const chosen = new Set(jobs.filter(({ entry }) => run.only === undefined || entry.index === run.only));
    for (const job of chosen) for (const other of job.widened) chosen.add(other);

    const blueprints = new Map(adding.map((job) => [job, buildReporting(types, job, problems)]));
    for (const [job, blueprint] of blueprints) {
      if (blueprint) await this.guarded(job, () => this.routeEdits(types, job, blueprint, chosen));
    }
    let done = 0;
    for (const job of jobs.filter((each) => chosen.has(each))) {
      const blueprint = blueprints.has(job) ? blueprints.get(job) : buildReporting(types, job, problems);
      if (blueprint) await this.guarded(job, () => this.generate(job, blueprint));
      run.progress?.(++done, chosen.size);
    }
    return new Set(jobs.map(({ identity }) => identity));
  }

  private async guarded(job: SpecJob, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.problems.add(error, (subject) => job.entry.where(subject));
    }
  }

  private async routeEdits(types: PlannedTypes, job: SpecJob, blueprint: Blueprint, chosen: Set<Job>): Promise<void> {
    for (const insertion of blueprint.insertions ?? []) {
      const edit = { job, blueprint, insertion };
      const maker = types.maker(insertion.file === 'protocol' ? 'protocol' : 'class', insertion.owner);
      if (maker) {
        const fileName = insertion.file === 'implementation' ? maker.header.replace(/\.h$/, '.m') : maker.header;
        this.edits.set(maker.job, [...(this.edits.get(maker.job) ?? []), { ...edit, fileName }]);
        if (chosen.has(job)) chosen.add(maker.job);
      } else if (chosen.has(job)) {
        await editExisting(this.project, this.headers, this.workspace, edit);
      }
    }
  }

  private fromRoot(path: string): string {
    const [folder, name] = splitPath(path);
    const prefix = this.relativeFolders.get(folder) ?? relative(this.project.root, folder).replace(/.$/, '$&/');
    this.relativeFolders.set(folder, prefix);
    return prefix + name;
  }

  /** What was last generated at a path. A file that was moved, together with the entry's `out`, is followed. */
  private previous(baseline: Baseline | undefined, path: string): BaselineFile | undefined {
    const isMoved = (file: BaselineFile) =>
      basename(file.path) === basename(path) && !existsSync(resolve(this.project.root, file.path));
    return baseline?.files.find((file) => file.path === path) ?? baseline?.files.find(isMoved);
  }

  private async generate(job: SpecJob, blueprint: Blueprint): Promise<void> {
    const { project, workspace } = this;
    const recordPath = `${this.records}${sep}${job.identity}.txt`;
    const record = workspace.openRecord(recordPath);
    const baseline = record === undefined ? undefined : parseBaseline(record, recordPath);
    const year = baseline?.year ?? this.year;
    const files: BaselineFile[] = [];
    for (const file of blueprint.files) {
      const placed = this.exports.place(job, file, pathOf(job, file, splitPath(job.entry.spec)[0]));
      const { path } = placed;
      const rival = this.makers.get(path);
      if (rival)
        throw new InputError(`${shown(path)} is also made by the entry at ${rival.entry.where()}. Rename one.`);
      this.makers.set(path, job);

      let text = project.renderer.render(job, blueprint, file, year);
      for (const edit of this.edits.get(job) ?? [])
        if (edit.fileName === file.name) text = applyEdit(project, edit, text, path);
      text = placed.withImports(text);
      const style = styleOf(project, job, path);
      const digest = style ? digestOf(text, style) : '-';
      const fromRoot = this.fromRoot(path);
      const previous = this.previous(baseline, fromRoot);
      if (style) text = previous?.digest === digest ? previous.text : await formatted(text, path, style);
      reconcile(workspace, path, text, previous?.text, this.run);
      files.push({ path: fromRoot, digest, text });
      this.files.push(placed);
    }

    workspace.notes.push(...blueprint.notes.map((note) => `${job.entry.where()}: ${note}`));
    for (const { path } of baseline?.files ?? []) {
      const isLeft = !files.some((file) => file.path === path) && existsSync(resolve(project.root, path));
      if (isLeft)
        workspace.notes.push(`${shown(resolve(project.root, path))} is no longer generated. It is left as it is.`);
    }
    const updated = { spec: this.fromRoot(job.entry.spec), year, files };
    const isSame = ({ path, digest, text }: BaselineFile, index: number) => {
      const old = baseline?.files[index];
      return old?.path === path && old.digest === digest && old.text === text;
    };
    if (baseline?.spec === updated.spec && baseline.files.length === files.length && files.every(isSame)) return;
    const printed = printBaseline(updated);
    workspace.set({
      path: recordPath,
      outcome: baseline ? 'update' : 'create',
      before: typeof record === 'string' ? Buffer.from(record) : record,
      isRecord: true,
      // Put together only when it is asked for, so that a run does not hold every text twice.
      get after() {
        return printed.reduce((all, part) => all + part);
      },
    });
  }
}

/** The baselines of the entries that pass the test. One that cannot be read is passed over. */
function* baselinesOf(
  root: string,
  test: (identity: string) => boolean,
): Generator<[path: string, baseline: Baseline]> {
  for (const name of listFolder(baselinesFolder(root))) {
    if (!name.endsWith('.txt') || !test(name.slice(0, -4))) continue;
    const path = join(baselinesFolder(root), name);
    const baseline = new Problems().attempt(() =>
      parseBaseline(readBytes(path, RECORD_BYTES) ?? Buffer.alloc(0), path),
    );
    if (baseline) yield [path, baseline];
  }
}

/** The files that these entries generated last time, which say nothing about what they generate now. */
function generatedFor(root: string, entries: readonly SpecEntry[]): Map<string, string> {
  // Whether a name takes the prefix can depend on the headers, which are not read yet. So both forms count.
  const identities = new Set(
    entries.flatMap(({ pattern, draft }) =>
      [draft, { ...draft, options: { ...draft.options, prefix: undefined } }].flatMap(
        (each) =>
          new Problems().attempt(() => identityOf({ pattern, request: checkRequest(pattern, each, SDK) })) ?? [],
      ),
    ),
  );
  const baselines = [...baselinesOf(root, (identity) => identities.has(identity))];
  return new Map(
    baselines.flatMap(([, { files }]) => files.map((file) => [resolve(root, file.path), file.text] as const)),
  );
}

/** @param specs The text of each spec, by its absolute path. */
export async function planApply(
  project: Project,
  specs: ReadonlyMap<string, string>,
  run: ApplyRun,
): Promise<Workspace> {
  const { root } = project;
  const facts = new StoredFacts(project.settings);
  const headers = new ProjectHeaders(project.settings, facts.sdk);
  const problems = new Problems();
  const entries = [...specs]
    .flatMap(([path, text]) => readSpec(project, path, text, problems).entries)
    .map((entry) =>
      run.overrides
        ? { ...entry, draft: { ...entry.draft, options: { ...entry.draft.options, ...run.overrides } } }
        : entry,
    );
  let generated: Map<string, string> | undefined;
  headers.isOwn = (path) => (generated ??= generatedFor(root, entries)).has(path);
  headers.lastGenerated = (path) => (generated ??= generatedFor(root, entries)).get(path);
  const application = new Application(project, headers, run, problems);
  const identities = await application.plan(entries);
  problems.throwIfAny();

  const { workspace, files } = application;
  workspace.notes.push(...headers.warnings);
  for (const [path, baseline] of run.only === undefined
    ? baselinesOf(root, (identity) => !identities.has(identity))
    : []) {
    if (!specs.has(resolve(root, baseline.spec))) continue;
    const left = [
      ...baseline.files.map((file) => resolve(root, file.path)).filter((file) => existsSync(file)),
      path,
    ].map((file) => shown(file));
    workspace.notes.push(
      `${basename(path, '.txt')} is no longer in the spec. Nothing was deleted; its files are ${left.join(', ')}.`,
    );
  }
  facts.plan(workspace);
  await joinXcodeProject(workspace, files, run.xcode);
  return workspace;
}
