/** The declarations under one key of a spec's entry. */
import { isEmpty, type YamlFile, type YamlMap, type YamlNode } from '../workspace/yaml.js';

/** A key or value, and its offset into the spec. */
export interface Item {
  text: string;
  start: number;
}

/** What joins a name to the rest, where the items are written as a mapping. */
export const separatorOf = (key: string): string => (key === 'case' || key === 'entry' ? '=' : ':');

/** Each item as text. YAML takes `name: NSString` for a mapping, and cuts a declaration at its commas in `[…]`. */
export function itemsOf(yaml: YamlFile, key: string, node: YamlNode): Item[] {
  const separator = separatorOf(key);
  const source = (value: YamlNode): string => {
    if (value.kind === 'scalar') return value.text;
    return value.kind === 'list'
      ? `[${value.items.map(source).join(', ')}]`
      : value.entries.map(([key, each]) => `${key.text}: ${source(each)}`).join(', ');
  };
  const pair = ([key, value]: YamlMap['entries'][0]) => {
    const rest = source(value);
    if (isEmpty(value) && separator !== ':') return { text: key.text, start: key.start };
    const [, attributes = '', type = rest] = (separator === ':' && /^(\(.*?\))\s*(\S.*)$/s.exec(rest)) || [];
    const joint =
      /[=(:]/.test(key.text) && (separator !== ':' || !/^(?:\(.*\)\s*)?\w+$/.test(key.text)) ? ': ' : separator;
    return { text: `${attributes}${attributes && ' '}${key.text}${joint}${type}`, start: key.start };
  };
  if (node.kind === 'map') return node.entries.map(pair);
  if (node.kind === 'scalar') return isEmpty(node) ? [] : [node];
  const items = node.items.flatMap((item) => {
    // A method declaration starts with a dash, as a nested list does.
    if (item.kind === 'list' && !item.isFlow && item.items.length === 1)
      return { text: `- ${source(item.items[0] as YamlNode)}`, start: item.start };
    if (item.kind === 'list') return { text: item.items.map(source).join(','), start: item.start };
    if (item.kind === 'map') return item.entries.map(pair);
    return isEmpty(item) ? yaml.fail(item, 'This item is empty. Remove it.') : item;
  });
  if (!node.isFlow) return items;
  const isOpen = (text: string) =>
    /^[^="]*<[^>="]*$/.test(text) || /^[^"=]*\([^)]*$/.test(text) || /^\([^)]*$/.test(text);
  return items.reduce<typeof items>((whole, item) => {
    const last = whole.at(-1);
    if (last && isOpen(last.text)) whole[whole.length - 1] = { text: `${last.text}, ${item.text}`, start: last.start };
    else whole.push(item);
    return whole;
  }, []);
}
