/** Macro expansion, over text that has no comments and whose literals hold no names. */

export interface Macro {
  /** Undefined for a macro that takes no brackets. A last one of `...` takes the rest. */
  parameters?: readonly string[];
  /** The replacement. A function is given the expanded arguments, and its result is final. */
  body: string | ((args: string[]) => string);
}

/** The index of the bracket that closes the one at `open`; -1 if none does. */
export function closingBracket(text: string, open: number): number {
  let depth = 0;
  for (let at = open; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 40) depth++;
    else if (code === 41 && --depth === 0) return at;
  }
  return -1;
}

/** Splits at the commas that stand outside round brackets. */
export function splitArguments(text: string): string[] {
  const args = [];
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '(') at = Math.max(at, closingBracket(text, at));
    else if (text[at] === ',') {
      args.push(text.slice(start, at).trim());
      start = at + 1;
    }
  }
  return [...args, text.slice(start).trim()];
}

export class Macros {
  private readonly table = new Map<string, Macro>();
  /** The macros that are being expanded, which stand for themselves meanwhile. */
  private readonly active = new Set<string>();

  /** @param fixed Macros that no header can change. */
  constructor(private readonly fixed: ReadonlyMap<string, Macro>) {
    for (const [name, macro] of fixed) this.table.set(name, macro);
  }

  has(name: string): boolean {
    return this.table.has(name);
  }

  /** @param definition What follows `#define`. */
  define(definition: string): void {
    const [, name, parameters, body = ''] = /^\s*(\w+)(?:\(([^)]*)\))?(.*)/.exec(definition) ?? [];
    if (name === undefined || this.fixed.has(name)) return;
    this.table.set(name, { parameters: parameters?.split(',').map((each) => each.trim()), body: body.trim() });
  }

  remove(name: string): void {
    if (!this.fixed.has(name)) this.table.delete(name);
  }

  expand(text: string): string {
    const words = /\b[A-Za-z_]\w*/g;
    let result = '';
    let copied = 0;
    for (let match = words.exec(text); match; match = words.exec(text)) {
      const use = this.useAt(text, match[0], words.lastIndex);
      if (!use) continue;
      result += text.slice(copied, match.index) + use.replacement;
      words.lastIndex = copied = use.end;
    }
    return result + text.slice(copied);
  }

  /** What the name that ends at `end` is replaced by, and where its arguments end. */
  private useAt(text: string, name: string, end: number): { replacement: string; end: number } | undefined {
    const macro = this.table.get(name);
    if (!macro || this.active.has(name)) return undefined;
    let args: string[] = [];
    if (macro.parameters) {
      let open = end;
      while (text.charCodeAt(open) <= 32) open++;
      const close = text[open] === '(' ? closingBracket(text, open) : -1;
      if (close < 0) return undefined;
      args = splitArguments(text.slice(open + 1, close));
      end = close + 1;
    }
    if (typeof macro.body === 'function') return { replacement: macro.body(args.map((arg) => this.expand(arg))), end };

    const substituted = macro.parameters ? this.substitute(macro.body, macro.parameters, args) : macro.body;
    this.active.add(name);
    const replacement = this.expand(substituted);
    this.active.delete(name);
    // A replacement may end in the name of a macro whose arguments follow it.
    const last = /^\w+$/.test(replacement) && replacement !== name && this.table.get(replacement)?.parameters;
    return (last && this.useAt(text, replacement, end)) || { replacement, end };
  }

  private substitute(body: string, parameters: readonly string[], args: readonly string[]): string {
    const given = new Map(
      parameters.map((name, index) =>
        name.endsWith('...')
          ? [name.slice(0, -3).trim() || '__VA_ARGS__', args.slice(index).join(', ')]
          : [name, args[index] ?? ''],
      ),
    );
    return body
      .replace(/(#*)\s*\b(\w+)(?=(\s*##)?)/g, (whole, hashes: string, word: string, pasted?: string) => {
        const arg = given.get(word);
        if (arg === undefined) return whole;
        if (hashes === '#') return '""';
        return hashes || pasted ? `${hashes || ' '}${arg}` : ` ${this.expand(arg)}`;
      })
      .replace(/\s*##\s*/g, '')
      .trim();
  }
}
