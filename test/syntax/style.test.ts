import { expect, test } from 'vitest';
import { readSource } from '../../src/syntax/read.js';
import { OUR_STYLE, restyle, styleOf } from '../../src/syntax/style.js';
import { tokenize } from '../../src/syntax/tokens.js';
import { CASES } from '../native/contract-cases.js';
import { make } from '../support/make.js';

const OURS = `@property (copy) id a;
static int f(void) {
    return 1;
}
- (void)a:(int)a
        b:(int)b {
    if (a &&
        b) {
        run(^{
            go();
        });
    } else {
        // No.
        stop();
    }
}
`;
const THEIRS = `@property(copy) id a;
static int f(void)
{
  return 1;
}
-(void)a:(int)a
        b:(int)b
{
  if (a &&
      b)
  {
    run(^{
      go();
    });
  }
  else
  {
    // No.
    stop();
  }
}
`.replaceAll('\n', '\r\n');

test('a style that is learnt from a file turns our text into that file, and back', () => {
  const style = styleOf(readSource(THEIRS));
  expect(restyle(OURS, style)).toBe(THEIRS);
  expect(restyle(THEIRS, OUR_STYLE, style)).toBe(OURS);
});

test('statements are laid out without a method around them', () => {
  const style = { ...OUR_STYLE, indent: '\t', breaksStatements: true };
  expect(restyle('    if (a) {\n        b();\n    }\n', style)).toBe('\tif (a)\n\t{\n\t\tb();\n\t}\n');
});

test('the majority decides, and a file with no example keeps the fallback', () => {
  const method = (brace) => `- (void)a${brace}{\n\tb();\n}\n`;
  expect(styleOf(readSource(method('\n') + method('\n') + method(' ')))).toMatchObject({
    indent: '\t',
    breaksMethods: true,
    breaksFunctions: true,
    breaksStatements: false,
  });
  expect(styleOf(readSource('@class A;'), { ...OUR_STYLE, indent: '\t' })).toEqual({ ...OUR_STYLE, indent: '\t' });
});

test('only white space changes in the output of every generator', () => {
  const style = styleOf(readSource(THEIRS));
  const words = (text) => tokenize(text).map((token) => token.text.replace(/\r/g, ''));
  for (const commands of Object.values(CASES))
    for (const text of Object.values(make(...commands))) expect(words(restyle(text, style))).toEqual(words(text));
});
