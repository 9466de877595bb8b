/** Reads JSON text. Of two members with one key, the last counts. */
import { printParseErrorCode, visit } from 'jsonc-parser';
import { InputError, quote } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import { isObject, type Json, JsonNumber, type JsonObject } from './json.js';
import { IMPORT_LIMITS } from './limits.js';

/** What the parser's errors mean. Those that expect something are followed by what was found. */
const REASONS: Record<string, string> = {
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: "expected ':'",
  CommaExpected: "expected ','",
  CloseBraceExpected: "expected '}'",
  CloseBracketExpected: "expected ']'",
  EndOfFileExpected: 'expected the end of the file',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfComment: 'JSON has no comments',
  UnexpectedEndOfString: 'this string is not closed on its line',
  UnexpectedEndOfNumber: 'this number is not complete',
  InvalidUnicode: 'this string has a \\u without four hexadecimal digits',
  InvalidEscapeCharacter: 'this string has an unknown escape',
  InvalidCharacter: 'this string has a control character that is not escaped',
};

function reasonFor(code: string, token: string): string {
  const reason = REASONS[code];
  if (reason === undefined) return `unexpected ${quote(token)}`;
  if (!reason.startsWith('expected')) return reason;
  return `${reason}, but found ${token === '' ? 'the end' : quote(token)}`;
}

/** Stops at the first fault or limit, and says where that is. */
export function parseStepwise(text: string, file: string): Json {
  const top: Json[] = [];
  const open: (Json[] | JsonObject)[] = [top];
  let [key, count] = ['', 0];

  const fail = (line: number, column: number, message: string): never => {
    throw new InputError(`${file}:${line + 1}:${column + 1}: ${message}`);
  };
  const add = (value: Json) => {
    if (++count > IMPORT_LIMITS.values) checkLimit(count, IMPORT_LIMITS.values, `values in ${file}`);
    const container = open[open.length - 1];
    if (isObject(container)) container.set(key, value);
    else container?.push(value);
  };
  const begin = (container: Json[] | JsonObject, line: number, column: number) => {
    if (open.length > IMPORT_LIMITS.depth) fail(line, column, `Over the limit of ${IMPORT_LIMITS.depth} levels.`);
    add(container);
    open.push(container);
  };

  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line, column) => begin(new Map(), line, column),
      onArrayBegin: (_offset, _length, line, column) => begin([], line, column),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onObjectProperty: (name) => void (key = name),
      onLiteralValue: (value: string | number | boolean | null, offset, length) =>
        add(typeof value === 'number' ? new JsonNumber(text.slice(offset, offset + length)) : value),
      onError: (code, offset, length, line, column) =>
        fail(
          line,
          column,
          `Not valid JSON: ${reasonFor(printParseErrorCode(code), text.slice(offset, offset + length))}.`,
        ),
    },
    { disallowComments: true },
  );
  return top[0] ?? null;
}

const STRING_REST = /[^"\\]*(?:\\.[^"\\]*)*"/.source;

/** A digit or a mark, however it is spelt, so that two spellings of a key stay one key. */
const MARKED_START = /\d|\\u00(?:0[01]|3\d)/.source;

/** A number that a double holds, and spells as it is written. */
const SHORT_INTEGER = /(?:0|-?[1-9]\d{0,14})(?![\d.eE])/.source;

/** In valid JSON, the text up to and with the next other number, or string that starts so. */
const UP_TO_LOSS = new RegExp(
  String.raw`((?:[^"\d-]+|${SHORT_INTEGER}|"(?!${MARKED_START})${STRING_REST}){0,1000})(?:"(?=${MARKED_START})(${STRING_REST})|(-?\d[\d.eE+-]*))?`,
  'gy',
);

/**
 * `JSON.parse` rounds numbers, and moves keys that look like them to the front. So each that is at risk becomes a string
 * that starts with a mark: \0 for a string, and \1 for a number. A string that starts so by itself gets a mark too.
 */
const withMarks = (text: string) =>
  text.replace(UP_TO_LOSS, (_, before: string, string?: string, number?: string) => {
    if (number !== undefined) return `${before}"\\u0001${number}"`;
    return string === undefined ? before : `${before}"\\u0000${string}`;
  });

const unmarked = (text: string) => (text.charCodeAt(0) === 0 ? text.slice(1) : text);

function fromMarked(value: unknown, depth: number): Json {
  if (typeof value === 'string') return value.charCodeAt(0) === 1 ? new JsonNumber(value.slice(1)) : unmarked(value);
  if (typeof value === 'number') return new JsonNumber(String(value));
  if (typeof value !== 'object' || value === null) return value as boolean | null;
  checkLimit(depth, IMPORT_LIMITS.depth, 'levels');
  if (Array.isArray(value)) return value.map((each) => fromMarked(each, depth + 1));
  const members: JsonObject = new Map();
  for (const key in value) members.set(unmarked(key), fromMarked(value[key as never], depth + 1));
  return members;
}

/** About twice as fast as `parseStepwise`, but it cannot stop early, and its errors say little. */
export function parseAtOnce(text: string): Json {
  // Marks could make bad JSON good: a number into a key, or the end of an open string.
  const plain: unknown = JSON.parse(text);
  const marked = withMarks(text);
  return fromMarked(marked.length === text.length ? plain : JSON.parse(marked), 1);
}

export function parseJson(text: string, file: string): Json {
  try {
    // Each value but the first takes at least two characters.
    if (text.length < 2 * IMPORT_LIMITS.values) return parseAtOnce(text);
  } catch {
    // The other reader says what is wrong.
  }
  return parseStepwise(text, file);
}
