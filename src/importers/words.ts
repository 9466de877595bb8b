/** From any text to the words of a Cocoa name. Letters beyond ASCII are dropped, so callers spell those first. */
import { capitalize } from '../objc/names.js';

const ACRONYM =
  /^(?:api|cpu|css|dns|gif|gps|html|https?|id|ip|jpe?g|json|os|pdf|png|rgba?|sdk|sku|sql|ssh|ssl|tcp|tls|udp|ui|uri|url|utc|uuid|xml)$/;

const WORD = /[A-Z]{2,}s(?![a-z])|[A-Z]+(?![a-z])\d*|[A-Z]?[a-z][a-z\d]*|\d[a-z\d]*/g;

const SYMBOLS: Record<string, string> = {
  '+': 'plus',
  '-': 'minus',
  '*': 'star',
  '/': 'slash',
  '<': 'less',
  '>': 'greater',
  '=': 'equal',
  '!': 'not',
  '@': 'at',
  '#': 'number',
  '%': 'percent',
  '&': 'and',
  '.': 'dot',
  $: 'dollar',
  _: 'underscore',
};

/** Leaves room for a prefix, a parent's name and a number within the limit on names. */
const LONGEST = 48;

/** `+1` is "plus 1" and `<=` is "less equal". */
export const withSymbolsSpelt = (text: string): string =>
  text.replace(/^[^A-Za-z\d]+|[^A-Za-z\d]+$/g, (run) => [...run].map((sign) => ` ${SYMBOLS[sign] ?? ''} `).join(''));

export function wordsIn(text: string): string[] {
  const start = text.slice(0, 4 * LONGEST);
  const needsSymbols = /^[-+]\d|^[^A-Za-z\d]*$/.test(start);
  const plain = (needsSymbols ? withSymbolsSpelt(start) : start).replace(/'(?=[a-z])/g, '');
  // Capitals mark an acronym only where there are small letters too.
  return (/[a-z]/.test(plain) ? plain : plain.toLowerCase()).match(WORD) ?? [];
}

function capitalized(word: string): string {
  const lower = word.toLowerCase();
  if (ACRONYM.test(lower)) return word.toUpperCase();
  return /^(?:id|ip|ur[il]|uuid|sku|api)s$/.test(lower) ? `${word.slice(0, -1).toUpperCase()}s` : capitalize(word);
}

function joined(words: readonly string[], longest = LONGEST): string {
  let name = '';
  for (const word of words) {
    if (name !== '' && name.length + word.length > longest) break;
    // 1.10 and 11.0 must not both come to 110.
    name += /\d$/.test(name) && /^\d/.test(word) ? `_${word}` : word;
  }
  return name.slice(0, longest);
}

/**
 * `avatar_url` gives `AvatarURL`. It may be empty, or start with a digit.
 * @param spare How much longer it may be, because no parent's name will stand before it.
 */
export const upperCamel = (text: string, spare = 0): string => joined(wordsIn(text).map(capitalized), LONGEST + spare);

/** `avatar_url` gives `avatarURL`. It may be empty, or start with a digit. */
export const lowerCamel = (text: string): string =>
  joined(wordsIn(text).map((word, index) => (index === 0 ? word.toLowerCase() : capitalized(word))));

/** Every rule below needs one of these endings. */
const MAY_BE_PLURAL = /(?:s|children|people)$/i;

const SINGULARS: [RegExp, string][] = [
  [/(?:ss|us|is|news|series|species|alias|canvas|ics|\bos|ios|dns|https|tls|cors|aws)$/i, '$&'],
  [/(child)ren$/i, '$1'],
  [/(p)eople$/i, '$1erson'],
  [/(ind|vert)ices$/i, '$1ex'],
  [/(movie|cookie|cache|size)s$/i, '$1'],
  [/([^aeiou])ies$/i, '$1y'],
  [/(ss|x|ch|sh|status|alias|bus|hero)es$/i, '$1'],
  [/(..)s$/, '$1'],
];

/** What one element is called, given what they all are: `addresses` gives `address`, and `data` gives `data item`. */
export function elementHint(hint: string): string {
  const whole = hint.replace(/(?<=[a-z])(?:[_ -]list|List|[_ -]array|Array)$/, '');
  const rule = MAY_BE_PLURAL.test(whole) && SINGULARS.find(([ending]) => ending.test(whole));
  const singular = rule ? whole.replace(...rule) : whole;
  return singular === hint ? `${hint} Item` : singular;
}
