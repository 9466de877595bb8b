import { expect, test } from 'vitest';
import { layOut } from '../../src/render/layout.js';

const long = 'x'.repeat(60);

test('blank lines are tidied', () => {
  expect(layOut('\n\na {  \n\n\n  b;\n\n}\n\n\nc')).toBe('a {\n  b;\n}\n\nc\n');
});

test('a long declaration or message is aligned at its colons', () => {
  expect(layOut(`- (void)go:(int)${long} to:(int)${long};`)).toBe(
    `- (void)go:(int)${long}\n        to:(int)${long};\n`,
  );
  expect(layOut(`    [self go:@"a b:${long}" to:c ? d : ${long}];`)).toBe(
    `    [self go:@"a b:${long}"\n          to:c ? d : ${long}];\n`,
  );
});

test.each([
  `// [self a:${long} b:${long}];`,
  `#define A [self a:${long} b:${long}];`,
  `[self a:${long}]; // b:c d:${long};`,
])('%s is left alone', (line) => {
  expect(layOut(line)).toBe(`${line}\n`);
});
