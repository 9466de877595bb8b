import { capitalize, uncapitalize } from '../objc/names.js';
import { commentText, stringLiteral } from '../objc/text.js';

/** As `#if` sees it: an empty list is false. */
const isTrue = (value: unknown) => (Array.isArray(value) ? value.length > 0 : !!value);

const text = (value: unknown) => (typeof value === 'string' ? value : typeof value === 'number' || typeof value === 'boolean' ? String(value) : '');

/** Checks the number of arguments, and drops the options that Handlebars adds as a last one. */
function helper(count: number | 'any', run: (...values: unknown[]) => unknown) {
  return (...all: unknown[]) => {
    const { name, loc } = all.pop() as { name: string; loc?: { start: { line: number } } };
    if (count === 'any' || all.length === count) return run(...all);
    throw Object.assign(new Error(`'${name}' takes ${count} argument${count === 1 ? '' : 's'}`), {
      line: loc?.start.line,
    });
  };
}

/** The helpers that templates get beyond Handlebars' own. They are public interface. */
export const HELPERS = {
  eq: helper(2, (a, b) => a === b),
  not: helper(1, (value) => !isTrue(value)),
  and: helper('any', (...values) => values.every(isTrue)),
  or: helper('any', (...values) => values.find(isTrue) ?? false),
  join: helper(2, (list, separator) => (Array.isArray(list) ? list.map(text).join(text(separator)) : '')),
  capitalize: helper(1, (value) => capitalize(text(value))),
  uncapitalize: helper(1, (value) => uncapitalize(text(value))),
  upper: helper(1, (value) => text(value).toUpperCase()),
  lower: helper(1, (value) => text(value).toLowerCase()),
  string: helper(1, (value) => stringLiteral(text(value))),
  comment: helper(1, (value) => commentText(text(value))),
  declare: helper(2, (type, name) => text(type) + (text(type).endsWith('*') ? '' : ' ') + text(name)),
};

export const HELPER_NAMES = ['if', 'unless', 'each', 'with', 'lookup', ...Object.keys(HELPERS)];
