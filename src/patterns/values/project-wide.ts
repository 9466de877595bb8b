/** What the settings, and the keys beside a spec's `types`, mean for values. */
import type { Options, Pattern, Request } from '../pattern.js';
import { PROJECT_WIDE_OPTIONS } from './options.js';

/** Of the project-wide value options among `given`, those that a generator takes. The other keys stay. */
export function wideOptionsFor(pattern: Pattern, given: Options): Options {
  const keys = Object.keys(given).filter((key) => key in PROJECT_WIDE_OPTIONS);
  if (keys.length === 0) return given;
  // A model gets the tag from `tagFamilies`, and only if it has subclasses.
  const takes = (key: string) => key in pattern.options && (key !== 'json-tag' || pattern.name !== 'model');
  return Object.fromEntries(Object.entries(given).filter(([key]) => !keys.includes(key) || takes(key)));
}

interface ModelJob {
  pattern: Pattern;
  request: Request;
  entry: { jsonTag?: string };
  widened: ModelJob[];
}

/** Gives the project's tag to each model with JSON that other entries extend, unless it extends another itself. */
export function tagFamilies(jobs: readonly ModelJob[]): void {
  const models = jobs.filter(({ pattern, entry }) => pattern.name === 'model' && entry.jsonTag !== undefined);
  const byName = new Map(models.map((job) => [job.request.name, job]));
  for (const job of models) {
    const base = byName.get(String(job.request.options.super));
    const options = base?.request.options;
    if (!base || !options?.json || options.super !== 'NSObject') continue;
    base.request = { ...base.request, options: { ...options, 'json-tag': options['json-tag'] ?? base.entry.jsonTag } };
    job.widened.push(base);
  }
}
