/**
 * A long mode: the reader against clang's own view of real code. OBJC_APPLE_SDK starts with an iOS SDK, and
 * OBJC_READER_PROJECTS names folders of sources, separated by colons. It prints the figures of docs/architecture.md.
 */
import { execFileSync, spawn } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, test } from 'vitest';
import { readSource } from '../../src/syntax/read.js';
import { isContainer } from '../../src/syntax/source.js';

const [SDK] = (process.env.OBJC_APPLE_SDK ?? '').split(':');
const PROJECTS = (process.env.OBJC_READER_PROJECTS ?? '').split(':').filter(Boolean);
const FRAMEWORKS = 'Foundation UIKit CoreData MapKit AVFoundation WebKit'.split(' ');
const FILES_OF_A_PROJECT = 30;
const FLAGS = ['-target', 'arm64-apple-ios15', '-isysroot', SDK, '-fobjc-arc', '-w'];

/** Starts a declaration whose name is not in the text, because a macro writes it. These are counted apart. */
const MADE_BY_MACRO = '!';

const KEYWORDS = {
  ObjCInterfaceDecl: '@interface',
  ObjCCategoryDecl: '@interface',
  ObjCImplementationDecl: '@implementation',
  ObjCCategoryImplDecl: '@implementation',
  ObjCProtocolDecl: '@protocol',
};

/** Adds what clang sees to `seen`, by file. The dump is too large to parse whole, so it is read by its indentation. */
async function addClangsView(seen, argv) {
  const dump = `clang "$@" -fsyntax-only -Xclang -ast-dump=json 2>/dev/null | grep -E '^ {0,10}["{}]|"file":|"includedFrom"|^ {8,12}"expansionLoc"'`;
  const child = spawn('sh', ['-c', dump, 'sh', ...FLAGS, ...argv], { stdio: ['ignore', 'pipe', 'ignore'] });
  let [file, previous, container, member] = ['', '', undefined, undefined];
  for await (const line of createInterface({ input: child.stdout })) {
    const [, indent, key, value] = /^( *)(?:"(\w+)": "?(.*?)"?,?$)?/.exec(line);
    if (key === 'file' && previous !== 'includedFrom') file = value;
    previous = key;
    const located = indent.length === 8 ? container : member;
    if (key === 'expansionLoc' && located?.last === 'loc') located.isExpanded = true;
    if (line === '    {') container = { members: [] };
    else if (line === '        {' && container?.inner) container.members.push((member = {}));
    else if (/^ {4}\}/.test(line)) addContainer(seen, container);
    else if (indent.length === 8 && key === 'name' && container.last === 'interface') container.owner = value;
    else if (key && (indent.length === 6 || (indent.length === 10 && container.inner))) {
      const node = indent.length === 6 ? container : member;
      Object.assign(node, { [key]: value, last: key });
      if (!/^(?:id|kind|loc|range)$/.test(key)) node.file ??= file;
    }
  }
}

function addContainer(seen, { kind, name = '', owner, file, members, isImplicit, isExpanded }) {
  if (!KEYWORDS[kind] || isImplicit || !file) return;
  const mark = (node) => (isExpanded || node.isExpanded ? MADE_BY_MACRO : '');
  const identity = `${KEYWORDS[kind]} ${kind.includes('Category') ? `${owner} (${name})` : name}`;
  const add = (path, item) => seen.set(path, (seen.get(path) ?? new Set()).add(item));
  const written = members.filter((each) => /^ObjC(?:Method|Property)Decl$/.test(each.kind) && !each.isImplicit);
  // clang gives `@class A;` and `@protocol A;` the same nodes as definitions, so those count only if they have members.
  add(file, written.length > 0 || !/Interface|Protocol/.test(kind) ? mark({}) + identity : `?${identity}`);
  for (const each of written) {
    const sign = each.instance === 'true' ? '-' : '+';
    add(each.file, `${mark(each)}${identity} ${each.kind === 'ObjCPropertyDecl' ? '@property ' : sign}${each.name}`);
  }
}

/** What the reader sees, and whether each stands in a branch that clang may not have taken. */
function readersView(path) {
  const items = new Map();
  const add = (item, { branch }) => items.set(item, items.get(item) !== false && !!branch);
  for (const container of readSource(readFileSync(path, 'utf8')).declarations.filter(isContainer)) {
    add(container.identity, container);
    for (const member of container.members) {
      if (member.kind === 'method') add(`${container.identity} ${member.identity}`, member);
      for (const { name } of member.kind === 'property' ? member.declarators : [])
        add(`${container.identity} @property ${name}`, member);
    }
  }
  return items;
}

function compare(title, seen, folder) {
  const differences = [];
  let [agreed, expanded] = [0, 0];
  const byPath = new Map();
  for (const [path, items] of [...seen].filter(([each]) => each.startsWith(folder))) {
    const real = realpathSync(path);
    byPath.set(real, new Set([...(byPath.get(real) ?? []), ...items]));
  }
  for (const [path, theirs] of byPath) {
    const ours = readersView(path);
    for (const [item, isConditional] of ours) {
      if (['', '?', MADE_BY_MACRO].some((mark) => theirs.has(mark + item))) agreed++;
      else if (!isConditional) differences.push(`only ours: ${basename(path)} ${item}`);
    }
    expanded += [...theirs].filter((item) => item.startsWith(MADE_BY_MACRO) && !ours.has(item.slice(1))).length;
    for (const item of theirs)
      if (!/^[?!]/.test(item) && !ours.has(item)) differences.push(`only clang's: ${basename(path)} ${item}`);
  }
  console.log(
    `${title}: ${agreed} of ${agreed + differences.length} in ${byPath.size} files, and ${expanded} that macros write\n${differences.slice(0, 40).join('\n')}`,
  );
  return { agreed, all: agreed + differences.length };
}

test.runIf(SDK && PROJECTS.length > 0)('the reader agrees with clang', { timeout: 0 }, async () => {
  const folder = mkdtempSync(join(tmpdir(), 'objc-reader-'));
  const [umbrella, prefix] = [join(folder, 'all.h'), join(folder, 'prefix.h')];
  writeFileSync(umbrella, FRAMEWORKS.map((name) => `#import <${name}/${name}.h>\n`).join(''));
  writeFileSync(prefix, '#import <UIKit/UIKit.h>\n');
  const apple = new Map();
  await addClangsView(apple, ['-x', 'objective-c', umbrella]);
  const results = [compare("Apple's headers", apple, SDK)];

  // What a precompiled header declares stays out of the dump.
  const languages = { m: 'objective-c', mm: 'objective-c++' };
  for (const [ending, language] of Object.entries(languages))
    execFileSync('clang', [...FLAGS, '-x', `${language}-header`, prefix, '-o', `${prefix}.${ending}.pch`]);
  for (const project of PROJECTS) {
    const files = readdirSync(project, { recursive: true, encoding: 'utf8' })
      .map((name) => join(project, name))
      .sort();
    const search = [...new Set(files.filter((name) => name.endsWith('.h')).map(dirname))].flatMap((each) => [
      `-I${each}`,
      `-I${dirname(each)}`,
    ]);
    const sources = files.filter((name) => /\.mm?$/.test(name));
    const step = Math.ceil(sources.length / FILES_OF_A_PROJECT / 3);
    const seen = new Map();
    let count = 0;
    for (const source of sources.filter((_, index) => index % step === 0)) {
      const argv = [...search, '-include-pch', `${prefix}.${source.replace(/.*\./, '')}.pch`, source];
      const compiles = await new Promise((done) =>
        spawn('clang', [...FLAGS, ...argv, '-fsyntax-only'], { stdio: 'ignore' }).on('close', (status) =>
          done(status === 0),
        ),
      );
      if (compiles) await addClangsView(seen, argv);
      if (compiles && ++count === FILES_OF_A_PROJECT) break;
    }
    results.push(compare(basename(project), seen, project));
  }
  rmSync(folder, { recursive: true });
  const sum = (key) => results.reduce((total, each) => total + each[key], 0);
  expect(sum('agreed') / sum('all')).toBeGreaterThan(0.999);
});
