/** Xcode builds an edited project, and Swift uses the generated classes. Away from a Mac, this is skipped. */
import { execFileSync } from 'node:child_process';
import { describe, expect } from 'vitest';
import { test } from '../support/sandbox.js';
import { gen, Suite, VARIANTS } from './support/suite.js';

const SPEC = `visibility: public
types:
  - { model: KITBook, swift-name: Book, properties: ['title:NSString', 'genre:KITGenre'] }
  - { enum: KITGenre, case: [novel, poetry] }
  - { singleton: KITLibrary, properties: ['limit:NSInteger=3'] }
`;

const SWIFT = `import Kit

let book = Book(title: "Emma", genre: .novel)
print(book.title, book == Book(title: "Emma", genre: .novel), KITLibrary.shared.limit)
`;

const PACKAGE = `// swift-tools-version:5.9
import PackageDescription

let package = Package(name: "Kit", platforms: [.macOS(.v12)], targets: [
  .target(name: "Kit"),
  .executableTarget(name: "Client", dependencies: ["Kit"]),
])
`;

const BUILD_SETTINGS = [
  ...['CLANG_ENABLE_OBJC_ARC', 'CLANG_ENABLE_MODULES', 'DEFINES_MODULE', 'GENERATE_INFOPLIST_FILE'].map(
    (name) => `${name}=YES`,
  ),
  ...[
    'CLANG_WARN_QUOTED_INCLUDE_IN_FRAMEWORK_HEADER=YES',
    'GCC_TREAT_WARNINGS_AS_ERRORS=YES',
    'CODE_SIGNING_ALLOWED=NO',
  ],
  ...['ALWAYS_SEARCH_USER_PATHS=NO', 'MACOSX_DEPLOYMENT_TARGET=12.0', 'DYLIB_INSTALL_NAME_BASE=@rpath'],
];

function addProduct(objects, add) {
  const product = add('PBXFileReference', { path: 'Kit.framework', sourceTree: 'BUILT_PRODUCTS_DIR' });
  const group = add('PBXGroup', { children: [product], name: 'Products', sourceTree: '<group>' });
  objects.find(({ name }) => name === 'Kit').productReference = product;
  objects.findLast(({ isa }) => isa === 'PBXGroup').children.push(group);
  objects.find(({ buildSettings }) => buildSettings?.SDKROOT).buildSettings.SDKROOT = 'macosx';
}

const sh = (box, command, ...args) => execFileSync(command, args, { cwd: box.folder, encoding: 'utf8' });

describe.runIf(process.platform === 'darwin')('on a Mac', { timeout: 600_000 }, () => {
  test.for(VARIANTS)('xcodebuild builds a framework in $format with $holder', async (variant, { box, skip }) => {
    const xcode = parseFloat(sh(box, 'xcodebuild', '-version').replace('Xcode', ''));
    if (xcode < (variant.format === 'xcproj' ? 27.2 : 16)) skip(`Xcode ${xcode} cannot read this project`);
    const suite = new Suite(box, variant.format, variant.isSynchronized, addProduct);
    box.write({ 'objc.yaml': `out: Kit\n${SPEC}`, 'main.swift': SWIFT });
    await suite.gen('apply');
    sh(
      box,
      'xcodebuild',
      '-project',
      'Suite.xcodeproj',
      '-target',
      'Kit',
      '-configuration',
      'Release',
      ...BUILD_SETTINGS,
    );
    const products = box.path('build/Release');
    sh(box, 'swiftc', 'main.swift', '-o', 'client', '-F', products, '-Xlinker', '-rpath', '-Xlinker', products);
    expect(sh(box, box.path('client'))).toBe('Emma true 3\n');
  });

  test('a Swift package builds', async ({ box }) => {
    box.write({
      'objc.yaml': `out: Sources/Kit\n${SPEC}`,
      'Package.swift': PACKAGE,
      'Sources/Client/main.swift': SWIFT,
    });
    await gen(box, 'apply');
    expect(sh(box, 'swift', 'run', 'Client')).toMatch(/^Emma true 3$/m);
  });
});
