import { LIMITS } from '../base/limits.js';
import { readSource } from './read.js';

/** A pasted `@property` with several names, as one declaration for each. Anything else is returned as it is. */
export function eachProperty(text: string): string[] {
  if (!text.includes(',') || !text.includes('@property') || text.length > LIMITS.declarationLength) return [text];
  const [property, other] = readSource(`${text}\n;`).declarations.filter(({ kind }) => kind !== 'macro');
  if (property?.kind !== 'property' || other || property.declarators.length < 2) return [text];
  const { attributes, declarators, macros, code } = property;
  const lead = `${text.slice(0, code.start)}@property ${attributes.length > 0 ? `(${attributes.join(', ')}) ` : ''}`;
  const tags = macros.filter((macro) => macro.startsWith('IB')).map((macro) => `${macro} `);
  return declarators.some(({ value }) => value) ? [text] : declarators.map((each) => lead + tags.join('') + each.text);
}
