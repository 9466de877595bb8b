/** Puts one fault at a time into classes that have no findings. Lines are chosen by their text, not by what `check` sees. */
import { check } from '../../src/checks/run.js';
import { isContainer } from '../../src/syntax/source.js';
import { isHarmlessToDelete } from './harmless.js';

const ENCODER = /^-encodeWithCoder:/;
const DECODER = /^-initWithCoder:/;
const COPIER = /^-copyWithZone:/;
const EQUALITY = /^-isEqual(?:To\w+)?:$/;

const ENCODE = /^\s*(?:\[\w+ encode\w+: ?(?:@\()?(?:self\.|_)\w+\)?\s+forKey: ?(.+)\]|\w*ENCODE\w+\(\w+, (\w+)\));\s*$/;
const DECODE =
  /^\s*(?:(?:self\.|_)\w+\s*= .*\[\w+ decode.*[fF]orKey: ?([^\]]+)\].*|\w*DECODE\w+\(\w+, (\w+)[^;]*);\s*$/;
const COPY = /^\s*(?!self)\w+(?:\.|->_?)(\w+)\s*= \[?(?:self\.|self->_|_)\1\b[^;]*;\s*$/;
const COMPARISON = /(?:self\.|\b_)(\w+)\b.*\b(?!self)\w+(?:\.|->_)\1\b/;

const isBalanced = (line) => line.split(/[([{]/).length === line.split(/[)\]}]/).length;
const keyIn = (line, pattern) => pattern.exec(line)?.slice(1).find(Boolean);
const replaceLast = (line, from, to) =>
  line.slice(0, line.lastIndexOf(from)) + to + line.slice(line.lastIndexOf(from) + from.length);

/** Replaces the last mention of a line's key or member with that of another such line. */
const swap = (pattern) => (line, lines) => {
  const own = keyIn(line, pattern);
  const other = lines.map((each) => keyIn(each, pattern)).findLast((key) => key && key !== own);
  return own && other ? replaceLast(line, own, other) : undefined;
};
const deletion = (pattern) => (line) => (pattern.test(line) ? '' : undefined);

/** For each kind: the method, and what a line of it becomes. */
const SEEDS = {
  'encode deleted': [ENCODER, deletion(ENCODE)],
  'decode deleted': [DECODER, deletion(DECODE)],
  'copy deleted': [COPIER, deletion(COPY)],
  'comparison deleted': [
    EQUALITY,
    (line) =>
      COMPARISON.test(line) &&
      isBalanced(line) &&
      /^\s*&&[^;]*[^&\s;]\s*$|^\s*(?!return|&&|if|BOOL)\S.*&&\s*$/.test(line)
        ? ''
        : undefined,
  ],
  'encoded key swapped': [ENCODER, swap(ENCODE)],
  'decoded key swapped': [DECODER, swap(DECODE)],
  'copied member swapped': [COPIER, swap(COPY)],
  'compared member swapped': [EQUALITY, swap(COMPARISON)],
  'decoded type changed': [
    DECODER,
    (line) =>
      DECODE.test(line) && /decode(?:Int\w*|Bool)ForKey/.test(line)
        ? line.replace(/decode\w+ForKey/, 'decodeDoubleForKey')
        : undefined,
  ],
  'super deleted': [ENCODER, deletion(/^\s*\[super encodeWithCoder:\w+\];\s*$/)],
};

const keyOf = (line) => keyIn(line, ENCODE) ?? keyIn(line, DECODE) ?? keyIn(line, COPY);

function* seedsIn(program, { path, source: { text, declarations } }) {
  for (const container of declarations.filter(isContainer)) {
    for (const { identity, body } of container.members.filter((member) => member.body)) {
      const lines = text.slice(body.start, body.end).split('\n');
      const code = lines
        .join('\n')
        .replace(/\/\*[^]*?\*\//g, (comment) => comment.replace(/./g, ''))
        .split('\n');
      for (const [kind, [method, change]] of Object.entries(SEEDS)) {
        for (const [index, line] of method.test(identity) ? lines.entries() : []) {
          const changed = /^\s*(?:\/\/|$)/.test(code[index]) ? undefined : change(line, lines);
          if (changed === undefined) continue;
          const seeded = () => text.slice(0, body.start) + lines.with(index, changed).join('\n') + text.slice(body.end);
          const { name } = container;
          const isHarmless =
            changed === '' && isHarmlessToDelete(program, { path, name, identity, lines, index, keyOf });
          yield { kind, path, name, line: line.trim(), changed: changed.trim(), isHarmless, seeded };
        }
      }
    }
  }
}

/** Tries up to `most` faults, spread evenly over all that can be seeded. */
export function seedFaults(program, most = Infinity) {
  const paths = new Set<string>(program.sources.texts.keys());
  const faulty = new Set(check(program, paths).findings.map(({ written }) => written.name));
  const seeds = [...paths]
    .flatMap((path) => [...seedsIn(program, program.sources.file(path))])
    .filter(({ name }) => !faulty.has(name));
  const step = Math.max(1, seeds.length / most);
  return Array.from({ length: Math.min(most, seeds.length) }, (_, index) => {
    const { seeded, ...seed } = seeds[Math.floor(index * step)];
    const { findings } = check(program.with(new Map([[seed.path, seeded()]])), new Set([seed.path]));
    return { ...seed, isFound: findings.some(({ written }) => written.name === seed.name) };
  });
}
