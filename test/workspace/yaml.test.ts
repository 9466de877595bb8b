/** The short cut for simple YAML never differs from js-yaml. */
import fc from 'fast-check';
import { dump } from 'js-yaml';
import { expect, test } from 'vitest';
import { readSimpleYaml } from '../../src/workspace/yaml-simple.js';
import { YamlFile } from '../../src/workspace/yaml.js';
import { fuzzing } from '../support/random-requests.js';

/** A comment with a tab is beyond the short cut, and moves nothing. */
const byLibrary = (text) => new YamlFile(`${text}\n#\t`, 'test').documents;

const word = fc.constantFrom(
  'a',
  'b',
  'archive-file',
  'no',
  '1.10',
  '-',
  '---',
  'a:NSString?',
  '(weak) b:id<P>',
  'x = [1, 2]',
  'a#b',
  '',
);
const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    fc.array(tie('member'), { minLength: 1, maxLength: 3 }),
    fc.dictionary(fc.constantFrom('a', 'b', 'c-d', '_1'), tie('member'), { minKeys: 1, maxKeys: 3 }),
  ),
  member: fc.oneof({ maxDepth: 3 }, word, word, tie('tree')),
}));
const scrap = fc.constantFrom(
  ...' -:#\'"\n\t\\&*!|>[]{},?%@é',
  ': ',
  '- ',
  ' #',
  '\n  ',
  '\n# c\n',
  '\n\n',
  '---',
  '...',
  'a: ',
  '',
);
const damaged = fc
  .tuple(
    tree,
    fc.integer({ min: 1, max: 4 }),
    fc.boolean(),
    fc.array(fc.tuple(fc.nat(), fc.nat(2), scrap), { maxLength: 3 }),
  )
  .map(([value, indent, seqNoIndent, edits]) =>
    edits.reduce(
      (text, [place, removed, added]) => {
        const at = place % (text.length + 1);
        return text.slice(0, at) + added + text.slice(at + removed);
      },
      dump(value, { indent, seqNoIndent, noRefs: true }),
    ),
  );

test('whatever it reads, js-yaml reads to the same nodes at the same places', () => {
  const { numRuns, seed } = fuzzing(200);
  let taken = 0;
  fc.assert(
    fc.property(damaged, (text) => {
      const node = readSimpleYaml(text);
      if (!node) return;
      taken++;
      expect([node]).toEqual(byLibrary(text));
    }),
    { numRuns: numRuns * 50, seed },
  );
  expect(taken).toBeGreaterThan(numRuns * 5);
});

test('it takes a spec as --save writes it, with comments', () => {
  const text = `# Café\ntypes:\n  - model: XYZA # one\n    properties:\n      - a:NSArray<NSString>?\n      - 'b:NSString="x: y"'\n\n    json: true\n`;
  expect([readSimpleYaml(text)]).toEqual(byLibrary(text));
  expect(readSimpleYaml(`${text}\n#\t`)).toBeUndefined();
});
