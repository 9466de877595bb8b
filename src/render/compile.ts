/** Turns a template's text into JavaScript in which every lookup is checked and knows its line. */
import type Handlebars from 'handlebars';
import { InputError, suggest } from '../objc/errors.js';
import { HELPER_NAMES } from './helpers.js';
import { load } from './package.js';

export interface Compiled {
  /** A JavaScript expression for Handlebars' runtime. It calls `field(parent, name, line)`. */
  code: string;
  /** The partials that it includes by name. */
  includes: { name: string; line: number }[];
}

/** The parts of Handlebars' code generator that it lets a subclass replace, but has no typings for. */
interface Generator {
  compiler: new () => Generator;
  source: { currentLocation: { start: { line: number } } };
  nameLookup(parent: unknown, name: string, type: string): unknown;
}
type Environment = typeof Handlebars & { JavaScriptCompiler: new () => Generator };

// The single-file build loads in half the time.
const handlebars = () => load<typeof Handlebars>('handlebars/dist/handlebars.min.js');

function environment(trusted: boolean): Environment {
  const env = handlebars().create() as Environment;
  class Checked extends env.JavaScriptCompiler {
    override nameLookup(parent: unknown, name: string, type: string): unknown {
      if (type !== 'context' && type !== 'data') return super.nameLookup(parent, name, type);
      const checked = ['field(', parent, `,${JSON.stringify(name)},${this.source.currentLocation.start.line})`];
      // Built-in templates name no inherited property, so they may read first and check only a miss.
      return trusted ? ['(', parent, `?.[${JSON.stringify(name)}]??`, ...checked, ')'] : checked;
    }
  }
  Checked.prototype.compiler = Checked;
  env.JavaScriptCompiler = Checked;
  return env;
}

type Call = hbs.AST.MustacheStatement | hbs.AST.BlockStatement | hbs.AST.SubExpression;
const ONE_ARGUMENT = ['if', 'unless', 'each', 'with'];

/** Finds the partials that a template includes, and refuses unknown helpers even in branches that do not run. */
function inspect(program: hbs.AST.Program, file: string): Compiled['includes'] {
  const includes: Compiled['includes'] = [];
  const inline = new Set(['@partial-block']);
  const original = (node: object) => String((node as { original?: string }).original);
  const checkCall = (node: Call) => {
    const name = original(node.path);
    const where = `${file}:${node.loc.start.line}`;
    const isCall = node.params.length > 0 || node.hash || node.type === 'SubExpression';
    if (isCall && !HELPER_NAMES.includes(name))
      throw new InputError(`${where}: Unknown helper '${name}'. ${suggest(name, HELPER_NAMES)}`);
    if (ONE_ARGUMENT.includes(name) && (node.params.length !== 1 || node.type !== 'BlockStatement')) {
      throw new InputError(`${where}: Write it like {{#${name} value}} … {{/${name}}}.`);
    }
  };
  class Inspector extends handlebars().Visitor {
    override accept(node: hbs.AST.Node | undefined): void {
      if (!node) return;
      if (['MustacheStatement', 'BlockStatement', 'SubExpression'].includes(node.type)) checkCall(node as Call);
      if (node.type === 'DecoratorBlock') inline.add(original((node as hbs.AST.BlockStatement).params[0] ?? {}));
      const partial = node.type.startsWith('Partial') && (node as hbs.AST.PartialStatement).name;
      if (partial && partial.type !== 'SubExpression')
        includes.push({ name: original(partial), line: node.loc.start.line });
      super.accept(node);
    }
  }
  new Inspector().accept(program);
  return includes.filter(({ name }) => !inline.has(name));
}

function syntaxError(error: unknown, file: string): InputError {
  const { message, lineNumber } = error as Error & { lineNumber?: number };
  const line = lineNumber ?? /on line (\d+)/.exec(message)?.[1] ?? 1;
  const cause = message.includes("got 'EOF'")
    ? 'A block is not closed'
    : (message.split('\n').at(-1) ?? '').replace(/ - \d+:\d+$/, '');
  return new InputError(`${file}:${line}: Bad template syntax. ${cause.slice(0, 200)}.`);
}

export function compile(source: string, file: string, trusted = false): Compiled {
  const env = environment(trusted);
  try {
    const includes = inspect(env.parse(source), file);
    const knownHelpers = Object.fromEntries(HELPER_NAMES.map((name) => [name, true]));
    const code = env.precompile(source, { noEscape: true, knownHelpers, knownHelpersOnly: true }) as string;
    // Each call of a helper is handed its place in the source, which only a team's template needs for its errors.
    const brief = trusted ? code.replace(/,"loc":\{"start":\{[^}]*\},"end":\{[^}]*\}\}/g, '') : code;
    return { code: brief, includes };
  } catch (error) {
    throw error instanceof InputError ? error : syntaxError(error, file);
  }
}
