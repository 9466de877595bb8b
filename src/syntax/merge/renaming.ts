/**
 * Carries a new name into an edited file before it is merged, so that each member meets its renamed self. Which words
 * change is learnt from what was generated before and after: `name` gives `_name`, `setName` and `initWithName`.
 */
import { readSource } from '../read.js';
import { type Declaration, hasMembers, isContainer } from '../source.js';
import { type Token, tokenize } from '../tokens.js';

const wordsIn = (text: string): string[] => text.match(/\w+/g) ?? [];

/** How a word is used: as whose member, as part of a selector, or on its own. */
function useOf(tokens: readonly Token[], at: number): string {
  const text = (offset: number) => tokens[at + offset]?.text ?? '';
  if (text(-1) === '.') return `member of ${text(-2)}`;
  if (text(-1) === '>' && text(-2) === '-') return `member of ${text(-3)}`;
  const isSent = /[\w\])]$/.test(text(-1)) && (text(1) === ':' || text(1) === ']');
  if (isSent && text(-2) === '[') return `member of ${text(-1)}`;
  return isSent ? 'selector' : 'plain';
}

const OWN = 'member of self';

interface Member {
  text: string;
  declaration: Declaration;
}

/** The words that change within one declaration, and for each the uses in which it does. */
type Local = Map<string, { word: string; uses: Set<string> }>;

export class Renaming {
  /** The declared names that have changed, in all files that have been observed. */
  readonly names = new Map<string, string>();
  /** By class, those of its members. */
  private readonly members = new Map<string, Map<string, string>>();

  /** @param parts What has changed within words, as `Person` to `User` and `person` to `user`. */
  constructor(private readonly parts: readonly (readonly [old: string, fresh: string])[]) {}

  /** The classes whose members have been renamed, unless they have new names themselves. */
  get owners(): string[] {
    return [...this.members.keys()].filter((name) => !this.names.has(name));
  }

  /** Whether the first word, or file name, could have become the second. */
  becomes(old: string, fresh: string): boolean {
    return this.spellings(old).includes(fresh);
  }

  private spellings(word: string): string[] {
    return this.parts.flatMap(([old, fresh]) => {
      const places = [];
      for (let at = word.indexOf(old); at >= 0; at = word.indexOf(old, at + 1)) places.push(at);
      return places.map((at) => word.slice(0, at) + fresh + word.slice(at + old.length));
    });
  }

  /**
   * Learns from one file. Once all have been observed, the returned function renames that file's base and its edited
   * text in the same way.
   */
  observe(base: string, generated: string): (base: string, edited: string) => [string, string] {
    const locals = new Map<string, Local>();
    if (base !== generated) this.learn(membersOf(base), membersOf(generated), [], locals);
    return (old, edited) => [this.renamed(old, locals), this.renamed(edited, locals)];
  }

  private learn(base: Member[], generated: Member[], owners: Declaration[], locals: Map<string, Local>): void {
    const identities = new Set(base.map(({ declaration }) => declaration.identity));
    const byIdentity = new Map(generated.map((member) => [member.declaration.identity, member]));
    const fresh = generated.filter(({ declaration }) => !identities.has(declaration.identity));
    for (const old of base) {
      const { identity } = old.declaration;
      const partner =
        byIdentity.get(identity) ?? fresh.find(({ declaration }) => this.changes(identity, declaration.identity));
      if (!partner) continue;
      this.note(old.declaration, this.changes(identity, partner.declaration.identity) ?? [], owners.at(-1));
      const path = [...owners, old.declaration];
      locals.set(keyOf(path), this.localWords(old, partner));
      if (hasMembers(old.declaration) && hasMembers(partner.declaration))
        this.learn(within(old), within(partner), path, locals);
    }
  }

  /** The words that differ between two identities, if each is the other's new spelling. */
  private changes(old: string, fresh: string): [string, string][] | undefined {
    const [before, after] = [wordsIn(old), wordsIn(fresh)];
    if (old.replace(/\w+/g, 'w') !== fresh.replace(/\w+/g, 'w')) return undefined;
    const pairs = before.map((word, index): [string, string] => [word, after[index] ?? '']).filter(([a, b]) => a !== b);
    return pairs.every(([a, b]) => this.becomes(a, b)) ? pairs : undefined;
  }

  private note({ kind }: Declaration, changes: [string, string][], owner: Declaration | undefined): void {
    const setter = (name: string) => `set${name.charAt(0).toUpperCase()}${name.slice(1)}`;
    for (const [old, fresh] of changes) {
      const pairs: [string, string][] = [[old, fresh]];
      if (kind === 'property') pairs.push([setter(old), setter(fresh)], [`_${old}`, `_${fresh}`]);
      const isMember = owner && isContainer(owner) && (kind === 'property' || kind === 'method');
      if (isMember && !this.members.has(owner.name)) this.members.set(owner.name, new Map());
      for (const [a, b] of pairs) {
        this.names.set(a, b);
        if (isMember) this.members.get(owner.name)?.set(a, b);
      }
    }
  }

  private localWords(old: Member, fresh: Member): Local {
    const now = new Set(ownTokens(fresh).map(({ text }) => text));
    const local: Local = new Map();
    const tokens = ownTokens(old);
    for (const [at, { kind, text, start }] of tokens.entries()) {
      const word = kind === 'word' && !now.has(text) ? this.spellings(text).find((each) => now.has(each)) : undefined;
      if (word === undefined) continue;
      const uses = local.get(text)?.uses ?? new Set<string>();
      local.set(text, { word, uses: uses.add(isInBody(old.declaration, start) ? useOf(tokens, at) : 'plain') });
    }
    return local;
  }

  /** A word that is certain to mean what was renamed. A type's name is; a member's, only as that of `self`. */
  private certain(word: string, use: string, owner: Declaration | undefined): string | undefined {
    const members = owner && isContainer(owner) ? this.members.get(owner.name) : undefined;
    if (members?.has(word))
      return use === OWN || (word.startsWith('_') && use === 'plain') ? members.get(word) : undefined;
    return /^[A-Z]/.test(word) && use === 'plain' ? this.names.get(word) : undefined;
  }

  private renamed(text: string, locals: Map<string, Local>): string {
    const edits: [Token, string][] = [];
    const visit = (members: Member[], owners: Declaration[]) => {
      for (const member of members) {
        const path = [...owners, member.declaration];
        const local = locals.get(keyOf(path));
        const tokens = ownTokens(member);
        for (const [at, token] of tokens.entries()) {
          const isBody = isInBody(member.declaration, token.start);
          const use = isBody ? useOf(tokens, at) : 'plain';
          const known = local?.get(token.text);
          const word =
            known && (!isBody || known.uses.has(use)) ? known.word : this.certain(token.text, use, owners[0]);
          if (token.kind === 'word' && word) edits.push([token, word]);
          if (member.declaration.kind === 'import' && token.kind === 'directive')
            edits.push([token, this.renamedImport(token.text)]);
        }
        visit(within(member), path);
      }
    };
    visit(membersOf(text), []);
    let [result, at] = ['', 0];
    for (const [{ start, end }, word] of edits.sort(([a], [b]) => a.start - b.start)) {
      result += text.slice(at, start) + word;
      at = end;
    }
    return result + text.slice(at);
  }

  private renamedImport(directive: string): string {
    return directive.replace(/(?<=["/])[A-Z]\w*(?=(?:\+\w+)?\.h[">])/, (name) => this.names.get(name) ?? name);
  }
}

const keyOf = (path: readonly Declaration[]) => path.map(({ identity }) => identity).join('\n');

const membersOf = (text: string): Member[] =>
  readSource(text).declarations.map((declaration) => ({ text, declaration }));

const within = ({ text, declaration }: Member): Member[] =>
  hasMembers(declaration) ? declaration.members.map((member) => ({ text, declaration: member })) : [];

const isInBody = (declaration: Declaration, at: number) =>
  'body' in declaration && at >= (declaration.body?.start ?? Infinity);

/** A declaration's tokens without its members' and without comments, at their offsets in the file. */
function ownTokens({ text, declaration }: Member): Token[] {
  const ranges = hasMembers(declaration) ? [declaration.head, declaration.tail] : [declaration];
  return ranges.flatMap(({ start, end }) =>
    tokenize(text.slice(start, end))
      .filter(({ kind }) => kind !== 'comment')
      .map((token) => ({ ...token, start: token.start + start, end: token.end + start })),
  );
}
