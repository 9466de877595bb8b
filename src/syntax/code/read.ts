/** Reads what is inside a body. It never fails: what it cannot read is an unknown node, and the rest is read as usual. */
import type { Body } from '../source.js';
import type { Token } from '../tokens.js';
import { joinOperators } from './cursor.js';
import { expandMacros, type MacroLookup } from './macros.js';
import type { Block, Expression } from './nodes.js';
import { StatementReader } from './statements.js';

function readerOf(tokens: readonly Token[], macros?: MacroLookup): StatementReader {
  const joined = joinOperators(tokens);
  return new StatementReader(macros ? expandMacros(joined, macros) : joined);
}

/** Without `macros`, the use of a macro is read as a call. */
export function readBody({ start, end, tokens }: Body, macros?: MacroLookup): Block {
  return { kind: 'block', start, end, statements: readerOf(tokens, macros).all() };
}

/** Undefined unless the tokens are one expression. */
export function readExpression(tokens: readonly Token[], macros?: MacroLookup): Expression | undefined {
  return readerOf(tokens, macros).onlyExpression();
}
