/**
 * The static functions of a file are defined in one partial and called in others. A team may override either with a
 * copy from another release, so a file that its templates render is given the ones that it calls, and no others.
 */
import { readSource } from '../syntax/read.js';
import { tokenize } from '../syntax/tokens.js';

/** @param functions By name, what renders each one that the file may need, with every one after those that it calls. */
export function withFunctionsItCalls(rendered: string, functions: ReadonlyMap<string, () => string>): string {
  let text = rendered;
  for (const [name, render] of [...functions].reverse()) {
    if (!text.includes(name)) continue;
    const { declarations } = readSource(text);
    const own = declarations.find(({ kind, identity }) => kind === 'c' && identity === name);
    const caller = declarations.find(
      (each) => each !== own && tokenize(text.slice(each.start, each.end)).some((token) => token.text === name),
    );
    if (own && !caller) text = text.slice(0, own.start) + text.slice(own.end);
    if (caller && !own) text = `${text.slice(0, caller.start)}\n${render()}${text.slice(caller.start)}`;
  }
  return text;
}
