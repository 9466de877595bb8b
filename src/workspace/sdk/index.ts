import type { Sdk } from '../../objc/catalog.js';
import type { FactSource } from '../../objc/sdk/facts.js';
import type { InputError } from '../../base/errors.js';

/** The SDK of one run. */
export interface UserSdk {
  /** Undefined if there is none, so that the built-in facts serve. */
  source?: FactSource;
  catalog?: Sdk;
  /** Why the SDK that the settings name cannot be read. The facts stored with a spec make up for it. */
  fault?: InputError;
  /** What becomes of those facts: `use` and add to them, `keep` them as they are, or `refresh` them. */
  stored: 'use' | 'keep' | 'refresh';
}

export function catalogOfSdk(sdk: UserSdk | undefined): Sdk | undefined {
  if (sdk?.fault) throw sdk.fault;
  return sdk?.catalog;
}
