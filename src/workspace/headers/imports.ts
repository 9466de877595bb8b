/** Which of a project's headers each one imports. Headers are known by their file names, as Xcode knows them. */
import { basename } from 'node:path';
import { readSource } from '../../syntax/read.js';
import { sourceText } from './index-names.js';

const importsIn = (text: string) =>
  readSource(text).declarations.flatMap((each) =>
    each.kind === 'import' && /^["<]/.test(each.path) ? `"${basename(each.path.slice(1, -1))}"` : [],
  );

function textOf(path: string): string {
  try {
    return sourceText(path);
  } catch {
    // A header that cannot be read is reported where one of its types is needed.
    return '';
  }
}

export class HeaderImports {
  private readonly paths = new Map<string, string[]>();

  constructor(files: readonly string[]) {
    for (const path of files) {
      const header = `"${basename(path)}"`;
      this.paths.set(header, [...(this.paths.get(header) ?? []), path]);
    }
  }

  /** Of a header that will be generated again, only the imports that were added by hand count. */
  of(header: string, lastGenerated: (path: string) => string | undefined): string[] {
    return (this.paths.get(header) ?? []).flatMap((path) => {
      const generated = importsIn(lastGenerated(path) ?? '');
      return importsIn(textOf(path)).filter((imported) => !generated.includes(imported));
    });
  }
}
