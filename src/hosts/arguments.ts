/** Reads a command line. Yeoman's parser and Node's both misread values that start with a dash, as methods do. */
import { InputError, quote, suggest } from '../base/errors.js';
import type { OptionSpecs, OptionValue } from '../patterns/pattern.js';
import { findOption, optionValue } from '../patterns/request.js';
import type { Arguments, Host } from './host.js';

const SHORT = new Map(Object.entries({ '-h': '--help', '-y': '--yes', '-f': '--force', '-q': '--quiet' }));

/** The options of a calling program, in our spelling or in camel case. */
function programOptions(specs: OptionSpecs, given: Host['options']): Record<string, OptionValue> {
  const options: Record<string, OptionValue> = {};
  for (const [name, spec] of given ? Object.entries(specs) : []) {
    const value = given?.[name] ?? given?.[name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase())];
    if (value !== undefined && value !== null) options[name] = optionValue(name, spec, value);
  }
  return options;
}

/** @param inline A list option whose values count as words, in their place. */
export function parseArguments(
  argv: readonly string[],
  specs: OptionSpecs,
  host: Pick<Host, 'options'>,
  inline?: string,
): Arguments {
  const words: string[] = [];
  const options = programOptions(specs, host.options);
  const late: string[] = [];
  const lists = new Map<string, string[]>();
  for (let at = 0; at < argv.length; at++) {
    const given = argv[at] ?? '';
    const argument = SHORT.get(given) ?? given;
    if (argument === '--') {
      words.push(...argv.slice(at + 1));
      break;
    }
    if (!argument.startsWith('--')) {
      if (/^[-+] ?\(/.test(argument))
        throw new InputError(
          `${quote(argument)} is a method. Put the option that takes it in front, such as --method.`,
        );
      if (/^[-–—]/.test(argument)) {
        throw new InputError(
          `Unknown option ${quote(argument)}. ${suggest(argument.replace(/^[-–—]+/, ''), Object.keys(specs), '--')}`,
        );
      }
      words.push(argument);
      continue;
    }
    const [, written = '', attached] = /^--([^=]*)(?:=(.*))?$/s.exec(argument) ?? [];
    const isNegated =
      written.startsWith('no-') && specs[written.slice(3)]?.type === 'boolean' && attached === undefined;
    const name = isNegated ? written.slice(3) : written;
    const spec = findOption(specs, name);
    if (spec.type === 'boolean') {
      options[name] = optionValue(name, spec, attached ?? !isNegated);
      continue;
    }
    const value = attached ?? argv[++at];
    if (value === undefined || (attached === undefined && /^--\w/.test(value))) {
      throw new InputError(`--${name} needs a value. Write it like --${name} ${spec.placeholder ?? 'VALUE'}.`);
    }
    if (name === inline) (words.length > 0 ? words : late).push(value);
    else if (spec.type === 'list')
      options[name] = lists.set(name, [...(lists.get(name) ?? []), value]).get(name) as string[];
    else options[name] = optionValue(name, spec, value);
  }
  // What stood before the first word goes in the inline option itself, since that word is the name.
  if (inline && late.length > 0) options[inline] = late;
  return { words, options };
}

export const pickOptions = (options: Arguments['options'], specs: object): Arguments['options'] =>
  Object.fromEntries(Object.entries(options).filter(([name]) => name in specs));

export const listOption = (value: OptionValue | undefined): readonly string[] =>
  typeof value === 'object' ? value : [];

/** Those of `--property`, and the words that follow the name. */
export const propertiesOf = ({ words, options }: Arguments): string[] => [
  ...listOption(options.property),
  ...words.slice(1),
];

/** Quotes a word for bash and zsh. */
export const shellWord = (word: string): string =>
  /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

/** The flags that give these options. */
export function flagsOf(options: Arguments['options']): string[] {
  return Object.entries(options).flatMap(([name, value]) => {
    if (typeof value === 'boolean') return `--${value ? '' : 'no-'}${name}`;
    // yo splits its command line after an argument that ends in a comma, so that comma gets a space behind it.
    return [value ?? []]
      .flat()
      .flatMap((each) => (each.startsWith('--') ? `--${name}=${each}` : [`--${name}`, each.replace(/,$/, ', ')]));
  });
}
