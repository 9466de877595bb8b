/** The findings that a project has accepted for now. They are known without their lines, so that edits do not revive them. */
import { InputError } from '../base/errors.js';
import type { Finding } from './run.js';

const FORMAT = 1;

interface Entry {
  path: string;
  class: string;
  rule: string;
  about: string;
}

type ShowPath = (path: string) => string;

const entryOf = ({ path, written, rule, about }: Finding, show: ShowPath): Entry => ({
  path: show(path),
  class: written.name,
  rule,
  about,
});

/** The path is for the reader. A class keeps its findings when its file moves. */
const keyOf = (entry: Entry) => JSON.stringify([entry.class, entry.rule, entry.about]);

export const fingerprintOf = (finding: Finding): string => keyOf(entryOf(finding, String));

function isEntry(value: unknown): value is Entry {
  const fields = (value ?? {}) as Record<string, unknown>;
  return ['path', 'class', 'rule', 'about'].every((name) => typeof fields[name] === 'string');
}

export class Baseline {
  constructor(private readonly entries: readonly Entry[] = []) {}

  static parse(text: string, name: string): Baseline {
    let parsed: { format?: unknown; findings?: unknown } | null = null;
    try {
      parsed = JSON.parse(text) as typeof parsed;
    } catch {
      // The message below covers it.
    }
    const { format, findings }: { format?: unknown; findings?: unknown } = parsed ?? {};
    if (format === FORMAT && Array.isArray(findings) && findings.every(isEntry)) return new Baseline(findings);
    throw new InputError(
      `${name} is not a baseline that this version wrote. Name another file, or delete it to record a new one.`,
    );
  }

  /** Each entry accepts one finding, so a second of the same kind is new. */
  newAmong(findings: readonly Finding[]): Finding[] {
    const counts = new Map<string, number>();
    for (const key of this.entries.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
    return findings.filter((finding) => {
      const key = fingerprintOf(finding);
      const left = counts.get(key) ?? 0;
      counts.set(key, left - 1);
      return left <= 0;
    });
  }

  /** With these findings in place of the entries for the files that were checked. */
  updated(findings: readonly Finding[], show: ShowPath, wasChecked: (path: string) => boolean): Baseline {
    const fresh = findings.map((finding) => entryOf(finding, show));
    const keys = new Set(fresh.map((entry) => entry.path + keyOf(entry)));
    const kept = this.entries.filter((entry) => !wasChecked(entry.path) && !keys.has(entry.path + keyOf(entry)));
    return new Baseline([...kept, ...fresh]);
  }

  /** One entry a line, sorted, so that it merges well. */
  toString(): string {
    const lines = this.entries.map((entry) => `\n    ${JSON.stringify(entry)}`).sort();
    return `{\n  "format": ${FORMAT},\n  "findings": [${lines.join(',')}\n  ]\n}\n`;
  }
}
