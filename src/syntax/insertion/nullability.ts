/** One annotated pointer makes the compiler ask for all in a header, so new text follows what its file does. */
import type { Source } from '../source.js';
import { tokenize } from '../tokens.js';

/** `audited` is within a nonnull region. `marked` is outside one, in a file that speaks of nullability. */
export type Nullability = 'audited' | 'marked' | 'none';

const MARK = /^(?:nullable|nonnull|null_resettable|_Nullable|_Nonnull|__nullable|__nonnull)$/;
const OPENS = /_NONNULL_BEGIN$|_AUDIT_BEGIN$|assume_nonnull\s+begin/;
const CLOSES = /_NONNULL_END$|_AUDIT_END$|assume_nonnull\s+end/;

export function nullabilityAt({ text }: Pick<Source, 'text'>, at: number): Nullability {
  let [isAudited, isMarked] = [false, false];
  for (const token of tokenize(text)) {
    if (token.kind !== 'word' && !/^#\s*pragma/.test(token.text)) continue;
    const opens = OPENS.test(token.text);
    isMarked ||= opens || MARK.test(token.text);
    if (token.start < at && (opens || CLOSES.test(token.text))) isAudited = opens;
  }
  if (isAudited) return 'audited';
  return isMarked ? 'marked' : 'none';
}

const MARKS =
  /"(?:[^"\\\n]|\\.)*"|\/\/.*|, (?:nullable|nonnull)\b|\bnullable |_(?:Nullable|Nonnull|Null_unspecified)\b ?/g;

export const withoutNullability = (text: string): string =>
  text.replace(MARKS, (found) => (/^["/]/.test(found) ? found : ''));

/** Whether declarations say all that the compiler would ask, with no region around them. */
function needsNoRegion(text: string): boolean {
  const lines = text
    .split('\n')
    .filter((line) => !/^\s*(?:$|\/\/|#|@(?:class|protocol|optional|required)\b)/.test(line));
  const isPlain = (line: string) => !/[*^]|\b(?:id|instancetype|Class|SEL)\b|\bconst\b/.test(line);
  const isMarkedProperty = (line: string) => /^@property \([^)]*\b(?:nullable|nonnull)\b[^^]*$/.test(line);
  return lines.every((line) => isMarkedProperty(line) || (isPlain(line) && !line.includes(':')));
}

/** @param text Written for a nonnull region. */
export function fitNullability(text: string, nullability: Nullability, isHeader: boolean): string {
  if (nullability === 'none') return withoutNullability(text);
  if (nullability === 'audited' || !isHeader || needsNoRegion(text)) return text;
  return `NS_ASSUME_NONNULL_BEGIN\n${text}NS_ASSUME_NONNULL_END\n`;
}
