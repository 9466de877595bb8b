/**
 * A long mode: changes every class of real projects, and compiles them against Apple's headers.
 * OBJC_PROJECTS names their folders, separated by colons, and OBJC_APPLE_SDK an iPhoneOS SDK.
 */
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { listSources } from '../../src/workspace/headers/walk.js';
import { command } from './support.js';

const PROJECTS = process.env.OBJC_PROJECTS?.split(':') ?? [];
const SDK = process.env.OBJC_APPLE_SDK?.split(':')[0];
const FLAGS = [
  '-target',
  'arm64-apple-ios15',
  '-isysroot',
  SDK,
  '-fobjc-arc',
  '-Wno-deprecated',
  '-fno-caret-diagnostics',
];
const WORK = join(tmpdir(), 'objc-projects');

const CHANGES = {
  implement: (name) =>
    ['coding', 'copying', 'equality', 'description', 'init', 'json'].map((each) => `implement ${name} --${each}`),
  add: (name) => [
    `add ${name} 'extraText:NSString?' extraCount:NSInteger=3 'extraLinks:NSMutableArray<NSURL>?' extraSpan:NSRange`,
  ],
  delegate: (name) => [`delegate ${name} --optional 'didExtend:(NSString *)text'`],
};

/** The errors and warnings of each `.m`, without their places. Every header can be imported by its name, as in Xcode. */
function diagnose(folder, names, paths) {
  const include = `${folder}.include`;
  rmSync(include, { recursive: true, force: true });
  mkdirSync(include);
  const headers = new Map(listSources(folder, []).map((path) => [basename(path), path]));
  for (const [name, path] of headers) symlinkSync(path, join(include, name));
  for (const name of names) if (!headers.has(name)) symlinkSync(include, join(include, name));
  return new Map(
    paths.map((path) => {
      const args = [
        ...FLAGS,
        '-include-pch',
        join(WORK, 'UIKit.pch'),
        '-fsyntax-only',
        '-I',
        include,
        join(folder, path),
      ];
      const { stderr } = spawnSync('clang', args, { encoding: 'utf8' });
      return [
        path,
        [...stderr.matchAll(/([^/\s]+):\d+:\d+: ((?:fatal )?error|warning): (.*)/g)].map((match) =>
          match.slice(1).join(': '),
        ),
      ];
    }),
  );
}

/** Makes the changes, and makes them again. A refusal is an answer; a second change is a fault. */
async function change(folder, path, lines, log) {
  const text = () => readFileSync(join(folder, path), 'latin1');
  let isDone = false;
  for (const line of lines) {
    try {
      log.push(`> ${line}`, await command(folder, line));
      const first = text();
      await command(folder, line);
      expect.soft(text() === first, `a second ${line} changes nothing`).toBe(true);
      isDone = true;
    } catch (error) {
      if (!(error instanceof InputError)) expect.soft(error.stack, line).toBe('');
      log.push(`refused: ${error.message}`);
    }
  }
  return isDone;
}

test.skipIf(PROJECTS.length === 0).for(PROJECTS.length > 0 ? PROJECTS : ['a project'])('%s compiles as before', { timeout: 3_600_000 }, async (project) => {
  mkdirSync(WORK, { recursive: true });
  writeFileSync(join(WORK, 'UIKit.h'), '#import <UIKit/UIKit.h>\n');
  spawnSync('clang', [...FLAGS, '-x', 'objective-c-header', join(WORK, 'UIKit.h'), '-o', join(WORK, 'UIKit.pch')]);
  const copy = (suffix) => {
    const folder = join(WORK, `${basename(project)}-${suffix}`);
    rmSync(folder, { recursive: true, force: true });
    cpSync(project, folder, { recursive: true, dereference: true });
    return folder;
  };
  const original = copy('original');
  const sources = listSources(original, []).map((path) => path.slice(original.length + 1));
  const textOf = (path) => readFileSync(join(original, path), 'latin1');
  const frameworks = new Set(
    sources.flatMap((path) => [...textOf(path).matchAll(/#import <(\w+)\//g)].map((match) => match[1])),
  );
  const classesIn = (path) =>
    [...textOf(path).matchAll(/^@implementation (\w+)\b(?!\s*\()/gm)].map((match) => match[1]);
  const before = diagnose(
    original,
    frameworks,
    sources.filter((path) => path.endsWith('.m') && classesIn(path).length > 0),
  );
  const sound = [...before.keys()].filter((path) => !before.get(path).some((line) => line.includes('error: ')));

  for (const [kind, linesFor] of Object.entries(CHANGES)) {
    const [folder, log] = [copy(kind), []];
    let count = 0;
    for (const path of sound)
      for (const name of classesIn(path)) count += Number(await change(folder, path, linesFor(name), log));
    const added = [...diagnose(folder, frameworks, sound)].flatMap(([path, lines]) =>
      lines.filter((line) => !before.get(path).includes(line)),
    );
    writeFileSync(`${folder}.log`, [...log, ...new Set(added)].filter(Boolean).join('\n'));
    console.log(
      `${basename(project)}: ${kind} on ${count} of ${sound.flatMap(classesIn).length} classes, ${new Set(added).size} new diagnostics`,
    );
    expect
      .soft(
        added.filter((line) => line.includes('error: ')),
        kind,
      )
      .toEqual([]);
  }
});
