/**
 * The long mode: every class, protocol, enum and typedef of Foundation and UIKit or AppKit has to give code that is clean
 * under the strict flags, or a refusal whose reason clang confirms. The names come from clang, not from our reader.
 */
import { expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { APPLE_SDKS, catalogAt, clang, errorsIn, generate } from './support.js';

/** `1` for every name, or a regular expression for some. */
const WANTED = process.env.OBJC_SDK_SWEEP;

function namesIn(folder, kit) {
  const { stdout } = clang(folder, ['-E'], `#import <${kit}/${kit}.h>\n`);
  const code = stdout
    .split(/^# \d+ (?=")/m)
    .filter((part) => new RegExp(`^"[^"]*/(?:Foundation|${kit})\\.framework/`).test(part))
    .join('')
    .replace(/"(?:[^"\\\n]|\\.)*"/g, '')
    .replace(/__attribute__ ?\(\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)\)/g, '');
  const all = (pattern) => [...new Set([...code.matchAll(pattern)].map((match) => match[1] ?? match[2]))];
  return {
    classes: all(/@interface\s+(\w+)\s*(?:<[^:;]*?>\s*)?:/g),
    protocols: all(/@protocol\s+(\w+)\b(?!\s*[;,])/g),
    typedefs: all(/\btypedef\b(?:[^;{(]|\{[^}]*\})*?(?:\(\s*[\^*][^)]*?(\w+)\s*\)|(\w+)\s*(?:\[\w*\])?;)/g),
  };
}

/** 5 is the class of pointers. */
const isNoPointer = (name) => `_Static_assert(__builtin_classify_type(*(${name} *)0) != 5, "");`;
const assigns = (from, to) => `static ${to} F(${from} value) { return value; }`;

/** For each reason, code that clang rejects just if the reason is true. */
const REASONS = [
  [/marks \w+ as unavailable/, (name, kind) => (kind === 'protocols' ? `id<${name}> F;` : `${name} *F;`)],
  [/has no initializer that a subclass can call/, (name) => `static id F(void) { return [[${name} alloc] init]; }`],
  [/cannot be subclassed/, (name) => `@interface F : ${name} @end`],
  [/does not adopt NSSecureCoding/, (name) => assigns(name, 'id<NSSecureCoding>')],
  [/a block cannot be archived|names no class to allow/, (name) => assigns(name, 'void *')],
  [/cannot be archived/, isNoPointer],
  [/needs the types of its elements/, (name) => assigns(name, 'void *')],
];

/** Reasons that no compile error shows. Each holds for the names that it lists. */
const KNOWN = [
  [
    /is a class cluster/,
    /^NS(?:Mutable)?(?:String|AttributedString|Data|Array|Set|OrderedSet|Dictionary|IndexSet|CharacterSet|Number|Date)$/,
  ],
  // These hold bit-fields, arrays or pointers.
  [/fields of \w+ are not known/, /^NS(?:Decimal|FastEnumerationState|\w+Enumerator|\w+CallBacks)$/],
  [/requires -initWithCoder:/, /^(?:NS(?:Secure)?Coding|UIConfigurationState|UITimingCurveProvider)$/],
  [/requires -initWithPickerMask:/, /^NSColorPicking/],
];

const COMMANDS = {
  classes: (unit, name) => [`class ${unit} extra:int --super ${name}`],
  protocols: (unit, name) => [`class ${unit} --adopt ${name}`],
  // What cannot be archived has to do as a transient member, at least.
  typedefs: (unit, name) => [`model ${unit} member:${name}`, `model ${unit} '(transient) member:${name}'`],
};

/** Tries the commands until one is accepted. */
function attempt(commands, sdk) {
  let refusal;
  for (const command of commands) {
    try {
      return { refusal, ...generate(command, sdk) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal ??= error.message;
    }
  }
  return { refusal };
}

function sweep(folder, kit, kind, names, sdk) {
  const cases = names.map((name, index) => {
    const unit = `XYZ${index}Swept`;
    return { name, unit, ...attempt(COMMANDS[kind](unit, name), sdk) };
  });
  const units = {};
  for (const { name, unit, files, refusal } of cases) {
    if (files) units[unit] = files;
    const probe = refusal && REASONS.find(([reason]) => reason.test(refusal))?.[1](name, kind);
    const quiet = '#pragma clang diagnostic ignored';
    const head = ['deprecated-declarations', 'unguarded-availability', 'unused-function'].map(
      (each) => `${quiet} "-W${each}"\n`,
    );
    if (probe)
      units[`${unit}Probe`] = {
        [`${unit}Probe.m`]: `#import <${kit}/${kit}.h>\n${head.join('')}${probe.replace(/\bF\b/, `${unit}F`)}\n`,
      };
  }
  const errors = errorsIn(folder, units);
  const faults = cases.flatMap(({ name, unit, refusal, notes }) => {
    const isTrue =
      !refusal ||
      errors.has(`${unit}Probe`) ||
      KNOWN.some(([reason, names]) => reason.test(refusal) && names.test(name));
    const guess = notes?.find((note) => note.includes('is taken'));
    const fault = errors.get(unit) ?? guess ?? (isTrue ? undefined : `unconfirmed refusal: ${refusal}`);
    return fault ? `${name}: ${fault}` : [];
  });
  const refused = cases.filter(({ name, refusal }) => refusal && !faults.some((fault) => fault.startsWith(`${name}:`)));
  return {
    faults,
    row: `| ${kit} ${kind} | ${names.length} | ${names.length - faults.length - refused.length} | ${refused.length} | ${faults.length} |`,
  };
}

function sweepAll(folder) {
  const kit = folder.platform === 'macosx' ? 'AppKit' : 'UIKit';
  const sdk = catalogAt(folder.root);
  const isWanted = (name) => WANTED === '1' || new RegExp(WANTED).test(name);
  const lists = Object.entries(namesIn(folder, kit)).map(([kind, names]) => [kind, names.filter(isWanted)]);
  const results = lists.map(([kind, names]) => sweep(folder, kit, kind, names, sdk));
  const faults = results.flatMap((each) => each.faults);
  const total = lists.flatMap(([, names]) => names).length;
  const table = ['| Names | All | Clean | Refused | Wrong |', ...results.map(({ row }) => row)];
  console.log([...faults, ...table, `${(100 - (100 * faults.length) / total).toFixed(1)}% right`].join('\n'));
  if (WANTED === '1') expect(total).toBeGreaterThan(1000);
  expect.soft(faults.length / total, kit).toBeLessThanOrEqual(0.01);
}

test.runIf(WANTED)('99% of the names give clean code or a true refusal', { timeout: 3_600_000 }, () => {
  expect(APPLE_SDKS, 'OBJC_APPLE_SDK').not.toEqual([]);
  APPLE_SDKS.forEach(sweepAll);
});
