/** The JSON key that a name has in a server's style. */
import { capitalize } from '../../objc/names.js';

/** An acronym with a plural s, an acronym, or a word. Digits stay with what they follow. */
const WORD = /[A-Z]{2,}s(?![a-z])\d*|[A-Z][A-Z\d]*(?![a-z])|[A-Z]?[a-z\d]+|[A-Z]/g;

/** @param style A choice of `--json-keys`. */
export function jsonKeyFor(name: string, style: string | undefined): string {
  if (style === undefined || style === 'camelCase') return name;
  if (style === 'PascalCase') return capitalize(name);
  const separator = style === 'snake_case' ? '_' : '-';
  const spelt = (part: string) => (part.match(WORD) ?? []).join(separator).toLowerCase();
  const [, leading = '', rest = name] = /^(_*)(.*)$/.exec(name) ?? [];
  return leading + rest.split('_').map(spelt).join(separator);
}
