import type { Literal } from './nodes.js';

/** What stands between the quotes of a string, with its escapes as written. */
export const stringOf = ({ text }: Literal): string | undefined => /^@?"(.*)"$/s.exec(text)?.[1];
