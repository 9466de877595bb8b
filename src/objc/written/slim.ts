/** Lets go of the tokens that a reader of many files has no use for. They take most of a file's memory. */
import { type CDeclaration, type Method, type Source, walk } from '../../syntax/source.js';

/** Empties, in place, the tokens of every head, and of each body that is not kept. Ranges and the text stay. */
export function dropTokens(source: Source, keepsBody: (declaration: Method | CDeclaration) => boolean): void {
  for (const declaration of walk(source.declarations)) {
    if (declaration.kind === 'method' || declaration.kind === 'c') {
      if (declaration.body && !keepsBody(declaration)) declaration.body.tokens = [];
    }
    // A directive or a macro is nothing but its tokens.
    if (!['directive', 'macro', 'opaque'].includes(declaration.kind)) declaration.tokens = [];
  }
}
