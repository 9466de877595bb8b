/** Subclasses of a hand-written class that has plain NSCoding. */
import { describe } from 'vitest';
import { test } from '../support/sandbox.js';

const base = (protocols) => ({
  'XYZBase.h': `@interface XYZBase : NSObject ${protocols}\n@property int size;\n@end\n`,
});

describe.concurrent('a subclass says what its archive loses', () => {
  test.for([
    ['class', "an archive leaves out 'count'"],
    ['model', 'the coding, equality and copy of XYZItem ignore what it stores'],
  ])('for a %s', async ([generator, message], { box, other, expect }) => {
    const command = `${generator} XYZItem count:int --super XYZBase`;
    const coded = await box.write(base('<NSCoding>')).gen(command);
    expect(coded.status).toBe(0);
    expect(coded.stdout + coded.stderr).toContain(message);
    const plain = await other.write(base('')).gen(command);
    expect(plain.status).toBe(0);
    expect(plain.stdout + plain.stderr).not.toContain(message);
  });
});
