/** Reads the heads and members of `@interface` and `@protocol`. */
import type { Node } from 'web-tree-sitter';
import type { StatementParser, Syntax } from './outline-parse.js';
import { after, blank, spell, type Token } from './outline-tokens.js';
import type { DeclaredInterface, DeclaredMember, DeclaredProtocol } from '../../syntax/outline-types.js';
import { QUALIFIERS, TYPE_KEYWORDS } from './outline-words.js';

export type Container = DeclaredInterface | DeclaredProtocol;

/** A list in angle brackets, as the tokens of each item. */
type List = Token[][];

const LISTS = new Set(['parameterized_arguments', 'protocol_reference_list', 'generic_arguments']);

export function readHead(parser: StatementParser, tokens: readonly Token[], final: boolean): Container | undefined {
  for (const token of tokens) if (QUALIFIERS.has(token.text)) token.blank = 'detail';
  const variables = tokens.findIndex((token) => token.text === '{');
  if (variables >= 0) blank(tokens, variables, after(tokens, variables), 'detail');
  return parser.parse(tokens, (syntax) => describe(syntax, final), '', ' @end');
}

export function readMember(
  parser: StatementParser,
  tokens: readonly Token[],
  optional: boolean,
): DeclaredMember | undefined {
  const text = spell(tokens.at(-1)?.text === ';' ? tokens.slice(0, -1) : tokens);
  const member = { text, optional, audited: tokens[0]?.audited ?? false };
  return parser.parse(tokens, () => member, '@interface X ', ' @end');
}

function describe(syntax: Syntax, final: boolean): Container | undefined {
  const node = syntax.root.firstChild;
  const parts = node?.children ?? [];
  const name = parts[1]?.text;
  if (!node || !name) return undefined;
  const listsOf = (nodes: Node[]): List[] =>
    nodes.filter((part) => LISTS.has(part.type)).map((part) => items(syntax.between(part.startIndex, part.endIndex)));

  if (node.type === 'protocol_declaration') {
    return { kind: 'protocol', name, protocols: names(listsOf(parts)[0]), members: [] };
  }

  // Type parameters stand before the superclass or category. A root class has neither, so their form decides.
  const divider = parts.findIndex((part) => part.type === ':' || part.type === '(');
  const lists = listsOf(parts);
  const hasParameters = divider < 0 ? lists.length > 1 || !isBare(lists[0]) : LISTS.has(parts[2]?.type ?? '');
  const typeParameters = hasParameters ? names(lists.shift()) : [];
  const last = lists.at(-1);
  const parameters = new Set(typeParameters);
  const isType = (word: string): boolean => parameters.has(word) || TYPE_KEYWORDS.has(word);
  const protocols = isBare(last) && !names(last).some(isType) ? names(last) : [];

  const declared: DeclaredInterface = { kind: 'interface', name, typeParameters, protocols, final, members: [] };
  if (parts[divider]?.type === '(') declared.category = node.childForFieldName('category')?.text ?? '';
  if (parts[divider]?.type === ':') declared.superclass = parts[divider + 1]?.text;
  return declared;
}

function items(bracketed: Token[]): List {
  const list: List = [[]];
  let depth = 0;
  for (const token of bracketed.slice(1, -1)) {
    if (token.text === '<' || token.text === '(') depth++;
    if (token.text === '>' || token.text === ')') depth--;
    if (token.text === ',' && depth === 0) list.push([]);
    else list.at(-1)?.push(token);
  }
  return list;
}

const isBare = (list: List = []): boolean => list.every((item) => item.length === 1);

const names = (list: List = []): string[] => list.flatMap((item) => item.find((token) => !token.blank)?.text ?? []);
