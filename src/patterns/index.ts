import { abstractClass } from './abstract.js';
import { category } from './category.js';
import { plainClass } from './class.js';
import { cluster } from './cluster.js';
import { collection } from './collection.js';
import { constants } from './constants.js';
import { delegate } from './delegate/index.js';
import { enumeration } from './enum.js';
import { error } from './error.js';
import { extension } from './extension.js';
import { factory } from './factory.js';
import { model } from './model/index.js';
import type { Pattern } from './pattern.js';
import { protocol } from './protocol.js';
import { singleton } from './singleton.js';
import { variant } from './variant.js';
import { wrapper } from './wrapper.js';

/** The built-in patterns, in the order of the menu. */
export const PATTERNS: readonly Pattern[] = [
  plainClass,
  singleton,
  abstractClass,
  cluster,
  factory,
  wrapper,
  model,
  variant,
  collection,
  enumeration,
  error,
  constants,
  delegate,
  protocol,
  extension,
  category,
];
