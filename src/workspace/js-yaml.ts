import type * as JsYaml from 'js-yaml';
import { load } from '../render/package.js';

/** Loaded on first use. The bundle of the commands, most of which read a spec, has a copy in place of this file. */
export const jsYaml = (): typeof JsYaml => load('js-yaml');
