/** Expands a project's own macros, in which many wrap their coding. */
import { type Source, walk } from '../source.js';
import { readDirective, spell, type Token, tokenize } from '../tokens.js';
import { joinOperators, pastGroup } from './cursor.js';

export interface Macro {
  /** Undefined for a macro that takes no parentheses. The last is `__VA_ARGS__`, or its other name, if it is variadic. */
  parameters?: string[];
  isVariadic: boolean;
  tokens: Token[];
}

export type MacroLookup = (name: string) => Macro | undefined;

/** Macros that multiply each other are left as they are once they have made this many tokens. */
const MAX_TOKENS = 200_000;
const MAX_DEPTH = 32;

export const definedName = (directive: string): string | undefined => /^#\s*define\s+([\w$]+)/.exec(directive)?.[1];

/** Reads the text of a `#define`. */
export function readMacro(text: string): Macro {
  const [name, ...rest] = readDirective({ text }).rest;
  if (rest[0]?.text !== '(' || rest[0].start !== name?.end) return { isVariadic: false, tokens: joinOperators(rest) };
  const end = pastGroup(rest, 0);
  const written = spell(rest.slice(1, end - 1)).replaceAll(' ', '');
  const parameters = written ? written.split(',').map((each) => each.replace('...', '') || '__VA_ARGS__') : [];
  return { parameters, isVariadic: written.endsWith('...'), tokens: joinOperators(rest.slice(end)) };
}

/** The text of each `#define` outside the file's bodies, by name. The first of a name counts. */
export function definesIn(source: Source): Map<string, string> {
  const defines = new Map<string, string>();
  for (const { kind, tokens } of walk(source.declarations)) {
    const text = kind === 'directive' ? (tokens[0]?.text ?? '') : '';
    const name = definedName(text);
    if (name && !defines.has(name)) defines.set(name, text);
  }
  return defines;
}

/** The macros of some files. An earlier file's hide a later one's. */
export function macrosOf(sources: readonly Source[]): MacroLookup {
  const defines = new Map(sources.toReversed().flatMap((source) => [...definesIn(source)]));
  return (name) => {
    const text = defines.get(name);
    return text === undefined ? undefined : readMacro(text);
  };
}

function argumentsIn(tokens: readonly Token[], { parameters = [], isVariadic }: Macro): Token[][] {
  const args: Token[][] = [[]];
  for (let at = 0, end; at < tokens.length; at = end) {
    // Only parentheses keep a comma within an argument.
    end = tokens[at]?.text === '(' ? pastGroup(tokens, at) : at + 1;
    if (tokens[at]?.text === ',' && !(isVariadic && args.length >= parameters.length)) args.push([]);
    else args.push((args.pop() ?? []).concat(tokens.slice(at, end)));
  }
  return args;
}

function substitute(macro: Macro, args: Token[][], expand: (tokens: Token[]) => Token[]): Token[] {
  const { tokens, parameters = [] } = macro;
  const argument = (token?: Token) => {
    const index = parameters.indexOf(token?.text ?? '');
    return index < 0 ? undefined : (args[index] ?? []);
  };
  let result: Token[] = [];
  for (let at = 0, token; (token = tokens[at]); at++) {
    const following = tokens[at + 1];
    const quoted = token.text === '#' ? argument(following) : undefined;
    if (quoted) {
      const prefix = result.at(-1)?.text === '@' ? (result.pop() as Token).text : '';
      result.push({ ...token, kind: 'literal', text: prefix + JSON.stringify(spell(quoted)) });
      at++;
    } else if (token.text === '##' && following) {
      const [first, ...rest] = argument(following) ?? [following];
      const left = argument(tokens[at - 1])?.length === 0 ? undefined : result.pop();
      const isLoneComma = !first && left?.text === ',';
      if (!isLoneComma) result = result.concat(tokenize((left?.text ?? '') + (first?.text ?? '')), rest);
      at++;
    } else {
      const given = argument(token);
      result = result.concat((given && following?.text !== '##' ? expand(given) : given) ?? token);
    }
  }
  return result;
}

/** Whether a macro without parameters stands for statements. One that stands for a value keeps its name. */
const isStatements = ({ tokens }: Macro) => tokens.some(({ text }) => text === ';');

/** Every token that a macro makes has the range of its use. A `#define` among the tokens counts from there on. */
export function expandMacros(tokens: readonly Token[], outer: MacroLookup): Token[] {
  const local = new Map<string, Macro>();
  let budget = MAX_TOKENS;

  function expand(input: readonly Token[], active: readonly string[]): Token[] {
    const output: Token[] = [];
    for (let at = 0, token; (token = input[at]); at++) {
      const defined = token.kind === 'directive' ? definedName(token.text) : undefined;
      if (defined) local.set(defined, readMacro(token.text));
      const mayExpand = token.kind === 'word' && budget > 0 && active.length < MAX_DEPTH;
      // `@NAME(…)` boxes what a macro gives.
      const name = token.text.startsWith('@') ? token.text.slice(1) : token.text;
      const macro = mayExpand && !active.includes(name) && (local.get(name) ?? outer(name));
      if (!macro || !(macro.parameters ? input[at + 1]?.text === '(' : isStatements(macro))) {
        output.push(token);
        continue;
      }
      const last = macro.parameters ? pastGroup(input, at + 1) - 1 : at;
      const args = argumentsIn(input.slice(at + 2, last), macro);
      const replaced = substitute(macro, args, (argument) => expand(argument, [...active, '']));
      budget -= replaced.length + 1;
      const [start, end] = [token.start, input[last]?.end ?? token.end];
      if (name !== token.text) output.push({ ...token, kind: 'mark', text: '@', end });
      for (const each of expand(replaced, [...active, name])) output.push({ ...each, start, end });
      at = last;
    }
    return output;
  }
  return expand(tokens, []);
}
