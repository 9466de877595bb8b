/** Edits the attributes in front of a property or case, as text. */
import { splitAssignment, splitList } from '../../syntax/scan.js';

/** Comments and `@property`, then any attributes, then the rest. */
const PARTS =
  /^((?:\s*(?:\/\/[^\n]*\n|\/\*.*?\*\/))*\s*(?:@property\b\s*)?)(?:\(((?:"(?:[^"\\]|\\.)*"|\((?:[^()]|\([^()]*\))*\)|[^"()])*)\)\s*)?(.*)$/s;

export interface Attributed {
  lead: string;
  attributes: string[];
  rest: string;
}

export function splitAttributes(text: string): Attributed {
  const [, lead = '', list = '', rest = text] = PARTS.exec(text) ?? [];
  return { lead, attributes: splitList(list), rest };
}

export const joinAttributes = ({ lead, attributes, rest }: Attributed): string =>
  lead + (attributes.length > 0 ? `(${attributes.join(', ')}) ` : '') + rest;

export const hasAttribute = ({ attributes }: Attributed, ...names: string[]): boolean =>
  attributes.some((each) => names.includes(splitAssignment(each)[0]));

/**
 * Makes an attribute say what the member's old name did, unless it is given already. One that says what the new name
 * would is dropped.
 */
export function keeping(item: Attributed, name: string, old: string, fresh: string): Attributed {
  if (!hasAttribute(item, name))
    return old === fresh ? item : { ...item, attributes: [...item.attributes, `${name}=${old}`] };
  return {
    ...item,
    attributes: item.attributes.filter((each) => splitAssignment(each).join('=') !== `${name}=${fresh}`),
  };
}
