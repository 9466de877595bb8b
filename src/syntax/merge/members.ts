/** The three-way merge of declarations, each with the member that it is in the other versions. */
import { type Container, isContainer, type Source } from '../source.js';
import { codeKeyOf, type Item, nameOf, type Parts, partsOf, type Stretch } from './items.js';
import { isHandWritten, type Slot } from './order.js';
import { type Cause, type Chunk, hasLineEnd, isClash } from './output.js';
import { keyOf, type Piece, statementsOf } from './pieces.js';
import { chosen, SequenceMerge, type Versions } from './sequence.js';
import { lineUp } from './slots.js';
import { standsFor } from './twins.js';

/** By class, the identity that a member has now, where the generator knows it to be the same member as before. */
export type Successors = ReadonlyMap<string, ReadonlyMap<string, string>>;

const containerOf = (item: Item | undefined): Container | undefined =>
  item && isContainer(item.declaration) ? item.declaration : undefined;

const PROTOCOLS = /\s*<[\w\s,]*>(?=\s*(?:\/[/*].*)?$)/;

export class MemberMerge {
  /** What the user should know of a merge that has no conflict. */
  readonly notes: string[] = [];
  /** Whether anything that was written by hand has been dropped. */
  discards = false;

  constructor(
    private readonly edited: Source,
    private readonly lineEnd: string,
    private readonly successors: Successors,
    /** Whether a member that conflicts is generated anew. */
    private readonly force: boolean,
  ) {}

  list(versions: Versions<readonly Item[]>, parent?: Item): Chunk[] {
    const container = containerOf(parent);
    const owner = container?.name;
    const { slots, rivals } = lineUp(versions, this.successors.get(owner ?? ''), (item) =>
      this.isInCategory(item, container),
    );
    const predecessors = new Map(
      versions.flatMap((list) => list.map((item, index) => [item, list[index - 1]] as const)),
    );
    const chunks: Chunk[] = [];
    let previous: Slot | undefined;
    let isOptional = false;
    for (const [index, slot] of slots.entries()) {
      const rival = rivals.get(slot) ?? sameValuedCase(slot, versions[2]);
      const isServed =
        rival && slot.edited && rival.declaration.kind === 'property' && this.isServed(slot.edited, rival, owner);
      const merged =
        rival && !isServed ? [clashOf({ ...slot, generated: rival }, 'twin', owner)] : this.member(slot, owner);
      const own = this.forced(merged, slot.generated);
      const [first] = own;
      if (!first) continue;
      first.gap = this.gapBefore(slot, previous, predecessors);
      if (isClash(first) && !slot.edited) first.at = previous?.edited?.end ?? parent?.start ?? 0;

      // A member stays required or optional, wherever it lands.
      const wanted = optionalOf(slot);
      const { declaration } = (slot.edited ?? slot.generated) as Item;
      if (declaration.kind === 'section') isOptional = declaration.identity === '@optional';
      if (wanted !== undefined && wanted !== isOptional)
        chunks.push({ gap: this.lineEnd.repeat(2), text: wanted ? '@optional' : '@required' });
      isOptional = wanted ?? isOptional;

      const isFollowed = slots.slice(index + 1, index + 2).some(({ generated, edited }) => generated && !edited);
      if (declaration.kind === 'case' && declaration.tokens.at(-1)?.text !== ',' && isFollowed) addComma(own, slot);
      for (const chunk of own) chunks.push(chunk);
      previous = slot;
    }
    return chunks;
  }

  private forced(chunks: Chunk[], generated: Stretch | undefined): Chunk[] {
    const clash = this.force ? chunks.find(isClash) : undefined;
    if (!clash) return chunks;
    this.notes.push(`Your edit of ${clash.member} is dropped.`);
    this.discards = true;
    return whole(generated);
  }

  /** The space that the member had before this neighbour, in the version where the two were neighbours. */
  private gapBefore(slot: Slot, previous: Slot | undefined, predecessors: Map<Item, Item | undefined>): string {
    const { base, edited, generated } = slot;
    const follows = (item: Item | undefined, other: Item | undefined) =>
      item && predecessors.get(item) === other && (!previous || other) ? item.gap : undefined;
    const [mine, theirs] = [follows(edited, previous?.edited), follows(generated, previous?.generated)];
    const isRespaced = edited && edited.gap !== base?.gap;
    const gap = (isRespaced ? mine : theirs) ?? mine ?? theirs;
    if (gap !== undefined) return gap;
    const own = (edited ?? generated)?.gap ?? '';
    if (hasLineEnd(own) || (generated ?? edited)?.declaration.kind === 'ivars') return own;
    return previous ? this.lineEnd.repeat(2) : own;
  }

  private member(slot: Slot, owner: string | undefined): Chunk[] {
    const { base, edited, generated } = slot;
    if (!edited) return base ? [clashOf(slot, 'deleted', owner)] : whole(generated);
    if (!base) return generated ? this.twins(edited, generated, owner) : whole(edited);
    if (!generated) return this.removed(base, edited, owner);
    if (base.text === generated.text) return whole(edited);
    // An implementation that is as it was may still have gained a category.
    if (base.text === edited.text && base.declaration.kind !== 'implementation') return whole(generated);
    const [old, mine, theirs] = [base, edited, generated].map(partsOf);
    if (old && mine && theirs) return this.container([old, mine, theirs], [base, edited, generated], owner);
    return this.stretch([base, edited, generated], nameOf(edited, owner));
  }

  private stretch(versions: Versions<Stretch>, member: string): Chunk[] {
    const pieces = versions.map((stretch) => {
      const list = statementsOf(stretch.file, stretch);
      const head = list.find(({ isComment }) => !isComment);
      if (head) head.isHead = true;
      if (list[0]) list[0].gap = this.lineEnd + (/[ \t]*$/.exec(stretch.gap)?.[0] ?? '');
      return list;
    }) as Versions<Piece[]>;
    const { chunks } = new SequenceMerge(this.lineEnd).merge(...pieces);
    if (chunks[0]) chunks[0].gap = chosen(versions[0].gap, versions[1].gap, versions[2].gap);
    return chunks.map((chunk) => (isClash(chunk) ? { ...chunk, member } : chunk));
  }

  private container(parts: Versions<Parts>, items: Versions<Item>, owner: string | undefined): Chunk[] {
    const each = <T>(pick: (version: Parts) => T) => parts.map(pick) as Versions<T>;
    const name = nameOf(items[1], owner);
    const edge = (versions: Versions<Stretch>) => {
      const [base, edited, generated] = versions;
      const gap = chosen(base.gap, edited.gap, generated.gap);
      if (base.text === generated.text) return [{ gap, text: edited.text }];
      return base.text === edited.text ? [{ gap, text: generated.text }] : this.stretch(versions, name);
    };
    const head = edge(each(({ head }) => head));
    const mended = head.some(isClash)
      ? headWithAllProtocols(
          each(({ head }) => head.text),
          items,
        )
      : undefined;
    return [
      ...this.forced(mended ?? head, parts[2].head),
      ...this.list(
        each(({ members }) => members),
        items[1],
      ),
      ...edge(each(({ tail }) => tail)),
    ];
  }

  /** A member that is no longer generated goes, with its comments, unless its code was edited. */
  private removed(base: Item, edited: Item, owner: string | undefined): Chunk[] {
    const clash = clashOf({ edited }, 'removed', owner);
    const [old, mine] = [partsOf(base), partsOf(edited)];
    if (old && mine) {
      const rest = this.list([old.members, mine.members, []], edited);
      const heads = [base, edited].map(({ declaration }) => declaration.tokens.map(({ text }) => text).join());
      if (rest.length === 0 && heads[0] === heads[1]) return this.gone(old.head, mine.head, nameOf(edited, owner));
      // What was added by hand to a class extension or to the ivars needs them still.
      const isShared = edited.declaration.kind === 'ivars' || containerOf(edited)?.category === '';
      return isShared
        ? [{ ...mine.head }, ...rest, { ...mine.tail }]
        : [{ ...clash, member: rest.find(isClash)?.member ?? clash.member }];
    }
    if (edited.declaration.kind === 'comment' && keyOf(base.text) !== keyOf(edited.text)) return whole(edited);
    return codeKeyOf(base) === codeKeyOf(edited) ? this.gone(base, edited, nameOf(edited, owner)) : [clash];
  }

  private gone(base: Stretch, edited: Stretch, name: string): Chunk[] {
    if (keyOf(base.text) === keyOf(edited.text)) return [];
    this.notes.push(`The comment on ${name} goes with it.`);
    this.discards = true;
    return [];
  }

  private twins(edited: Item, generated: Item, owner: string | undefined): Chunk[] {
    const [mine, theirs] = [partsOf(edited), partsOf(generated)];
    if (!mine || !theirs || edited.declaration.kind === 'enum')
      return this.isServed(edited, generated, owner) ? whole(edited) : [clashOf({ edited, generated }, 'twin', owner)];
    const adopts = containerOf(generated)?.protocols.every((name) => containerOf(edited)?.protocols.includes(name));
    const isSameClass = containerOf(generated)?.superclass === containerOf(edited)?.superclass;
    if (adopts === false || !isSameClass) return [clashOf({ edited, generated }, 'twin', owner)];
    return this.container([{ ...theirs, members: [] }, mine, theirs], [generated, edited, generated], owner);
  }

  private isServed(edited: Item, generated: Item, owner: string | undefined): boolean {
    const key = codeKeyOf(edited);
    if (!standsFor(edited.declaration, key, generated)) return false;
    if (key !== codeKeyOf(generated)) this.notes.push(`Your own version of ${nameOf(generated, owner)} is kept.`);
    return true;
  }

  /** Whether a category in this file implements the method, whose generated body would never run. */
  private isInCategory(item: Item, container: Container | undefined): boolean {
    if (container?.kind !== 'implementation' || item.declaration.kind !== 'method') return false;
    return this.edited.declarations.some(
      (other) =>
        other !== container &&
        other.kind === 'implementation' &&
        other.name === container.name &&
        other.members.some((member) => member.identity === item.identity && standsFor(member, '', item)),
    );
  }
}

const whole = (item: Stretch | undefined): Chunk[] => (item ? [{ gap: item.gap, text: item.text }] : []);

function clashOf({ edited, generated }: Slot, cause: Cause, owner: string | undefined) {
  const item = (edited ?? generated) as Item;
  const at = edited?.declaration.code.start ?? 0;
  return {
    gap: item.gap,
    edited: edited?.text ?? '',
    generated: generated?.text ?? '',
    at,
    cause,
    member: nameOf(item, owner),
  };
}

function optionalOf({ base, edited, generated }: Slot): boolean | undefined {
  const [old, mine, theirs] = [base, edited, generated].map((item) =>
    item && 'optional' in item.declaration ? item.declaration.optional : undefined,
  );
  return mine === undefined || theirs === undefined ? (mine ?? theirs) : chosen(old, mine, theirs);
}

/** A generated case of an enum that has the value of this hand-written one. */
function sameValuedCase(slot: Slot, generated: readonly Item[]): Item | undefined {
  const valueOf = (item: Item) =>
    item.declaration.kind === 'case' ? / = ([^A-Z]*?)(?: ,)?$/.exec(codeKeyOf(item))?.[1] : undefined;
  const value = slot.edited && isHandWritten(slot) ? valueOf(slot.edited) : undefined;
  return value === undefined ? undefined : generated.find((item) => valueOf(item) === value);
}

function addComma([chunk]: Chunk[], { edited }: Slot): void {
  if (!chunk || isClash(chunk) || chunk.text !== edited?.text) return;
  const end = edited.declaration.code.end - edited.start;
  chunk.text = `${chunk.text.slice(0, end)},${chunk.text.slice(end)}`;
}

/** Both sides changed a class's first line. If the edit only changed its protocols, the two lists are merged. */
function headWithAllProtocols(heads: Versions<string>, items: Versions<Item>): Chunk[] | undefined {
  const [old, mine, theirs] = items.map((item) => containerOf(item)?.protocols ?? []) as Versions<string[]>;
  const bare = heads.map((head) => head.replace(PROTOCOLS, '')) as Versions<string>;
  const [baseKey, editedKey, generatedKey] = bare.map(keyOf);
  if (editedKey !== baseKey && generatedKey !== baseKey) return undefined;
  const kept = theirs.filter((name) => mine.includes(name) || !old.includes(name));
  const all = [...new Set([...kept, ...mine.filter((name) => !old.includes(name))])];
  const list = all.length > 0 ? ` <${all.join(', ')}>` : '';
  const head = editedKey === baseKey ? bare[2] : bare[1];
  const end = /\s*\/[/*][^\r\n]*$/.exec(head)?.index ?? head.length;
  return [{ gap: '', text: head.slice(0, end) + list + head.slice(end) }];
}
