/** YAML and JSON read as text, with positions. No scalar is given a type, so `no` and `1.10` stay what they say. */
import type * as JsYaml from 'js-yaml';
import { InputError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { jsYaml } from './js-yaml.js';

interface Placed {
  /** Offsets into the text. `end` is that of the last scalar in it. */
  start: number;
  end: number;
}
export type YamlScalar = Placed & { kind: 'scalar'; text: string; isPlain: boolean };
export type YamlList = Placed & { kind: 'list'; items: YamlNode[]; isFlow: boolean };
export type YamlMap = Placed & { kind: 'map'; entries: [key: YamlScalar, value: YamlNode][]; isFlow: boolean };
export type YamlNode = YamlScalar | YamlList | YamlMap;

export const isEmpty = (node: YamlNode): boolean => node.kind === 'scalar' && node.isPlain && node.text === '';

export const entryOf = (node: YamlNode | undefined, key: string): YamlNode | undefined =>
  node?.kind === 'map' ? node.entries.find(([name]) => name.text === key)?.[1] : undefined;

export function plainValue(node: YamlNode): unknown {
  if (node.kind === 'scalar') return node.text;
  if (node.kind === 'list') return node.items.map(plainValue);
  return Object.fromEntries(node.entries.map(([key, value]) => [key.text, plainValue(value)]));
}

/** A web page turns the spaces of indentation, and those after a dash or key, into non-breaking ones. */
const withPlainSpaces = (text: string) =>
  text.includes('\u00a0')
    ? text.replace(/^[- \u00a0]*(?:[\w-]+:[ \u00a0]+)?/gm, (lead) => lead.replaceAll('\u00a0', ' '))
    : text;

export class YamlFile {
  readonly documents: YamlNode[] = [];
  private lineStarts?: number[];

  /** @param text With LF line ends. */
  constructor(
    readonly text: string,
    readonly file: string,
    private readonly maxDepth: number = LIMITS.yamlDepth,
  ) {
    const yaml = jsYaml();
    try {
      this.build(yaml, yaml.parseEvents(withPlainSpaces(text), { maxDepth: this.maxDepth }));
    } catch (error) {
      if (!(error instanceof yaml.YAMLException)) throw error;
      const hint = /[@`]|flow|bad indentation/.test(error.reason + (text[error.mark?.position ?? -1] ?? ''))
        ? ' A declaration with punctuation needs quotes around it.'
        : '';
      throw new InputError(`${file}:${(error.mark?.line ?? 0) + 1}: Not valid YAML: ${error.reason}.${hint}`);
    }
  }

  /** `file:line` */
  where(offset: number): string {
    const starts = (this.lineStarts ??= [...this.text.matchAll(/^/gm)].map(({ index }) => index));
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return `${this.file}:${low + 1}`;
  }

  fail(node: Placed, message: string): never {
    throw new InputError(`${this.where(node.start)}: ${message}`);
  }

  private build(yaml: typeof JsYaml, events: readonly JsYaml.Event[]): void {
    const anchors = new Map<string, { node: YamlNode; size: number }>();
    let [at, position, count, aliased] = [0, 0, 0, 0];
    const atEnd = () => events[at]?.type === yaml.EVENT_ID.POP && ++at > 0;

    const read = (): YamlNode => {
      const event = events[at++] as Exclude<JsYaml.Event, JsYaml.PopEvent | JsYaml.DocumentEvent>;
      const anchor = event.anchorStart < 0 ? undefined : this.text.slice(event.anchorStart, event.anchorEnd);
      if (event.type === yaml.EVENT_ID.ALIAS) {
        const place = { start: event.anchorStart, end: (position = event.anchorEnd) };
        const { node, size } =
          anchors.get(anchor ?? '') ?? this.fail(place, `The alias *${anchor} has no anchor before it.`);
        count += size;
        if ((aliased += size) > LIMITS.yamlAliasedValues)
          this.fail(place, `Aliases expand to over the limit of ${LIMITS.yamlAliasedValues} values.`);
        return { ...node, ...place };
      }
      const before = count++;
      const node = event.type === yaml.EVENT_ID.SCALAR ? scalar(event) : collection(event);
      if (anchor !== undefined) anchors.set(anchor, { node, size: count - before + (node.end - node.start) / 100 });
      return node;
    };

    const scalar = (event: JsYaml.ScalarEvent): YamlScalar => {
      const start = event.valueStart < 0 ? position : event.valueStart;
      position = Math.max(position, event.valueEnd);
      const isPlain = event.style === yaml.SCALAR_STYLE.PLAIN;
      return { kind: 'scalar', text: yaml.getScalarValue(this.text, event), isPlain, start, end: position };
    };

    const collection = (event: JsYaml.SequenceEvent | JsYaml.MappingEvent): YamlNode => {
      const start = (position = event.start);
      const isFlow = event.style === yaml.COLLECTION_STYLE.FLOW;
      const items = [];
      while (!atEnd()) items.push(read());
      if (event.type === yaml.EVENT_ID.SEQUENCE) return { kind: 'list', items, isFlow, start, end: position };
      return { kind: 'map', entries: this.pair(items), isFlow, start, end: position };
    };

    while (at++ < events.length) {
      while (!atEnd()) this.documents.push(read());
    }
  }

  /** Pairs keys with values, and takes in what the merge key `<<` names. */
  private pair(items: readonly YamlNode[]): YamlMap['entries'] {
    const entries = new Map<string, YamlMap['entries'][0]>();
    const merged: YamlMap['entries'] = [];
    for (let index = 0; index < items.length; index += 2) {
      const [key, value] = [items[index], items[index + 1]] as [YamlNode, YamlNode];
      if (key.kind !== 'scalar') this.fail(key, 'A key has to be text. Put quotes around it.');
      if (entries.has(key.text)) this.fail(key, `The key '${key.text}' is there twice. Remove one.`);
      if (key.text !== '<<') entries.set(key.text, [key, value]);
      else
        for (const source of value.kind === 'list' ? value.items : [value])
          if (source.kind === 'map') merged.push(...source.entries);
    }
    for (const entry of merged) if (!entries.has(entry[0].text)) entries.set(entry[0].text, entry);
    return [...entries.values()];
  }
}
