/** Reads C declarations: enums, structs, typedefs and functions. */
import type { Node } from 'web-tree-sitter';
import type { EnumHead } from './outline-enums.js';
import type { Syntax } from './outline-parse.js';
import { spellType, type Token } from './outline-tokens.js';
import type { Declared, DeclaredEnum, DeclaredStruct } from '../../syntax/outline-types.js';

type Tagged = DeclaredEnum | DeclaredStruct;

/** For `typedef struct Tag Name;`, `aliasOf` is the tag, whose definition may stand elsewhere in the header. */
export type Found = Declared & { aliasOf?: string };

/** One of the things that a declaration names. */
interface Declarator {
  name: Node;
  /** Node types from the outside in, down to the name and without parentheses. Empty for a bare name. */
  layers: string[];
  /** The specifiers that it shares with the others. */
  base: string;
  tokens: Token[];
}

const SPECIFIERS = new Set(['enum_specifier', 'struct_specifier', 'union_specifier']);
const DECLARATIONS = new Set(['declaration', 'function_definition', 'type_definition']);

/** Returns undefined for a statement that is no declaration. */
export function readDeclaration(syntax: Syntax, head: EnumHead | undefined): Found[] | undefined {
  const node = syntax.root.firstChild;
  if (!node || !(SPECIFIERS.has(node.type) || DECLARATIONS.has(node.type))) return undefined;
  const type = SPECIFIERS.has(node.type) ? node : node.childForFieldName('type');
  const tagged = type && SPECIFIERS.has(type.type) ? readTagged(syntax, type, head) : undefined;
  const isDefinition = !!type?.childForFieldName('body');

  const declared: Found[] = tagged?.name && isDefinition && type?.type !== 'union_specifier' ? [tagged] : [];
  for (const { name, layers, base, tokens } of declarators(syntax, node, 0)) {
    if (node.type !== 'type_definition') {
      if (layers.at(-1) === 'function_declarator') declared.push({ kind: 'function', name: name.text });
    } else if (tagged && layers.length === 0) {
      declared.push({ ...tagged, name: name.text, tagOnly: false, aliasOf: isDefinition ? undefined : tagged.name });
    } else {
      declared.push({ kind: 'typedef', name: name.text, text: join(base, tokens) });
    }
  }
  return declared;
}

/** Gives each typedef of a tag what the tag's definition holds, and drops a tag that has a typedef of its own name. */
export function mergeTags(declarations: Found[]): Declared[] {
  const tags = new Map<string, Tagged>();
  const typedefs = new Set<string>();
  const isTagged = (item: Declared): item is Tagged => item.kind === 'enum' || item.kind === 'struct';
  for (const item of declarations.filter(isTagged)) {
    if (item.tagOnly) tags.set(item.name, item);
    else typedefs.add(item.name);
  }
  return declarations.flatMap(({ aliasOf, ...item }) => {
    if (isTagged(item) && item.tagOnly && typedefs.has(item.name)) return [];
    const definition = tags.get(aliasOf ?? '');
    return definition ? { ...definition, name: item.name, tagOnly: false } : item;
  });
}

function readTagged(syntax: Syntax, node: Node, head: EnumHead | undefined): Tagged {
  const name = node.childForFieldName('name')?.text ?? '';
  const body = node.childForFieldName('body');
  if (node.type === 'enum_specifier') {
    const cases = (body?.namedChildren ?? []).flatMap((item) => item.childForFieldName('name')?.text ?? []);
    const backing = head?.backing ? { backing: head.backing } : {};
    return { kind: 'enum', name, ...backing, tagOnly: !head?.typedefByMacro, cases };
  }
  const fields = body && node.type === 'struct_specifier' ? readFields(syntax, body) : undefined;
  return { kind: 'struct', name, tagOnly: true, ...(fields && { fields }) };
}

function readFields(syntax: Syntax, body: Node): DeclaredStruct['fields'] {
  const fields: NonNullable<DeclaredStruct['fields']> = [];
  let from = body.startIndex + 1;
  for (const node of body.namedChildren) {
    const type = node.childForFieldName('type');
    const named = declarators(syntax, node, from);
    from = node.endIndex;
    if (!type || type.type === 'union_specifier' || type.childForFieldName('body')) return undefined;
    if (named.length === 0 || node.children.some((child) => child.type === 'bitfield_clause')) return undefined;
    for (const { name, layers, base, tokens } of named) {
      if (layers.includes('array_declarator')) return undefined;
      const [nameToken] = syntax.between(name.startIndex, name.endIndex);
      const rest = tokens.filter((token) => token !== nameToken);
      fields.push({ type: join(base, rest), name: name.text });
    }
  }
  return fields;
}

/** `from` is where the declaration starts, counting the blanked qualifiers that its node leaves out. */
function declarators(syntax: Syntax, node: Node, from: number): Declarator[] {
  const nodes = node.childrenForFieldName('declarator');
  if (!nodes[0]) return [];
  const base = spellType(syntax.between(from, nodes[0].startIndex).filter((token) => token.text !== 'typedef'));
  return nodes.map((outer) => {
    const layers: string[] = [];
    let name = outer;
    while (name.type.endsWith('_declarator')) {
      const inner = name.childForFieldName('declarator') ?? name.firstNamedChild;
      if (!inner) break;
      if (name.type !== 'parenthesized_declarator') layers.push(name.type);
      name = inner;
    }
    return { name, layers, base, tokens: syntax.between(outer.startIndex, outer.endIndex) };
  });
}

function join(base: string, declarator: Token[]): string {
  return declarator.length > 0 ? `${base} ${spellType(declarator)}` : base;
}
