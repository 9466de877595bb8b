/** Layers of a style merge as clang-format merges them. It can take two sections at once, and so is the judge. */
import { format } from '@wasm-fmt/clang-format';
import { expect } from 'vitest';
import { formatObjc } from '../../src/render/clang-format.js';
import { Styles } from '../../src/workspace/styles.js';
import { test } from '../support/sandbox.js';

const CODE = `void f(void) { int a = 1; // One.
long bbb = 22; // Two.

// Between.
short ccccccc = 3; // Three.
if (a) { g(); } else { h(); } each(a) { g(); } every(a) { g(); } }
`;

test.for([
  [
    'BreakBeforeBraces: Custom, BraceWrapping: { AfterFunction: true, BeforeElse: true }',
    'BraceWrapping: { AfterControlStatement: Always, BeforeElse: false }',
  ],
  ['AlignConsecutiveAssignments: AcrossEmptyLines', 'AlignConsecutiveAssignments: { AcrossComments: true }'],
  ['AlignConsecutiveAssignments: { Enabled: true }', 'AlignConsecutiveAssignments: None'],
  ['AlignTrailingComments: false', 'AlignTrailingComments: { OverEmptyLines: 2 }'],
  ['ForEachMacros: [each]', 'ForEachMacros: [every]'],
])('{ %s } under { %s }', async ([below, above], { box }) => {
  const sections = `{ ${below} }\n---\n{ Language: ObjC, ${above} }\n`;
  box.write({
    'sections/.clang-format': sections,
    'folders/.clang-format': `{ ${below} }`,
    'folders/inner/.clang-format': `{ BasedOnStyle: InheritParentConfig, ${above} }`,
  });
  const expected = format(CODE, 'a.m', sections);
  for (const path of ['sections/a.m', 'folders/inner/a.m'].map((name) => box.path(name)))
    expect(await formatObjc(CODE, path, new Styles().of(path))).toBe(expected);
});
