/**
 * The two project formats, written apart from `src/xcode/` so that they can judge it. The facts about project.xcproj
 * are those of Apple's schema, in github.com/apple/xcode-project-format.
 */
import { posix } from 'node:path';
import { parse } from '@bacons/xcode/json';
import { evaluate, parse as parseJson } from '@humanwhocodes/momoa';
import Ajv from 'ajv';

const PHASES = { Sources: 'compile-sources', Headers: 'headers', Frameworks: 'frameworks', Resources: 'resources' };
const BASES = { SOURCE_ROOT: '<PROJECT>/', BUILT_PRODUCTS_DIR: '<PRODUCTS>/', SDKROOT: '<SDK>/' };
const KINDS = { PBXGroup: 'group', PBXVariantGroup: 'variant-group', PBXFileSystemSynchronizedRootGroup: 'folder' };

const present = (fields) =>
  Object.fromEntries(
    Object.entries(fields).filter(([, value]) => value !== undefined && value !== '' && (value as []).length !== 0),
  );

/** The navigator, the targets and the default settings of a project.pbxproj, as project.xcproj holds them. */
export function convert(text) {
  const { objects, rootObject } = parse(text.replace(/^\uFEFF/, '')) as never as { objects; rootObject };
  const all = (ids = []) => ids.map((id) => objects[id]).filter(Boolean);
  const root = objects[rootObject];
  const targets = all(root.targets).filter(({ isa }) => isa === 'PBXNativeTarget');
  const phasesOf = (target) =>
    all(target.buildPhases)
      .map((phase) => ({ kind: PHASES[phase.isa.slice(3, -'BuildPhase'.length)], files: phase.files }))
      .filter(({ kind }) => kind);

  const uses = new Map();
  for (const target of targets) {
    for (const { kind, files } of phasesOf(target)) {
      for (const { fileRef, settings, platformFilter, platformFilters } of all(files)) {
        const use = present({
          'build-phase': `${target.name}/${kind}`,
          platforms: platformFilters ?? (platformFilter && [platformFilter]),
          'header-role': settings?.ATTRIBUTES?.find((each) => /^P(ublic|rivate)$/.test(each))?.toLowerCase(),
          arguments: settings?.COMPILER_FLAGS,
        });
        uses.set(fileRef, [...(uses.get(fileRef) ?? []), Object.keys(use).length > 1 ? use : use['build-phase']]);
      }
    }
  }
  const item = (id) => {
    const { isa, name, sourceTree = '<group>', children = [], exceptions } = objects[id];
    const own = String(objects[id].path ?? '');
    const base = sourceTree.startsWith('<') ? '' : (BASES[sourceTree] ?? `<USER:${sourceTree}>/`);
    const owners = targets.filter((target) => target.fileSystemSynchronizedGroups?.includes(id));
    const exception = (set) =>
      present({
        target: objects[set.target].name,
        'public-headers': set.publicHeaders,
        'private-headers': set.privateHeaders,
        'compiler-flags': set.additionalCompilerFlagsByRelativePath,
        [owners.includes(objects[set.target]) ? 'exclusions' : 'inclusions']: set.membershipExceptions,
        platforms: set.platformFiltersByRelativePath,
      });
    return present({
      kind: KINDS[isa],
      path: base + (base ? own : own.replace(/[<\\]/g, '\\$&')),
      name: KINDS[isa] && KINDS[isa] !== 'folder' && name !== posix.basename(own) ? name && String(name) : undefined,
      'opaque-folders': objects[id].explicitFolders,
      'target-membership': uses.get(id) ?? owners.map((target) => target.name),
      'membership-exceptions': all(exceptions)
        .filter((set) => targets.includes(objects[set.target]))
        .map(exception),
      children: KINDS[isa] && children.filter((child) => objects[child]).map(item),
    });
  };
  const settingsOf = (owner) => {
    const list = objects[owner.buildConfigurationList] ?? {};
    const configurations = all(list.buildConfigurations);
    const chosen = configurations.find(({ name }) => name === list.defaultConfigurationName) ?? configurations[0];
    const text = (value) => (Array.isArray(value) ? value.map(String) : String(value));
    return Object.fromEntries(Object.entries(chosen?.buildSettings ?? {}).map(([key, value]) => [key, text(value)]));
  };
  const target = (each) =>
    present({
      name: each.name,
      id: root.targets.find((id) => objects[id] === each),
      product: objects[each.productReference] && `Products/${objects[each.productReference].path}`,
      'product-type': each.productType?.replace('com.apple.product-type.', ''),
      'test-host-target':
        objects[root.attributes?.TargetAttributes?.[root.targets.find((id) => objects[id] === each)]?.TestTargetID]
          ?.name,
      dependencies: all(all(each.dependencies).map((dependency) => dependency.target)).map(({ name }) => name),
      'build-phases': phasesOf(each).map(({ kind }) => kind),
      'build-settings': settingsOf(each),
    });
  return {
    ...present({ organization: root.attributes?.ORGANIZATIONNAME, 'class-prefix': root.attributes?.CLASSPREFIX }),
    'default-configuration': 'Release',
    configurations: ['Release'],
    localizations: { development: 'en' },
    files: objects[root.mainGroup].children.filter((id) => objects[id]).map(item),
    targets: targets.map(target),
    'build-settings': settingsOf(root),
  };
}

function isOneLine(value, key, outerKey) {
  if (outerKey === 'platforms') return true;
  if (Array.isArray(value)) return false;
  if (key === 'target-membership') return true;
  if (key !== 'files' && key !== 'children') return false;
  if (value.kind === 'folder') return !value['membership-exceptions'];
  return !value.children && !(value['target-membership']?.length > 1);
}

/** Lays a value out as Xcode does. */
export function printXcproj(value, indent = '', key = '', outerKey = '', inLine = false) {
  if (typeof value !== 'object') return JSON.stringify(value);
  const isShort = inLine || isOneLine(value, key, outerKey);
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const parts = isList
    ? value.map((item) => printXcproj(item, inner, key, outerKey, isShort))
    : Object.entries(value).map(
        ([name, each]) => `${JSON.stringify(name)}: ${printXcproj(each, inner, name, key, isShort)}`,
      );
  const [open, close] = isList ? '[]' : '{}';
  if (isShort) return parts.length > 0 ? `${open} ${parts.join(', ')} ${close}` : open + close;
  const joins = (at) => isList && parts[at]?.includes('\n') && parts[at + 1]?.includes('\n');
  const body = parts.map((part, at) => `${joins(at - 1) ? '' : inner}${part}${joins(at) ? ', ' : ',\n'}`).join('');
  return `${open}\n${body}${indent}${close}${indent ? '' : '\n'}`;
}

const closed = (properties, required = []) => ({ type: 'object', properties, required, additionalProperties: false });
const listOf = (items) => ({ type: 'array', items, minItems: 1 });
const TEXT = { type: 'string' };
const SET = { ...listOf(TEXT), uniqueItems: true };
const PATH = {
  type: 'string',
  pattern: '^(?:<(?:PROJECT|PRODUCTS|SDK|DEVELOPER|USER:[^>]+)>/|(?!~)(?:[^<\\\\]|\\\\[<\\\\])*$)',
};
const BUILD_FILE = closed(
  { 'build-phase': {}, platforms: SET, 'header-role': { enum: ['public', 'private'] }, arguments: TEXT },
  ['build-phase'],
);
const EXCEPTIONS = {
  ...closed(
    {
      target: TEXT,
      ...Object.fromEntries(['public-headers', 'private-headers', 'inclusions', 'exclusions'].map((key) => [key, SET])),
      'compiler-flags': { type: 'object', additionalProperties: TEXT },
      platforms: { type: 'object', additionalProperties: SET },
    },
    ['target'],
  ),
  not: { required: ['inclusions', 'exclusions'] },
};
const CHILDREN = listOf({ $ref: '#/items' });
const USES = listOf({ anyOf: [TEXT, BUILD_FILE] });

/** Xcode passes over a key that it does not know, so this schema is closed: a misspelled one would lose its meaning. */
const checkFiles = new Ajv({ strict: false }).compile({
  type: 'array',
  items: {
    anyOf: [
      closed({ path: PATH, 'target-membership': USES }),
      closed({ kind: { const: 'group' }, path: PATH, name: TEXT, children: CHILDREN }, ['kind']),
      closed(
        { kind: { const: 'variant-group' }, path: PATH, name: TEXT, 'target-membership': USES, children: CHILDREN },
        ['kind'],
      ),
      closed(
        {
          kind: { const: 'folder' },
          path: PATH,
          'opaque-folders': SET,
          'target-membership': SET,
          'membership-exceptions': listOf(EXCEPTIONS),
        },
        ['kind'],
      ),
    ],
  },
});

/** Either format as the value of a project.xcproj. Throws if that is not a valid one. */
export function valueOf(text) {
  const value = /^\uFEFF?\/\/ !\$/.test(text) ? convert(text) : evaluate(parseJson(text, { mode: 'json5' }));
  if (!checkFiles(value.files)) throw new Error(JSON.stringify(checkFiles.errors.slice(0, 8)));
  return value;
}

/** Each item of the navigator, with its path from the project's folder. */
export function itemsOf(value) {
  const walk = (items = [], folder) =>
    items.flatMap((item) => {
      const own = item.path ?? '';
      const path = own.startsWith('<')
        ? own.replace('<PROJECT>/', '')
        : posix.join(folder, own.replace(/\\(.)/g, '$1'));
      return [{ item, path }, ...walk(item.children, path)];
    });
  return walk(value.files, '.');
}

/** What a file is to each target: `App`, `Kit public`, `App -fno-objc-arc ios`. */
export function rolesOf(value, file) {
  const describe = (...words) => words.flat().filter(Boolean).join(' ');
  return itemsOf(value)
    .flatMap(({ item, path }) => {
      if (item.kind === 'folder' && file.startsWith(`${path}/`)) {
        const inside = file.slice(path.length + 1);
        return value.targets.flatMap(({ name }) => {
          const set = item['membership-exceptions']?.find(({ target }) => target === name) ?? {};
          const isOwner = !!item['target-membership']?.includes(name);
          if (set[isOwner ? 'inclusions' : 'exclusions']) throw new Error(`The exceptions for ${name} read backwards`);
          if (isOwner === !!(set.inclusions ?? set.exclusions)?.includes(inside)) return [];
          const role = ['public', 'private'].filter((each) => set[`${each}-headers`]?.includes(inside));
          return describe(name, role, set['compiler-flags']?.[inside], set.platforms?.[inside]);
        });
      }
      return (path === file ? (item['target-membership'] ?? []) : []).map((use) => {
        const [name, kind] = (use['build-phase'] ?? use).split('/');
        if (!value.targets.find((target) => target.name === name)['build-phases'].includes(kind))
          throw new Error(`${name} has no ${kind} phase`);
        if (kind !== (file.endsWith('.h') ? 'headers' : 'compile-sources')) throw new Error(`${file} is in ${kind}`);
        return describe(name, use['header-role'], use.arguments, use.platforms);
      });
    })
    .sort();
}
