/** Subclasses of a hand-written class that is no model. */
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

test('a model says which properties of a plain superclass it leaves out', async ({ box, expect }) => {
  const { stderr } = await box.write(base('')).gen('model XYZItem count:int --super XYZBase');
  expect(stderr).toContain("XYZBase is no model, so the coding, equality and copy of XYZItem leave out 'size'.");
});

test('a header that declares only an initializer for JSON is still made with -init', async ({ box, expect }) => {
  box.write(base('\n- (id)initWithJSON:(id)JSON error:(NSError **)error;'));
  expect(await box.gen('class XYZItem count:int --super XYZBase')).toMatchObject({ status: 0 });
  expect(box.read('XYZItem.m')).toContain('self = [super init];');
});
