/** A JSON5 text whose value can be changed in place, and written back with all else as it was. */
import { isDeepStrictEqual } from 'node:util';
import type * as Momoa from '@humanwhocodes/momoa';
import { InputError } from '../../base/errors.js';
import { load } from '../../render/package.js';
import { asDictionary, type Dictionary } from '../values.js';
import { type Source, type Sources, Writer } from './write.js';

function parse(text: string): Momoa.ValueNode {
  const momoa = load<typeof Momoa>('@humanwhocodes/momoa');
  try {
    return momoa.parse(text.replace(/^\uFEFF/, ' '), { mode: 'json5' }).body;
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    throw new InputError(`project.xcproj cannot be read: ${reason}. Repair it or restore it from version control.`);
  }
}

const spanOf = ({ loc }: Momoa.ValueNode | Momoa.MemberNode) => ({ start: loc.start.offset, end: loc.end.offset });

/** @param sources Takes the place of each dictionary and list. */
function valueOf(node: Momoa.ValueNode, sources?: Sources): unknown {
  const part = (key: string | undefined, whole: Momoa.ValueNode | Momoa.MemberNode, value: Momoa.ValueNode) => ({
    ...spanOf(whole),
    key,
    valueStart: value.loc.start.offset,
    value: valueOf(value, sources),
  });
  const placed = (value: object, parts: Source['parts']) => (sources?.set(value, { ...spanOf(node), parts }), value);
  switch (node.type) {
    case 'Object': {
      const parts = node.members.map((member) =>
        part(member.name.type === 'String' ? member.name.value : member.name.name, member, member.value),
      );
      return placed(Object.fromEntries(parts.map(({ key = '', value }) => [key, value])), parts);
    }
    case 'Array': {
      const parts = node.elements.map(({ value }) => part(undefined, value, value));
      const items = parts.map(({ value }) => value);
      return placed(items, parts);
    }
    case 'Null':
      return null;
    case 'NaN':
      return NaN;
    case 'Infinity':
      return node.sign === '-' ? -Infinity : Infinity;
    default:
      return node.value;
  }
}

export class Document {
  readonly root: Dictionary;
  private readonly sources: Sources = new Map();

  constructor(private readonly text: string) {
    this.root = asDictionary(valueOf(parse(text), this.sources));
  }

  print(): string {
    const result = new Writer(this.text, this.sources, this.root).result();
    if (result === this.text || this.isWrittenIn(result)) return result;
    throw new InputError('The edit would change project.xcproj in other ways too. Make the change in Xcode.');
  }

  private isWrittenIn(text: string): boolean {
    try {
      return isDeepStrictEqual(valueOf(parse(text)), this.root);
    } catch {
      return false;
    }
  }
}
