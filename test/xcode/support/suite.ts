/** A project with an app, an extension, a framework and tests, and the commands run on it within this process. */
import { build } from '@bacons/xcode/json';
import { run } from '../../../src/hosts/run.js';
import { commit } from '../../../src/workspace/disk/commit.js';
import { Workspace } from '../../../src/workspace/disk/workspace.js';
import { joinXcodeProject } from '../../../src/workspace/xcode.js';
import { split } from '../../support/make.js';
import { convert, itemsOf, printXcproj, rolesOf, valueOf } from './formats.js';

const TARGETS = {
  App: { type: 'application', files: ['Legacy.m'] },
  Widget: { type: 'app-extension', files: ['Widget.m'] },
  Kit: { type: 'framework', files: ['Kit.h', 'KITOld.h', 'KITOld.m'] },
  AppTests: { type: 'bundle.unit-test', files: ['AppTests.m'] },
};

export const UMBRELLA = '#import <Foundation/Foundation.h>\n\nFOUNDATION_EXPORT double KitVersionNumber;\n';

/** Each target has a folder of its name. Legacy.m has flags, and Kit.h is public. */
export function suitePbxproj(isSynchronized, change: (objects, add) => unknown = () => {}) {
  const objects = {};
  const add = (isa, fields) => {
    const id = `B${String(Object.keys(objects).length).padStart(23, '0')}`;
    objects[id] = { isa, ...fields };
    return id;
  };
  const configurations = (buildSettings) =>
    add('XCConfigurationList', {
      buildConfigurations: [add('XCBuildConfiguration', { buildSettings, name: 'Release' })],
    });
  const SETTINGS = { 'Legacy.m': { COMPILER_FLAGS: '-fno-objc-arc' }, 'Kit.h': { ATTRIBUTES: ['Public'] } };
  const [children, targets] = [[], []];
  for (const [name, { type, files }] of Object.entries(TARGETS)) {
    const place = (path) => ({ path, sourceTree: '<group>' });
    const references = isSynchronized ? [] : files.map((file) => [file, add('PBXFileReference', place(file))]);
    const phase = (isa, pattern) =>
      add(isa, {
        files: references
          .filter(([file]) => pattern.test(file))
          .map(([file, fileRef]) =>
            add('PBXBuildFile', { fileRef, ...(SETTINGS[file] && { settings: SETTINGS[file] }) }),
          ),
      });
    const buildPhases = [
      ...(name === 'Kit' ? [phase('PBXHeadersBuildPhase', /h$/)] : []),
      phase('PBXSourcesBuildPhase', /m$/),
    ];
    const buildConfigurationList = configurations({ PRODUCT_NAME: '$(TARGET_NAME:c99extidentifier)' });
    const target = add('PBXNativeTarget', {
      buildConfigurationList,
      buildPhases,
      name,
      productType: `com.apple.product-type.${type}`,
    });
    const exception = {
      App: { additionalCompilerFlagsByRelativePath: { 'Legacy.m': '-fno-objc-arc' } },
      Kit: { publicHeaders: ['Kit.h'] },
    }[name];
    const exceptions = isSynchronized &&
      exception && [add('PBXFileSystemSynchronizedBuildFileExceptionSet', { ...exception, target })];
    const group = isSynchronized
      ? add('PBXFileSystemSynchronizedRootGroup', { ...(exceptions && { exceptions }), ...place(name) })
      : add('PBXGroup', { children: references.map(([, id]) => id), ...place(name) });
    if (isSynchronized) objects[target].fileSystemSynchronizedGroups = [group];
    children.push(group);
    targets.push(target);
  }
  const rootObject = add('PBXProject', {
    attributes: { CLASSPREFIX: 'SUI', ORGANIZATIONNAME: 'Suite Ltd' },
    buildConfigurationList: configurations({ IPHONEOS_DEPLOYMENT_TARGET: '15.4', SDKROOT: 'iphoneos' }),
    mainGroup: add('PBXGroup', { children, sourceTree: '<group>' }),
    targets,
  });
  change(Object.values(objects), add);
  return build({ archiveVersion: 1, objectVersion: 77, objects, rootObject });
}

/** Runs a command as `objc-gen` would. With `answer`, there is someone to ask. */
export async function gen(box, line, answer = undefined) {
  const printed = [];
  const print = (text) => printed.push(text);
  const host = { cwd: box.folder, canAsk: !!answer, ask: answer, commandFor: (name) => name, print, warn: print };
  await run(host as never, split(line));
  return printed.join('\n');
}

export class Suite {
  readonly file;
  readonly original;

  /** @param change Gets the objects of the project before it is written, and a way to add one. */
  constructor(
    readonly box,
    format,
    isSynchronized,
    change = undefined,
  ) {
    const pbxproj = suitePbxproj(isSynchronized, change);
    this.file = `Suite.xcodeproj/project.${format}`;
    this.original = format === 'pbxproj' ? pbxproj : printXcproj(convert(pbxproj));
    const sources = Object.entries(TARGETS).flatMap(([name, { files }]) =>
      files.map((file) => [`${name}/${file}`, '']),
    );
    box.settings({ project: 'Suite.xcodeproj' }).write({
      ...Object.fromEntries(sources),
      'Kit/Kit.h': UMBRELLA,
      'Kit/KITOld.h': '#import <Foundation/Foundation.h>\n@interface KITOld : NSObject\n@end\n',
      [this.file]: this.original,
    });
  }

  get text() {
    return this.box.read(this.file);
  }

  /** Throws if the project is not valid, or not laid out as Xcode would. */
  get value() {
    const value = valueOf(this.text);
    if (this.file.endsWith('xcproj') && printXcproj(value) !== this.text)
      throw new Error(`Badly laid out:\n${this.text}`);
    return value;
  }

  get paths() {
    return itemsOf(this.value).map(({ path }) => path);
  }

  roles(file) {
    return rolesOf(this.value, file);
  }

  gen(line) {
    return gen(this.box, line);
  }

  /** Tells the project of files that go or move, as `remove` and `rename` do. */
  async depart(removed, moved = {}) {
    const { box } = this;
    const workspace = new Workspace();
    await joinXcodeProject(
      workspace,
      [],
      { project: box.path('Suite.xcodeproj') },
      {
        removed: removed.map((name) => box.path(name)),
        moved: Object.entries(moved).map(([from, to]) => ({ from: box.path(from), to: box.path(to) })),
      },
    );
    commit(workspace.changes);
  }
}

export const FORMATS = ['pbxproj', 'xcproj'];

export const VARIANTS = FORMATS.flatMap((format) => [
  { format, holder: 'groups', isSynchronized: false },
  { format, holder: 'synchronized folders', isSynchronized: true },
]);
