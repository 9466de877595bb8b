import { join } from 'node:path';
import Generator from 'yeoman-generator';
import { createHelpers } from 'yeoman-test';
import { expect, test } from 'vitest';
import { make } from '../support/make.js';
import { ROOT } from '../support/sandbox.js';

const helpers = createHelpers({});
const generator = (name) => join(ROOT, `dist/generators/${name}/index.js`);

test('takes arguments and options under yeoman-test', async () => {
  const result = await helpers
    .run(generator('model'))
    .withArguments(['XYZA', 'name:NSString'])
    .withOptions({ archiveFile: true, method: ['- (void)a', '- (void)b'] });
  result.assertEqualsFileContent(
    'XYZA.m',
    make(`model XYZA name:NSString --archive-file --method '- (void)a' --method '- (void)b'`)['XYZA.m'],
  );
});

test('takes answers and local settings under yeoman-test', async () => {
  const result = await helpers
    .run(generator('singleton'))
    .withLocalConfig({ prefix: 'ABC' })
    .withAnswers({ name: 'Store', properties: ['size:int'], style: 'strict' });
  result.assertEqualsFileContent('ABCStore.m', make('singleton ABCStore size:int --style strict')['ABCStore.m']);
});

test('rejects bad input with its exit status', async () => {
  await expect(helpers.run(generator('model')).withArguments(['XYZA', 'hash:int'])).rejects.toMatchObject({ code: 2 });
});

test("composes, and its files go through Yeoman's shared file system", async () => {
  class Feature extends Generator {
    async initializing() {
      await this.composeWith(generator('singleton'), { generatorArgs: ['XYZA'], generatorOptions: { style: 'open' } });
      await this.composeWith(generator('singleton'), { generatorArgs: ['XYZB'] });
      this.queueTask({
        taskName: 'append',
        queueName: 'transform',
        method: () => this.fs.append(this.destinationPath('XYZB.h'), '// more'),
      });
    }
  }
  const result = await helpers.run(Feature);
  result.assertEqualsFileContent('XYZA.h', make('singleton XYZA --style open')['XYZA.h']);
  result.assertFileContent('XYZB.h', /objc_subclassing_restricted[^]*\/\/ more$/);
});
