/**
 * Turns the built-in templates into plain functions, from the syntax trees that Handlebars parses. These run several
 * times faster than Handlebars' own precompiled form and need none of its runtime. Only the syntax that the built-in
 * templates use is supported; a test checks that each gives the same text under Handlebars itself.
 *
 * Handlebars indents what a partial has rendered, line by line and again at each level. Here a partial is set up once
 * for each indentation, with that in its fixed texts. So a value in a built-in partial has to be a single line.
 */
import Handlebars from 'handlebars';
import { HELPERS } from '../render/helpers.js';
import { MARGIN } from '../render/margin.js';

type Node = hbs.AST.Node;
type Call = hbs.AST.MustacheStatement | hbs.AST.SubExpression;
type Partial = hbs.AST.PartialStatement | hbs.AST.PartialBlockStatement;

/** The start of a line that gives text of its own: one that is neither empty nor a block's or partial's tag alone. */
const LINE_OF_TEXT = /^(?!$| *\{\{(?:[#/>!]|else\b)(?:(?!\}\}).)*\}\}$)/gm;

/** As `#if` sees a value. Most are false or absent, and those need no call. */
const truthOf = (value: string) => `((tested = ${value}) && (tested === true || isTrue(tested)))`;

class Writer {
  /** The partials that it includes, each as `name:line`. */
  readonly includes: string[] = [];
  /** The context at depth n is the variable `cn`. An `each` there also has the list `ln` and the index `in`. */
  private depth = 0;
  private readonly loops: number[] = [];
  /** The variables that keep what has been set up, by its code. */
  readonly kept = new Map<string, string>();
  /** The body of a partial block is indented by the partial that gets it. */
  private isInBody = false;

  constructor(private readonly name: string) {}

  /** Statements that append the program's text to `out`. */
  program(program: hbs.AST.Program | undefined): string {
    return (program?.body ?? []).map((node) => this.statement(node)).join('');
  }

  /** An expression that is evaluated when it is first needed. */
  private once(code: string): string {
    if (!this.kept.has(code)) this.kept.set(code, `k${this.kept.size}`);
    return `(${this.kept.get(code)} ??= ${code})`;
  }

  private text(value: string): string {
    if (this.isInBody || !value.includes(MARGIN)) return JSON.stringify(value.replaceAll(MARGIN, ''));
    return this.once(`withMargin(${JSON.stringify(value)}, margin)`);
  }

  private body(program: hbs.AST.Program): string {
    const outer = this.isInBody;
    this.isInBody = true;
    const code = this.program(program);
    this.isInBody = outer;
    return `() => { let out = '';\n${code}return out; }`;
  }

  private unsupported(node: Node): never {
    throw new Error(`${this.name}.hbs:${node.loc.start.line}: built-in templates cannot use this ${node.type}.`);
  }

  private statement(node: Node): string {
    switch (node.type) {
      case 'CommentStatement':
        return '';
      case 'ContentStatement': {
        const { value } = node as hbs.AST.ContentStatement;
        return value ? `out += ${this.text(value)};\n` : '';
      }
      case 'MustacheStatement':
        return `out += ${this.call(node as Call)} ?? '';\n`;
      case 'BlockStatement':
        return this.block(node as hbs.AST.BlockStatement);
      case 'PartialStatement':
      case 'PartialBlockStatement':
        return `out += ${this.partial(node as Partial)};\n`;
      default:
        return this.unsupported(node);
    }
  }

  private nested(program: hbs.AST.Program): string {
    this.depth++;
    const code = this.program(program);
    this.depth--;
    return code;
  }

  private block(node: hbs.AST.BlockStatement): string {
    const value = this.expression(node.params[0] ?? this.unsupported(node));
    const inner = this.depth + 1;
    const otherwise = node.inverse ? `else {\n${this.program(node.inverse)}}\n` : '';
    switch (node.path.original) {
      case 'if':
      case 'unless':
        return `if (${node.path.original === 'if' ? '' : '!'}${truthOf(value)}) {\n${this.program(node.program)}}\n${otherwise}`;
      case 'with':
        return `{ const c${inner} = ${value};\nif (${truthOf(`c${inner}`)}) {\n${this.nested(node.program)}}\n${otherwise}}\n`;
      case 'each': {
        this.loops.push(inner);
        const body = this.nested(node.program);
        this.loops.pop();
        const [list, index] = [`l${inner}`, `i${inner}`];
        const loop = `for (let ${index} = 0; ${index} < ${list}.length; ${index}++) { const c${inner} = ${list}[${index}];\n${body}}`;
        return `{ const ${list} = ${value};\nif (${list}?.length) { ${loop} }\n${otherwise}}\n`;
      }
      default:
        return this.unsupported(node);
    }
  }

  private partial(node: Partial): string {
    const [given] = node.params;
    const pairs = (node.hash?.pairs ?? []).map(({ key, value }) => `${JSON.stringify(key)}: ${this.expression(value)}`);
    const own = given ? this.expression(given) : `c${this.depth}`;
    // V8 adds to an object that starts as a copy several times more slowly than to a plain one.
    const context = pairs.length > 0 ? `{ __proto__: Object.prototype, ...${own}, ${pairs.join(', ')} }` : own;
    const name = node.name.type === 'SubExpression' ? undefined : node.name.original;
    if (name && name !== '@partial-block') this.includes.push(`${name}:${node.loc.start.line}`);
    const body = 'program' in node ? `, ${this.body(node.program)}` : '';
    const loop = this.loops.at(-1);
    const scope = loop ? `inLoop(scope, i${loop}, l${loop}.length)` : 'scope';
    const indent = JSON.stringify('indent' in node ? (node.indent ?? '') : '');
    const margin = this.isInBody ? indent : `margin + ${indent}`;
    if (name === '@partial-block') return `indent(block(), ${margin})`;
    const render = name
      ? this.once(`include(${JSON.stringify(name)}, ${margin})`)
      : `${this.once(`remembered((name) => include(name, ${margin}))`)}(${this.expression(node.name)})`;
    return `${render}(${context}, ${scope}${body})`;
  }

  private call(node: Call): string {
    if (node.params.length === 0) return this.expression(node.path);
    const { original } = node.path as hbs.AST.PathExpression;
    const values = node.params.map((each) => this.expression(each));
    if (original === 'lookup') return `${values[0]}[${values[1]}]`;
    return original in HELPERS ? `HELPERS.${original}(${values.join(', ')})` : this.unsupported(node);
  }

  private expression(node: Node): string {
    if (node.type === 'SubExpression') return this.call(node as Call);
    if (node.type === 'NullLiteral') return 'null';
    if (node.type !== 'PathExpression') return JSON.stringify((node as hbs.AST.StringLiteral).value);
    const { data, depth, parts } = node as hbs.AST.PathExpression;
    const loop = this.loops.at(-1);
    if (data && loop && parts[0] === 'first') return `(i${loop} === 0)`;
    if (data && loop && parts[0] === 'last') return `(i${loop} === l${loop}.length - 1)`;
    if ((data && parts[0] !== 'root') || depth > this.depth) this.unsupported(node);
    // A team's template can hand a built-in partial the wrong context, so a missing name is checked for.
    const start = data ? 'scope.root' : `c${this.depth - depth}`;
    return parts.slice(data ? 1 : 0).reduce((parent, key) => {
      const [name, again] = [JSON.stringify(key), parent === start ? start : 'parent'];
      const value = `${parent === start ? start : `(parent = ${parent})`}?.[${name}]`;
      return `(${value} ?? absent(${again}, ${name}))`;
    }, start);
  }
}

/** The source of a module whose default export has the shape that `src/render/built-in-templates.d.ts` declares. */
export function precompile(sources: ReadonlyMap<string, string>): string {
  const entries = [...sources].map(([name, source]) => {
    const writer = new Writer(name);
    const body = writer.program(
      Handlebars.parse(name.startsWith('partials/') ? source.replace(LINE_OF_TEXT, MARGIN) : source),
    );
    const render = `(c0, scope, block) => {\nlet out = '', parent, tested;\n${body}return out;\n}`;
    const variables = [...writer.kept.values()].map((each) => `var ${each};`).join(' ');
    const setUp = `(margin, include) => {\n${variables}\nreturn ${render};\n}`;
    return `${JSON.stringify(name)}: [${JSON.stringify(writer.includes.join(' '))}, ${setUp}],\n`;
  });
  return `export default ({ HELPERS, isTrue, indent, withMargin, inLoop, absent, remembered }) => ({\n${entries.join('')}});\n`;
}
