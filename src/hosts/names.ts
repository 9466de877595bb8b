/** The names that prompts complete. */
import { unique } from '../base/text.js';
import { sdkOf } from '../objc/catalog.js';
import type { ProjectHeaders } from '../workspace/headers/index.js';

/**
 * The project's names and then the SDK's, read when they are first needed.
 * @param placeholder What stands for the answer in help. Undefined is returned for an answer that names no type.
 */
export function namesFor(headers: ProjectHeaders, placeholder: string): (() => readonly string[]) | undefined {
  if (!/CLASS|PROTOCOL|TYPE|ELEMENT|DECL|EVENT|CASE/i.test(placeholder)) return undefined;
  const read = () => {
    const { classes, protocols, values } = sdkOf(headers).names();
    const declared = headers.declarations();
    const own = (kinds: RegExp) => declared.flatMap(({ kind, name }) => (kinds.test(kind) ? name : [])).sort();
    if (placeholder === 'PROTOCOL') return [...own(/protocol/), ...protocols];
    if (placeholder === 'CLASS') return [...own(/interface/), ...classes, ...own(/protocol/)];
    return [...own(/interface|protocol|enum|struct|typedef/), ...classes, ...values, ...protocols];
  };
  let names: string[] | undefined;
  return () => (names ??= unique(read()));
}
