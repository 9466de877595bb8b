/** The types that one preprocessed header declares. */
import { outlineOf } from '../../../syntax/outline.js';
import type { Declared } from '../../../syntax/outline-types.js';
import { closingBracket } from './macros.js';
import { COUNTED, REGION_END, REGION_START } from './predefined.js';

const REGION_OR_HEAD = new RegExp(
  `${REGION_START}|${REGION_END}|@interface|@protocol(?!\\s*\\w+\\s*[;,])|\\btypedef\\b`,
  'g',
);

/** Writes the macros of each availability region before the declarations in it. */
function withoutRegions(code: string): string {
  if (!code.includes('SDK_REGION')) return code;
  const open: string[] = [];
  let result = '';
  let copied = 0;
  for (const { 0: found, index } of code.matchAll(REGION_OR_HEAD)) {
    result += code.slice(copied, index);
    copied = index + found.length;
    if (found === REGION_END) {
      open.pop();
    } else if (found === REGION_START) {
      const close = closingBracket(code, copied);
      open.push(code.slice(copied + 1, close));
      copied = close + 1;
    } else {
      result += `${open.join(' ')} ${found}`;
    }
  }
  return result + code.slice(copied);
}

/** Functions and constants are most of an SDK, and say nothing about its types. */
const FUNCTION_OR_CONSTANT = /^[ \t]*extern\b[^;{}@]*;|^[ \t]*static\b[^;{}@]*\{(?:[^{}]|\{[^{}]*\})*\}/gm;

const COUNTED_TYPEDEF = new RegExp(`\\btypedef\\b[^;*]*${COUNTED}[^;*]*\\*\\s*(\\w+)`, 'g');

export function declarationsIn(code: string): { declarations: Declared[]; counted: string[] } {
  if (!/@interface|@protocol|typedef/.test(code)) return { declarations: [], counted: [] };
  const counted = [...code.matchAll(COUNTED_TYPEDEF)].map(([, name = '']) => name);
  const plain = withoutRegions(code)
    .replace(FUNCTION_OR_CONSTANT, '')
    .replaceAll(COUNTED, '')
    .replace(/\bextern\b/g, '');
  const declarations = outlineOf(plain).declarations.filter(({ kind }) => kind !== 'function');
  return { declarations: declarations.map((each) => withUsableCasesFirst(each, plain)), counted };
}

/** Test cases take their samples from the first cases of an enum. */
function withUsableCasesFirst(declared: Declared, code: string): Declared {
  if (declared.kind !== 'enum') return declared;
  const start = code.indexOf(declared.cases[0] ?? '}');
  const body = code.slice(start, code.indexOf('}', start));
  const marked = (macro: RegExp) => new Set([...body.matchAll(macro)].map(([, name]) => name));
  const barred = marked(/(\w+)\s+(?:API_\w+\(.*?\)\)\s*)*NS_UNAVAILABLE/g);
  const dated = marked(/(\w+)\s+API_/g);
  const cases = declared.cases.filter((name) => !barred.has(name));
  return { ...declared, cases: cases.sort((a, b) => Number(dated.has(a)) - Number(dated.has(b))) };
}
