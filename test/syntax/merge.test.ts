/** Seeded property tests: whatever is edited and however the spec changes, no edit is lost silently. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { merge } from '../../src/spec/merge.js';
import { make } from '../support/make.js';
import { fuzzing } from '../support/random-requests.js';

const PROPERTIES = ['name:NSString', 'age:int=1', 'links:[URL]', 'note:NSString?', 'box:CGRect', 'ratio:double'];
const source = fc
  .tuple(fc.shuffledSubarray(PROPERTIES), fc.subarray(['--mutable', '--json', '--builder']))
  .map(([properties, flags]) => make(['model', 'XYZA', ...properties, ...flags]));
const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom('insert', 'insert', 'change', 'delete', 'method')), {
  maxLength: 6,
});

/** Each line that an edit writes has a mark of its own. */
function applyEdits(text, list) {
  const lines = text.split('\n').slice(0, -1);
  for (const [index, [place, kind]] of list.entries()) {
    const at = place % lines.length;
    if (kind === 'insert') lines.splice(at, 0, `mine${index}();`);
    if (kind === 'method') lines.splice(at, 0, `- (void)mine${index} {`, `    mineBody${index}();`, '}', '');
    if (kind === 'change') lines[at] += ` // mine${index}`;
    if (kind === 'delete') lines.splice(at, 1);
  }
  return `${lines.join('\n')}\n`;
}

const marked = (text) => text.split('\n').filter((line) => line.includes('mine'));
const count = (text, line) => text.split('\n').filter((each) => each === line).length;

test('every edited line survives in order, and so does every new line', () => {
  let clean = 0;
  const options = fuzzing(600);
  fc.assert(
    fc.property(source, source, fc.constantFrom('XYZA.h', 'XYZA.m'), edits, (before, after, name, list) => {
      const [base, generated] = [before[name], after[name]];
      const edited = applyEdits(base, list);
      const { text, conflicts } = merge(base, edited, generated);
      expect(marked(text)).toEqual(marked(edited));
      expect(count(text, '<<<<<<< edited')).toBe(conflicts.length);
      for (const line of generated.split('\n').filter((each) => count(base, each) === 0))
        expect(count(text, line), line).toBeGreaterThan(0);
      if (conflicts.length > 0) return;
      clean++;
      // A line that is in the file once, and that the user deleted, does not come back unless it has moved.
      const deleted = base
        .split('\n')
        .filter((line) => count(base, line) === 1 && count(edited, line) === 0 && count(generated, line) === 1);
      if (before[name] === after[name]) for (const line of deleted) expect(count(text, line)).toBe(0);
    }),
    options,
  );
  expect(clean).toBeGreaterThan(options.numRuns / 4);
});

test('a side that changed nothing gives the other side, and line ends follow the file', () => {
  fc.assert(
    fc.property(source, source, edits, fc.constantFrom('\n', '\r\n', '\r'), (before, after, list, end) => {
      const [base, generated] = [before['XYZA.m'], after['XYZA.m']];
      const edited = applyEdits(base, list).replaceAll('\n', end);
      expect(merge(base, edited, base)).toEqual({ text: edited, conflicts: [] });
      expect(merge(base, base.replaceAll('\n', end), generated)).toEqual({
        text: generated.replaceAll('\n', end),
        conflicts: [],
      });
    }),
    fuzzing(100),
  );
});

test.each([
  ['edits on neighbouring lines both apply', 'a\nb\n', 'A\nb\n', 'a\nB\n', 'A\nB\n'],
  [
    'whole statements added at one place are both kept',
    'a\nz\n',
    'a\nmine();\nz\n',
    'a\nours();\nz\n',
    'a\nours();\nmine();\nz\n',
  ],
  [
    'a line that both add is there once',
    'a\nz\n',
    'a\nmine();\nours();\nz\n',
    'a\nours();\nz\n',
    'a\nmine();\nours();\nz\n',
  ],
  ['a file with no last line end gains one only where needed', 'a\n', 'A', 'a\nb\n', 'A\nb\n'],
])('%s', (_, base, edited, generated, text) => {
  expect(merge(base, edited, generated)).toEqual({ text, conflicts: [] });
});

test.each([
  ['a line that one side edits and the other removes', 'a\nb\nc\n', 'a\nB\nc\n', 'a\nc\n'],
  ['a line that the user deleted and that changes', 'a\nb\nc\n', 'a\nc\n', 'a\nB\nc\n'],
  ['a line added inside what is removed', 'a\nb\nc\nd\n', 'a\nb\nmine\nc\nd\n', 'a\nd\n'],
  ['additions at one place whose order matters', 'a\nz\n', 'a\nif (mine) {\nz\n', 'a\nours();\nz\n'],
])('%s is a conflict', (_, base, edited, generated) => {
  expect(merge(base, edited, generated).conflicts).toHaveLength(1);
});

test('thousands of reordered lines are one change, and edits around them are kept', () => {
  const lines = Array.from({ length: 8000 }, (_, index) => `line${index};\n`);
  const [base, reversed] = [lines, lines.toReversed()].map((body) => `top\n${body.join('')}end\n`);
  expect(merge(base, `${base}mine\n`, reversed)).toEqual({ text: `${reversed}mine\n`, conflicts: [] });
  const { text, conflicts } = merge(base, base.replace('line4000;', 'mine;'), reversed);
  expect([conflicts.length, count(text, 'mine;')]).toEqual([1, 1]);
});
