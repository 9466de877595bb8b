/** The three forms of the report. */
import { fingerprintOf } from './baseline.js';
import type { Rule } from './rule.js';
import type { Finding, Remark } from './run.js';

export interface Report {
  rules: readonly Rule[];
  findings: readonly Finding[];
  fixed: readonly Finding[];
  notes: readonly Remark[];
  unreadable: readonly { path: string; message: string }[];
  show: (path: string) => string;
}

/** The form in which compilers report, and Xcode reads a build phase's output. */
export const lineOf = ({ path, line, column, message }: Remark, level: string, show: Report['show']): string =>
  `${show(path)}:${line}:${column}: ${level}: ${message.replace(/\p{Cc}+/gu, ' ')}`;

export const textReport = ({ findings, show }: Report): string =>
  findings.map((finding) => `${lineOf(finding, 'warning', show)} [${finding.rule}]`).join('\n');

export function jsonReport({ findings, fixed, notes, unreadable, show }: Report): string {
  const remark = ({ path, line, column, message }: Remark) => ({ path: show(path), line, column, message });
  const listed = (finding: Finding) => ({ ...remark(finding), rule: finding.rule, class: finding.written.name });
  const report = {
    findings: findings.map(listed),
    fixed: fixed.map(listed),
    notes: notes.map(remark),
    unreadable: unreadable.map(({ path, message }) => ({ path: show(path), message })),
  };
  return JSON.stringify(report, null, 2);
}

function uriOf(path: string): string {
  const encoded = path.split('/').map(encodeURIComponent).join('/');
  return path.startsWith('/') ? `file://${encoded}` : encoded;
}

export function sarifReport({ rules, findings, notes, unreadable, show }: Report): string {
  const at = (path: string, place?: Remark) => [
    {
      physicalLocation: {
        artifactLocation: { uri: uriOf(show(path)) },
        region: place && { startLine: place.line, startColumn: place.column },
      },
    },
  ];
  const run = {
    tool: {
      driver: {
        name: 'objc-gen',
        rules: rules.map(({ name, summary }) => ({ id: name, shortDescription: { text: summary } })),
      },
    },
    columnKind: 'utf16CodeUnits',
    invocations: [
      {
        executionSuccessful: unreadable.length === 0,
        toolExecutionNotifications: [
          ...unreadable.map(({ path, message }) => ({
            level: 'error',
            message: { text: message },
            locations: at(path),
          })),
          ...notes.map((note) => ({ level: 'note', message: { text: note.message }, locations: at(note.path, note) })),
        ],
      },
    ],
    results: findings.map((finding) => ({
      ruleId: finding.rule,
      ruleIndex: rules.findIndex(({ name }) => name === finding.rule),
      level: 'warning',
      message: { text: finding.message },
      locations: at(finding.path, finding),
      partialFingerprints: { 'member/v1': fingerprintOf(finding) },
    })),
  };
  return JSON.stringify(
    { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] },
    null,
    2,
  );
}
