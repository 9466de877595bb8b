/** The facts of an SDK on the disk, through an index that is built when it is first needed. */
import type { FactSource, SdkFact, SdkNames } from '../../objc/sdk/facts.js';
import { completed, extractFacts } from '../../objc/sdk/headers/extract.js';
import { PLATFORMS } from '../../objc/sdk/platforms.js';
import { InputError } from '../../base/errors.js';
import { diskError } from '../disk/errors.js';
import { cachePathOf, IndexFile, StaleIndex, writeIndex } from './cache.js';
import { headersOf, type SdkFolder, stampOf } from './folder.js';

export interface Indexing {
  /** Whether to pass over the index that is there. */
  rebuild?: boolean;
  progress?(title: string, done: number, total: number): void;
  warn?(text: string): void;
}

const NAMES_KEY = '*';

function namesIn(facts: ReadonlyMap<string, SdkFact>): SdkNames {
  const of = (kind: string) =>
    [...facts].flatMap(([key, fact]) => (!Array.isArray(fact) && fact.kind === kind ? key.replace(/[<>]/g, '') : []));
  return { classes: of('class'), protocols: of('protocol'), values: of('value') };
}

export class IndexedSdk implements FactSource {
  readonly title: string;
  private file?: IndexFile;
  /** All the facts, in a run that has read the headers. */
  private built?: Map<string, unknown>;

  constructor(
    private readonly folder: SdkFolder,
    private readonly indexing: Indexing = {},
  ) {
    this.title = `the ${PLATFORMS[folder.platform].title} SDK`;
  }

  read(key: string): SdkFact | undefined {
    return completed(key, this.get(key));
  }

  names(): SdkNames {
    return this.get(NAMES_KEY) as SdkNames;
  }

  private get<T>(key: string): T | undefined {
    if (!this.built && !this.indexing.rebuild) {
      try {
        this.file ??= new IndexFile(cachePathOf(this.folder.root), this.stamp);
        return this.file.get<T>(key);
      } catch (error) {
        if (!(error instanceof StaleIndex)) throw error;
      }
    }
    return (this.built ??= this.build()).get(key) as T | undefined;
  }

  private get stamp(): string {
    return `${this.folder.root} ${stampOf(this.folder)}`;
  }

  private build(): Map<string, unknown> {
    const { folder, title, indexing, stamp } = this;
    let facts;
    try {
      facts = extractFacts(headersOf(folder), PLATFORMS[folder.platform], (done, total) =>
        indexing.progress?.(title, done, total),
      );
    } catch (error) {
      throw diskError(error, 'read', (error as NodeJS.ErrnoException).path ?? folder.root);
    }
    if (!facts.has('NSObject'))
      throw new InputError(
        `The SDK at ${folder.root} is incomplete: it does not declare NSObject. Give another with --sdk.`,
      );
    const all = new Map<string, unknown>(facts).set(NAMES_KEY, namesIn(facts));
    const path = cachePathOf(folder.root);
    try {
      writeIndex(path, stamp, all);
    } catch (error) {
      const cause = (error as NodeJS.ErrnoException).code ?? String(error);
      indexing.warn?.(`${path} cannot be written (${cause}), so each run reads ${title} anew. Set XDG_CACHE_HOME.`);
    }
    return all;
  }
}
