/** Finds templates, a team's before the built-in ones, and runs them. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type Handlebars from 'handlebars';
import runtime from 'handlebars/runtime.js';
import { InputError, suggest } from '../objc/errors.js';
import { checkLimit, LIMITS } from '../objc/limits.js';
import { compile, type Compiled } from './compile.js';
import { HELPERS } from './helpers.js';
import { layOut } from './layout.js';
import { PACKAGE_ROOT } from './package.js';

/** A template of the team's. */
export interface Override {
  /** Its path as messages show it. */
  file: string;
  /** Whether it is in the project's own `.objc/templates`, and not in a shared set. */
  isOwn: boolean;
  read: () => string;
}

/** Where each precompiled template stands in `dist/templates.txt`. */
type Index = Record<string, { start: number; end: number; includes: Compiled['includes'] }>;

let builtIns: { index: Index; code: Buffer } | undefined;

function loadBuiltIns() {
  if (!builtIns) {
    const data = readFileSync(join(PACKAGE_ROOT, 'dist/templates.txt'));
    const split = data.indexOf('\n');
    builtIns = { index: JSON.parse(data.toString('utf8', 0, split)) as Index, code: data.subarray(split + 1) };
  }
  return builtIns;
}

export const builtInNames = (): string[] => Object.keys(loadBuiltIns().index);

export const builtInSource = (name: string): string =>
  readFileSync(join(PACKAGE_ROOT, 'templates', `${name}.hbs`), 'utf8');

type Template = (context: unknown, options?: Handlebars.RuntimeOptions) => string;
type Field = (parent: unknown, name: string, line: number) => unknown;

const PARTIALS = 'partials/';

export class Templates {
  private readonly env = (runtime as typeof Handlebars).create();
  private readonly compiled = new Map<string, Compiled>();
  private readonly templates = new Map<string, Template>();
  private readonly checked = new Set<string>();
  private readonly names: Set<string>;

  /** @param overrides By name: the path under the templates folder, without `.hbs`. */
  constructor(readonly overrides: ReadonlyMap<string, Override> = new Map()) {
    this.names = new Set([...builtInNames(), ...overrides.keys()]);
    Object.assign(this.env.helpers, HELPERS);
    for (const name of this.names) {
      if (name.startsWith(PARTIALS))
        this.env.partials[name.slice(PARTIALS.length)] = (context: unknown, options?: Handlebars.RuntimeOptions) =>
          this.get(name)(context, options);
    }
  }

  render(name: string, view: object): string {
    if (!this.names.has(name))
      throw new InputError(`The template ${name}.hbs is missing. Add it, or take it out of the manifest.`);
    if (this.overrides.size > 0) this.checkIncludes(name, []);
    const text = this.get(name)(view);
    checkLimit(text.length, LIMITS.renderedBytes, 'characters in a generated file');
    return layOut(text);
  }

  private fileOf(name: string): string {
    return this.overrides.get(name)?.file ?? `built-in ${name}.hbs`;
  }

  private compile(name: string): Compiled {
    let compiled = this.compiled.get(name);
    if (!compiled) {
      const override = this.overrides.get(name);
      const { index, code } = loadBuiltIns();
      const { start = 0, end = 0, includes = [] } = index[name] ?? {};
      compiled = override
        ? compile(override.read(), override.file)
        : { code: code.toString('utf8', start, end), includes };
      this.compiled.set(name, compiled);
    }
    return compiled;
  }

  /** Refuses unknown partials and partials that include themselves, wherever they stand. */
  private checkIncludes(name: string, path: { name: string; where: string }[]): void {
    if (this.checked.has(name)) return;
    for (const include of this.compile(name).includes) {
      const partial = PARTIALS + include.name;
      const where = `${this.fileOf(name)}:${include.line}`;
      const trail = [...path, { name, where }];
      if (!this.names.has(partial)) {
        throw new InputError(
          `${where}: Unknown partial '${include.name}'. ${nearest(include.name, Object.keys(this.env.partials))}`,
        );
      }
      const start = trail.findIndex((step) => step.name === partial);
      if (start >= 0) {
        const own = trail.slice(start).findLast((step) => this.overrides.has(step.name));
        throw new InputError(
          `${own?.where ?? where}: The partial '${include.name}' includes itself. Copy its text in, with: templates eject.`,
        );
      }
      this.checkIncludes(partial, trail);
    }
    this.checked.add(name);
  }

  private get(name: string): Template {
    const known = this.templates.get(name);
    if (known) return known;
    const file = this.fileOf(name);
    let lastLine = 1;
    const field: Field = (parent, key, line) => {
      lastLine = line;
      if (parent !== null && parent !== undefined && Object.hasOwn(parent, key))
        return (parent as Record<string, unknown>)[key];
      const keys = typeof parent === 'object' && parent ? Object.keys(parent) : [];
      throw new InputError(
        `${file}:${line}: Unknown variable '${key}'. ${nearest(key, keys) || "See 'templates context' for what there is."}`,
      );
    };
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the code is Handlebars' own output
    const specify = new Function('field', `return ${this.compile(name).code}`) as (
      field: Field,
    ) => TemplateSpecification;
    const run = this.env.template(specify(field)) as Template;
    const template: Template = (context, options) => {
      try {
        return run(context, options);
      } catch (error) {
        if (error instanceof InputError || !this.overrides.has(name)) throw error;
        const { message, line = lastLine } = error as Error & { line?: number };
        throw new InputError(
          `${file}:${line}: ${error instanceof RangeError ? 'The template includes itself, or has no end' : message}.`,
        );
      }
    };
    this.templates.set(name, template);
    return template;
  }
}

function nearest(word: string, known: readonly string[]): string {
  const advice = suggest(word, known);
  return advice.startsWith('Did') ? advice : '';
}
