/** Bounds on what is imported, far above real use, that keep a refusal quick. docs/import.md lists them. */
export const IMPORT_LIMITS = {
  /** Of all files together, those that references lead to included. */
  bytes: 32 * 1024 * 1024,
  /** Of arrays and objects in a file, and of schemas that lead straight to other schemas. */
  depth: 100,
  /** In one file. */
  values: 3_000_000,
  types: 10_000,
  properties: 200_000,
  /** A longer key is taken for data, not for the name of a property. */
  keyLength: 500,
  descriptionLength: 2_000,
} as const;
