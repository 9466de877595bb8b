/** Legal, Cocoa-like names for any keys and wire names. */
import { alternativeTo, capitalize, isMacro } from '../objc/names.js';
import { isSystemMember } from './system-names.js';
import { firstFree } from './type-names.js';
import { lowerCamel, withSymbolsSpelt } from './words.js';

/** @param filler Stands in where there are no letters to start with. */
function spellings(text: string, filler: string): string[] {
  if (/^[a-z][a-z\d]{0,40}$/.test(text)) return [text];
  const legal = (name: string) => (/^[a-z]/.test(name) ? name : filler + capitalize(name));
  const spelt = withSymbolsSpelt(text);
  return (spelt === text ? [text] : [text, spelt]).map((each) => legal(lowerCamel(each)));
}

/** @param isFlag Whether it holds a boolean. */
export function propertyCandidates(key: string, isFlag: boolean): string[] {
  const names = spellings(key, 'value');
  if (!names.some(isSystemMember)) return names;
  return names.flatMap((name) => {
    if (!isSystemMember(name)) return name;
    const usual = alternativeTo(name);
    if (isFlag) return [`is${capitalize(name)}`, `${name}Value`];
    return /^is[A-Z]/.test(usual) ? `${name}Value` : [usual, `${name}Value`];
  });
}

export function caseCandidates(wireName: string): string[] {
  const names = wireName === '' ? ['empty'] : spellings(wireName, 'value');
  return [...names.filter((name) => !isMacro(name) && name !== 'fromString'), `${names[0]}Value`];
}

/**
 * A name for each text. One that is its own name keeps it, whichever comes first.
 * @param isFree Whether a name is free of everything but the other names of this list.
 */
export function namesFor(
  texts: readonly string[],
  candidatesOf: (text: string, index: number) => string[],
  isFree: (name: string) => boolean,
): string[] {
  const candidates = texts.map(candidatesOf);
  const own = new Set(texts.filter((text, index) => candidates[index]?.[0] === text && isFree(text)));
  const used = new Set(own);
  return texts.map((text, index) => {
    if (own.has(text)) return text;
    const name = firstFree(candidates[index] ?? [], (each) => !used.has(each) && isFree(each));
    used.add(name);
    return name;
  });
}
