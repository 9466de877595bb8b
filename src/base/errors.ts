/** Something that the user gave cannot be used. The message names the cause and the fix. */
export class InputError extends Error {
  override name = 'InputError';

  /** @param subject The argument that is at fault, as it was given, so that a spec file can point at its line. */
  constructor(
    message: string,
    readonly subject?: string,
  ) {
    super(message);
  }
}

/** The request lacks something that a later prompt may still supply. */
export class MissingError extends InputError {}

/** Quotes user text for a message, on one line and cut to a readable length. */
export function quote(text: string): string {
  const line = text.replace(/\p{Cc}+/gu, ' ');
  return `'${line.length > 80 ? `${line.slice(0, 77)}...` : line}'`;
}

/** Throws an error that starts with the argument at fault. */
export function refuse(argument: string, reason: string): never {
  throw new InputError(`${quote(argument)}: ${reason}`, argument);
}

/** Runs `read`, and names the argument `text` in any input error that does not name one yet. */
export function about<T>(text: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError) || error.subject !== undefined) throw error;
    return refuse(text, error.message);
  }
}

/** Edits between two words, where swapping two neighbours counts as one. */
function distance(a: string, b: string): number {
  const rows: number[][] = [];
  const at = (i: number, j: number) => rows[i]?.[j] ?? Infinity;
  for (let i = 0; i <= a.length; i++) {
    const row: number[] = (rows[i] = []);
    for (let j = 0; j <= b.length; j++) {
      const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(i - 2, j - 2) + 1 : Infinity;
      const change = at(i - 1, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = i === 0 || j === 0 ? i + j : Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, change, swap);
    }
  }
  return at(a.length, b.length);
}

/** A question that offers the known word nearest to this one; empty if none is near. */
export function nearest(word: string, known: readonly string[], prefix = '', isAnyNear = false): string {
  const given = word.slice(0, 60).toLowerCase();
  const [best] = known
    .map((name) => {
      const edits = distance(given, name.toLowerCase());
      return { name, cost: given.length > 2 && name.startsWith(given) ? Math.min(edits, 2) : edits };
    })
    .sort((a, b) => a.cost - b.cost);
  return best && (isAnyNear || best.cost <= Math.max(2, given.length / 3)) ? `Did you mean ${prefix}${best.name}?` : '';
}

/** The advice for an unknown word: the nearest known one, or else all of them. Options are too many to list. */
export function suggest(word: string, known: readonly string[], prefix = ''): string {
  if (prefix === '--') return nearest(word, known, prefix) || `${nearest(word, known, prefix, true)} See --help.`;
  return (
    nearest(word, known, prefix) ||
    (known.length > 0 ? `Use one of: ${known.map((name) => prefix + name).join(', ')}.` : '')
  );
}
