/** Writes additions into the original text as whole lines. */
import { InputError } from '../base/errors.js';
import type { Additions, NewItems, NewObject } from './additions.js';
import { readLayout, type Entry, type Layout } from './layout.js';
import { RESAVE, type Project } from './project.js';
import { fieldLines, itemLines, objectLines } from './syntax.js';

/** In the order of their sections. */
const KINDS: NewObject['isa'][] = ['PBXBuildFile', 'PBXFileReference', 'PBXGroup'];

export function insertLines(project: Project, additions: Additions): string {
  const editor = new Editor(project);
  const objects = [...additions.objects.values()].sort((a, b) => (a.id < b.id ? -1 : 1));
  for (const isa of KINDS) {
    const ofKind = objects.filter((object) => object.isa === isa);
    if (ofKind.length > 0) editor.addObjects(isa, ofKind);
  }
  for (const [owner, items] of additions.lists) editor.addItems(owner, items);
  return editor.result();
}

class Editor {
  private readonly text: string;
  private readonly layout: Layout;
  private readonly insertions: { at: number; lines: string[] }[] = [];
  /** One level of indentation. */
  private readonly unit: string;
  private readonly objectIndent: string;

  constructor(private readonly project: Project) {
    this.text = project.text;
    this.layout = readLayout(this.text);
    const outer = this.indentAt(this.layout.objects.start);
    this.objectIndent = this.indentAt(this.entry(project.root).start);
    this.unit = this.objectIndent.slice(outer.length);
  }

  /** `objects` are sorted by id. */
  addObjects(isa: string, objects: NewObject[]): void {
    const spell = (object: NewObject): string[] =>
      objectLines(object, this.unit).map((line) => this.objectIndent + line);
    const all = [...this.layout.objects.entries];
    const existing = all.filter(([id]) => this.project.string(id, 'isa') === isa);
    const section = this.layout.sections.get(isa);
    if (!section && existing.length === 0) return this.addSection(isa, objects.flatMap(spell));

    const following = all[all.findLastIndex((entry) => entry === existing.at(-1)) + 1];
    const end = section?.end ?? following?.[1].start ?? this.closeOf(this.layout.objects);
    let next = 0;
    for (const object of objects) {
      while ((existing[next]?.[0] ?? object.id) < object.id) next++;
      this.insertBefore(existing[next]?.[1].start ?? end, spell(object));
    }
  }

  addItems(owner: string, { key, items }: NewItems): void {
    const object = this.entry(owner);
    const list = object.entries.get(key);
    if (list?.unterminated) throw this.cannotInsert(this.closeOf(list), 'ends a list whose last item has no comma');
    const close = this.closeOf(list ?? object);
    const indent = this.indentAt(close);
    const lines = list ? itemLines(items, this.unit) : fieldLines(key, items, this.unit).map((l) => this.unit + l);
    const indented = lines.map((line) => indent + line);
    this.insertBefore(close, indented);
  }

  result(): string {
    let result = '';
    let done = 0;
    for (const { at, lines } of this.insertions.sort((a, b) => a.at - b.at)) {
      const lineEnd = this.text[at - 2] === '\r' ? '\r\n' : '\n';
      result += this.text.slice(done, at) + lines.join(lineEnd) + lineEnd;
      done = at;
    }
    return result + this.text.slice(done);
  }

  private addSection(isa: string, body: string[]): void {
    const lines = [`/* Begin ${isa} section */`, ...body, `/* End ${isa} section */`];
    const next = [...this.layout.sections].find(([other]) => other > isa)?.[1];
    if (next) this.insertBefore(next.begin, [...lines, '']);
    else this.insertBefore(this.closeOf(this.layout.objects), ['', ...lines]);
  }

  private insertBefore(offset: number, lines: string[]): void {
    this.insertions.push({ at: offset - this.indentAt(offset).length, lines });
  }

  /** The indentation before an offset, which must be the first thing on its line. */
  private indentAt(offset: number): string {
    const indent = this.text.slice(this.text.lastIndexOf('\n', offset) + 1, offset);
    if (/[^ \t]/.test(indent)) throw this.cannotInsert(offset, 'holds a list or several objects on one line');
    return indent;
  }

  private entry(id: string): Entry {
    const entry = this.layout.objects.entries.get(id);
    if (!entry) throw this.cannotInsert(this.layout.objects.start, `starts the objects, but ${id} is not among them`);
    return entry;
  }

  private closeOf(entry: Entry): number {
    if (entry.close === undefined) throw this.cannotInsert(entry.start, 'has a single value where a list belongs');
    return entry.close;
  }

  private cannotInsert(offset: number, problem: string): InputError {
    const line = this.text.slice(0, offset).split('\n').length;
    return new InputError(`Cannot insert lines into project.pbxproj: line ${line} ${problem}. ${RESAVE}.`);
  }
}
