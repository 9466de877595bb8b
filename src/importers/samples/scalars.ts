/** The narrowest type that writes every one of some strings or numbers back as it was. */
import type { JsonNumber } from '../json.js';
import { type Leaf, leaf, STRING } from '../shapes.js';

const URL_CHARACTER = String.raw`(?:[\w.~!$&'()*+,;=:@/?-]|%[\dA-Fa-f]{2})`;

/** Only what RFC 3986 allows as it stands: `NSURL` refuses anything else, or escapes it, by the system's version. */
const WEB_URL = new RegExp(
  String.raw`^https?://[A-Za-z\d][A-Za-z\d.-]*(?::[1-9]\d{0,3})?(?:[/?]${URL_CHARACTER}*)?(?:#${URL_CHARACTER}+)?$`,
);
const LONGEST_URL = 8_000;

/** `NSUUID` writes capitals. */
const UUID = /^[\dA-F]{8}(?:-[\dA-F]{4}){3}-[\dA-F]{12}$/;

const DAY = String.raw`\d{4}-\d\d-\d\d`;
const TIME = String.raw`\d\d:\d\d:\d\d`;

/** Values of the `date` attribute, and the text that each writes. A time with no zone is no instant, and stays text. */
const DATE_FORMS: [attribute: string, written: RegExp][] = [
  ['iso8601', new RegExp(String.raw`^${DAY}T${TIME}(?:\.(?!000)\d{3})?Z$`)],
  ['day', new RegExp(`^${DAY}$`)],
  [`"yyyy-MM-dd'T'HH:mm:ss.SSSXXXXX"`, new RegExp(String.raw`^${DAY}T${TIME}\.\d{3}Z$`)],
  [`"yyyy-MM-dd'T'HH:mm:ssxxx"`, new RegExp(String.raw`^${DAY}T${TIME}\+00:00$`)],
];

/** Foundation's calendar is Julian before this year, so that earlier dates would stand for other days. */
const FIRST_GREGORIAN_YEAR = '1583';

function isRealDate(text: string): boolean {
  const time = Date.parse(text);
  return (
    text >= FIRST_GREGORIAN_YEAR && !Number.isNaN(time) && new Date(time).toISOString().startsWith(text.slice(0, 19))
  );
}

export function shapeOfStrings(texts: readonly string[]): Leaf {
  if (texts.every((text) => text.length <= LONGEST_URL && WEB_URL.test(text))) return leaf('NSURL');
  if (texts.every((text) => UUID.test(text))) return leaf('NSUUID');
  const form = DATE_FORMS.find(([, written]) => texts.every((text) => written.test(text)));
  return form && texts.every(isRealDate) ? { kind: 'leaf', type: 'NSDate', date: form[0] } : STRING;
}

const DECIMAL_DIGITS = 38;
const DOUBLE_DIGITS = 17;

const isWhole = (text: string) => !/[.eE]/.test(text);

const digitsOf = (text: string) => /[1-9](?:\d*[1-9])?/.exec(text.replace(/\.|[eE].*/g, ''))?.[0] ?? '';

/** Whether the text is what some program prints for a double, so that a double loses nothing of it. */
function isDouble(text: string): boolean {
  const [value, digits] = [Number(text), digitsOf(text)];
  if (digits === '') return true;
  if (!Number.isFinite(value) || digits.length > DOUBLE_DIGITS) return false;
  if (isWhole(text)) return Number.isSafeInteger(value);
  return digitsOf(String(value)) === digits || digitsOf(value.toPrecision(digits.length)) === digits;
}

function isDecimal(text: string): boolean {
  const size = Math.abs(Number(text));
  const digits = digitsOf(text).length;
  return digits === 0 || (digits <= DECIMAL_DIGITS && size > 1e-90 && size < 1e127);
}

/** Undefined if no type holds them all exactly. */
export function shapeOfNumbers(numbers: readonly JsonNumber[]): Leaf | undefined {
  const texts = numbers.map(({ text }) => text);
  if (texts.every((text) => isWhole(text) && text.length <= DECIMAL_DIGITS)) {
    const large = texts.filter((text) => text.length > 9).map(BigInt);
    // NSInteger has 32 bits on a watch.
    if (large.every((value) => BigInt.asIntN(32, value) === value)) return leaf('NSInteger');
    if (large.every((value) => BigInt.asIntN(64, value) === value)) return leaf('int64_t');
    const hasNegative = texts.some((text) => text.startsWith('-'));
    if (!hasNegative && large.every((value) => BigInt.asUintN(64, value) === value)) return leaf('uint64_t');
  }
  if (texts.every(isDouble)) return leaf('double');
  return texts.every(isDecimal) ? leaf('NSDecimalNumber') : undefined;
}
