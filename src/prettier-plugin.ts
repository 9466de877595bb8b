/** `generator-objc/prettier-plugin`: formats Objective-C with the `.clang-format` that applies to each file. */
import { resolve } from 'node:path';
import { Styles } from './workspace/styles.js';
import { createPlugin } from './render/clang-format.js';

const plugin = createPlugin((path) => new Styles().of(resolve(path || 'source.m')));

export const { languages, parsers, printers } = plugin;
export default plugin;
