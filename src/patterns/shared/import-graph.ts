/**
 * Which headers can import which. Swift leaves out a member whose class is only declared forward, so a header imports
 * its members' headers, except where that would close a circle.
 */
import type { Request } from '../pattern.js';

/** Well under clang's limit of 200 nested includes. */
const MAX_DEPTH = 64;

interface Visit {
  header: string;
  order: number;
  /** The earliest visit that can be reached from here and is not yet settled. */
  earliest: number;
  imports: readonly string[];
  next: number;
  /** Set once it is settled. Headers that can reach one another share this. */
  circle?: { depth: number };
}

export class ImportGraph {
  private readonly visits = new Map<string, Visit>();

  /** @param importsOf All that a header imports, or may come to. */
  constructor(private readonly importsOf: (header: string) => readonly string[]) {}

  /** @param imported A header that `importsOf(importer)` lists. */
  mayImport(importer: string, imported: string): boolean {
    const [mine, theirs] = [importer, imported].map((header) => this.circleOf(header));
    return !!theirs && mine !== theirs && theirs.depth < MAX_DEPTH;
  }

  /** Tarjan's search for strongly connected components, without recursion, because a spec's chains can be long. */
  private circleOf(start: string): Visit['circle'] {
    const path: Visit[] = [];
    const unsettled: Visit[] = [];
    const enter = (header: string) => {
      const order = this.visits.size;
      const visit = { header, order, earliest: order, imports: this.importsOf(header), next: 0 };
      this.visits.set(header, visit);
      path.push(visit);
      unsettled.push(visit);
    };
    if (!this.visits.has(start)) enter(start);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const header = visit.imports[visit.next];
      if (header === undefined) {
        path.pop();
        if (visit.earliest === visit.order) this.settle(unsettled.splice(unsettled.lastIndexOf(visit)));
        continue;
      }
      const seen = this.visits.get(header);
      if (!seen) {
        enter(header);
        continue;
      }
      if (!seen.circle) visit.earliest = Math.min(visit.earliest, seen.earliest);
      visit.next++;
    }
    return this.visits.get(start)?.circle;
  }

  private settle(members: readonly Visit[]): void {
    let below = 0;
    for (const { imports } of members) {
      for (const header of imports) below = Math.max(below, this.visits.get(header)?.circle?.depth ?? 0);
    }
    const circle = { depth: below + 1 };
    for (const member of members) member.circle = circle;
  }
}

/** The options whose values can name a type that the header needs. */
const NAMES_NO_TYPE = ['doc', 'swift-name', 'out', 'tests-out', 'prefix'];

/** Every word of a request that could be the name of a type. */
export function namesIn({ name, properties, options }: Request): Set<string> {
  let text = `${name} ${properties.join('\n')}`;
  for (const option in options) {
    const value = options[option];
    if (typeof value !== 'boolean' && value?.length && !NAMES_NO_TYPE.includes(option)) text += `\n${String(value)}`;
  }
  const code = text.replace(/"(?:[^"\\\n]|\\.)*"|\/\/.*/g, ' ');
  return new Set(code.match(/\b[A-Z]\w*/g));
}
