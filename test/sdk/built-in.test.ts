/** Holds each built-in fact to Apple's headers. It needs OBJC_APPLE_SDK. */
import { expect, test } from 'vitest';
import { conforms, lineage, protocolClosure, SDK } from '../../src/objc/catalog.js';
import { containersOf, initializersOf, membersOf, methodFrom, protocolInfos } from '../../src/objc/members.js';
import { keyOf } from '../../src/objc/method.js';
import { EITHER_KIT } from '../../src/objc/sdk/frameworks.js';
import { declare } from '../../src/objc/spelling.js';
import { leavesOf } from '../../src/objc/types.js';
import { make } from '../support/make.js';
import { APPLE_SDKS, catalogAt, errorsIn, generate } from './support.js';

const { classes, protocols, values } = SDK.names();

const sdks = APPLE_SDKS.map((folder) => ({ folder, sdk: catalogAt(folder.root) }));
const platforms = sdks.map(({ folder }) => folder.platform);

/** The header, as the built-in facts would have it on this platform. */
function headerOn({ platform }, header) {
  if (header !== EITHER_KIT) return header;
  return platform === 'macosx' ? '<AppKit/AppKit.h>' : '<UIKit/UIKit.h>';
}

function signatureIn(catalog, member) {
  const { parameters } = methodFrom(member, catalog);
  return `${keyOf(member.syntax)} ${parameters.map(({ type }) => declare(type, '').replace('NSNibName', 'NSString *').replace(/\s/g, ''))}`;
}

function classAsSeenBy(catalog, name) {
  const info = catalog.type(name);
  const isSubclassed = SDK.type(name).selectors.length > 0;
  return {
    superclass: info.superclass,
    typeParameters: info.typeParameters?.length,
    copying: conforms(catalog, name, 'NSCopying'),
    secureCoding: conforms(catalog, name, 'NSSecureCoding'),
    designated: isSubclassed && initializersOf(catalog, name).designated.map((each) => signatureIn(catalog, each)),
  };
}

function requiredBy(catalog, name) {
  const all = protocolInfos(catalog, [name]).flatMap((info) => (info.name === 'NSObject' ? [] : membersOf(info)));
  const methods = all.flatMap((each) => each.methods).filter(({ optional }) => !optional);
  const properties = all.flatMap((each) => each.properties).filter(({ optional }) => !optional);
  const getters = properties.map(({ syntax, text }) => `${/\bclass\b/.test(text) ? '+' : '-'}${syntax.name} `);
  return [...methods.map((each) => signatureIn(catalog, each)), ...getters].sort();
}

const scalarShape = ({ family, bits }) => `${family} ${bits}`;

/** @param ours Fields that the built-in facts leave unknown are not compared. */
function valueShape(type, ours) {
  if (type.kind === 'scalar') return scalarShape(type);
  if (type.kind === 'struct')
    return ours.fields ? leavesOf(type)?.map((leaf) => leaf.path + scalarShape(leaf.type)) : 'struct';
  return `${type.kind} ${type.kind === 'handle' ? !!type.counted : type.name}`;
}

test.runIf(platforms.includes('iphoneos') && platforms.includes('macosx'))('some SDK has each name', () => {
  expect([...classes, ...values].filter((name) => !sdks.some(({ sdk }) => sdk.type(name)))).toEqual([]);
  expect(protocols.filter((name) => !sdks.some(({ sdk }) => sdk.protocol(name)))).toEqual([]);
});

test.runIf(sdks.length > 0)('the classes, protocols and typedefs are as the headers have them', () => {
  for (const { folder, sdk } of sdks) {
    for (const name of classes.filter((each) => sdk.type(each))) {
      expect.soft(classAsSeenBy(SDK, name), name).toEqual(classAsSeenBy(sdk, name));
      expect.soft(headerOn(folder, SDK.type(name).header), name).toBe(sdk.type(name).header);
      const adopted = protocolClosure(
        sdk,
        lineage(sdk, name).flatMap((info) => info.protocols),
      );
      expect
        .soft(
          SDK.type(name).protocols.filter((each) => !adopted.has(each)),
          name,
        )
        .toEqual([]);
      if (sdk.type(name).copied) expect.soft(SDK.type(name).copied, `${name} is copied`).toBe(true);
    }
    for (const name of protocols.filter((each) => sdk.protocol(each))) {
      expect.soft(requiredBy(SDK, name), name).toEqual(requiredBy(sdk, name));
      expect.soft(headerOn(folder, SDK.protocol(name).header), name).toBe(sdk.protocol(name).header);
    }
    for (const name of values.filter((each) => sdk.type(each))) {
      const { type } = SDK.type(name);
      expect.soft(valueShape(type, type), name).toEqual(valueShape(sdk.type(name).type, type));
    }
  }
});

test.runIf(platforms.includes('iphoneos') && platforms.includes('macosx'))('some SDK has each selector', () => {
  const unknown = classes.flatMap((name) => {
    const real = sdks.flatMap(({ sdk }) => (sdk.type(name) ? containersOf(sdk, name).map(membersOf) : []));
    const missing = SDK.type(name).selectors.filter((key) => !real.some(({ selectors }) => selectors.has(key)));
    // A class object answers its root class's instance methods too, and ARC bars the retain family.
    return name === 'NSObject'
      ? missing.filter(
          (key) => !real.some(({ selectors }) => selectors.has(`-${key.slice(1)}`) || /retain|release|zone/.test(key)),
        )
      : missing.map((key) => `${name} ${key}`);
  });
  expect(unknown).toEqual([]);
});

/** For a number, what clang itself takes it for: the reader has the C types from the built-in facts. */
function assertionFor({ name, family, bits }) {
  const isFloating = `__builtin_classify_type((${name})0) == 8`;
  const tests = {
    bool: `(${name})2 == 1`,
    floating: isFloating,
    signed: `!(${isFloating}) && (${name})-1 < 0`,
    unsigned: `(${name})-1 > 0`,
  };
  return `_Static_assert(sizeof(${name}) * 8 == ${bits} && ${tests[family]}, "");\n`;
}

test.runIf(sdks.length > 0)('what is generated from them compiles against the headers', () => {
  for (const { folder, sdk } of sdks) {
    const commands = [
      ...classes
        .filter((name) => sdk.type(name) && SDK.type(name).selectors.length > 0)
        .map((name) => ['extra:int', '--super', name]),
      ...protocols.filter((name) => sdk.protocol(name) && !name.endsWith('Coding')).map((name) => ['--adopt', name]),
      ...[...classes, ...values]
        .filter((name) => sdk.type(name) && !/ |^(?:void|IBAction|NSZone)$/.test(name))
        .map((name) => [`member:${name}`]),
    ];
    const units = commands.map((rest, index) => [
      `XYZ${index}Built`,
      generate(['class', `XYZ${index}Built`, ...rest]).files,
    ]);
    for (const [unit, files] of units) {
      const name = commands[parseInt(unit.slice(3))][0].replace('member:', '');
      const type = SDK.type(name)?.type;
      if (type?.kind === 'scalar') files[`${unit}.m`] += assertionFor(type);
      // With nothing else to go by, a name that both kits have is imported from UIKit.
      if (folder.platform === 'macosx')
        files[`${unit}.h`] = files[`${unit}.h`].replace('<UIKit/UIKit.h>', '<AppKit/AppKit.h>');
    }
    const errors = [...errorsIn(folder, Object.fromEntries(units))];
    expect
      .soft(errors.map(([unit, message]) => `${commands[parseInt(unit.slice(3))].join(' ')}: ${message}`))
      .toEqual([]);
  }
});

test("an edit action's sender may be nil, as UIResponder declares it, and a new setter's value may not", () => {
  const files = make(
    `class XYZThing --super UIView --method '- (void)paste:(id)sender' --method '- (void)setTitle:(NSString *)title'`,
  );
  expect(files['XYZThing.h']).toContain('- (void)paste:(nullable id)sender;');
  expect(files['XYZThing.h']).toContain('- (void)setTitle:(NSString *)title;');
});
