/**
 * What was last generated for one entry of a spec, kept in `.objc/generated/<entry>.txt`. One file an entry lets two
 * branches that change different types merge. docs/spec-file.md describes the format.
 */
import { join } from 'node:path';
import { InputError } from '../../objc/errors.js';
import { decode, toLf } from '../disk/encoding.js';
import { shown } from '../disk/errors.js';

const VERSION = 1;

export interface BaselineFile {
  /** Relative to the project's root. */
  path: string;
  /** A digest of the unformatted text and its style, or `-` where no style applied. */
  digest: string;
  text: string;
}

export interface Baseline {
  /** The spec that has the entry, relative to the project's root. */
  spec: string;
  /** The year that its file headers show. */
  year: number;
  files: BaselineFile[];
}

export const baselinesFolder = (root: string): string => join(root, '.objc', 'generated');

export function printBaseline({ spec, year, files }: Baseline): string {
  const sections = files.map(
    ({ path, digest, text }) => `@@ ${digest} ${path}\n${text.includes('@@') ? text.replace(/^@@/gm, '@@@') : text}`,
  );
  // Added rather than joined, so that the files' texts are not copied until they are written.
  return `generator-objc baseline ${VERSION}\nspec ${spec}\nyear ${year}\n${sections.reduce((all, section) => all + section, '')}`;
}

export function parseBaseline(bytes: Buffer, path: string): Baseline {
  const text = toLf(decode(bytes, path).text);
  const [head, version, spec, year] =
    /^generator-objc baseline (\d+) *\n(?:spec (.*?) *\nyear (\d+) *\n)?/.exec(text) ?? [];
  if (Number(version) > VERSION) {
    throw new InputError(
      `${shown(path)} was written by a newer generator-objc (format ${version}). Upgrade to use it.`,
    );
  }
  if (!head || spec === undefined || text.includes('\n<<<<<<< ')) {
    throw new InputError(
      `${shown(path)} is damaged, or has conflict markers. Restore either branch's version from git, and run apply again.`,
    );
  }
  const files = `\n${text.slice(head.length, -1)}`
    .split('\n@@ ')
    .slice(1)
    .map((section) => {
      const [title = '', digest = '', file = ''] = /^(\S+) (.*?) *(?:\n|$)/.exec(section) ?? [];
      const body = section.length > title.length ? `${section.slice(title.length)}\n` : '';
      return { path: file, digest, text: body.includes('@@') ? body.replace(/^@@@/gm, '@@') : body };
    });
  return { spec, year: Number(year), files };
}
