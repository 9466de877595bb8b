import { InputError } from './errors.js';

const MIB = 1024 * 1024;

/** Bounds on input, far above real use, that keep a refusal quick. docs/limits.md lists them. */
export const LIMITS = {
  nameLength: 100,
  declarationLength: 10_000,
  typeDepth: 12,
  superclasses: 100,
  members: 2_000,
  specTypes: 50_000,
  yamlDepth: 30,
  yamlAliasedValues: 1_000_000,
  templateSteps: 2_000_000,
  specBytes: 16 * MIB,
  sourceBytes: 4 * MIB,
  projectBytes: 128 * MIB,
  renderedBytes: 16 * MIB,
} as const;

export function checkLimit(value: number, limit: number, what: string): void {
  if (value > limit)
    throw new InputError(`Over the limit of ${limit.toLocaleString('en-US')} ${what}. Shorten or split it.`);
}
