/** The text of each shell's completion script. A team's summaries and choices are text, and are quoted. */
import type { OptionSpec, OptionSpecs } from '../patterns/pattern.js';
import { shellWord } from './arguments.js';
import { aboutOption, flagOf } from './help.js';

export interface Completed {
  name: string;
  summary: string;
  options: OptionSpecs;
  words?: readonly string[];
}

const flagNameOf = (name: string, spec: OptionSpec) => flagOf(name, spec).replace(/ .*/, '');
const isPath = ({ placeholder = '' }: OptionSpec) => /DIR|PATH|FILE|HEADER|\.xcodeproj/.test(placeholder);
const oneLine = (text: string) => text.replace(/\s+/g, ' ');

/** A shell expands the words of a completion once more, so only plain ones are offered. */
const choicesOf = ({ choices = {} }: OptionSpec) => Object.keys(choices).filter((word) => /^[\w.+-]+$/.test(word));

function bash(commands: readonly Completed[]): string {
  const caseOf = ({ name, options, words = [] }: Completed) => {
    const specs = Object.entries(options);
    const chosen = specs.filter(([, spec]) => spec.choices);
    return [
      `    ${name})`,
      `      flags='${specs.map(([option, spec]) => flagNameOf(option, spec)).join(' ')}'`,
      ...(words.length > 0 ? [`      ((COMP_CWORD == 2)) && words='${words.join(' ')}'`] : []),
      ...chosen.map(([option, spec]) => `      [[ $previous == --${option} ]] && words='${choicesOf(spec).join(' ')}'`),
      '      ;;',
    ];
  };
  return [
    '_objc_gen() {',
    '  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} flags=--help words=',
    `  ((COMP_CWORD == 1)) && words='${commands.map(({ name }) => name).join(' ')}'`,
    '  ((COMP_CWORD > 1)) && case ${COMP_WORDS[1]} in',
    ...commands.flatMap(caseOf),
    '  esac',
    '  [[ $current == -* ]] && words=$flags',
    '  COMPREPLY=($(compgen -W "$words" -- "$current"))',
    '}',
    'complete -o default -F _objc_gen objc-gen',
  ].join('\n');
}

function zsh(commands: readonly Completed[]): string {
  const escaped = (text: string) => oneLine(text).replace(/[\\[\]:$`]/g, '\\$&');
  const valueOf = (spec: OptionSpec) => {
    if (spec.type === 'boolean') return '';
    const action = isPath(spec) ? '_files' : ' ';
    return `:${escaped(spec.placeholder ?? 'VALUE')}:${spec.choices ? `(${choicesOf(spec).join(' ')})` : action}`;
  };
  const caseOf = ({ name, options, words }: Completed) => {
    const specs = Object.entries(options).map(
      ([option, spec]) =>
        `${spec.type === 'list' ? '*' : ''}${flagNameOf(option, spec)}[${escaped(aboutOption(spec))}]${valueOf(spec)}`,
    );
    const all = [...specs, ...(words ? [`1:word:(${words.join(' ')})`] : []), '*:argument:_files'];
    return `    ${name}) _arguments \\\n${all.map((each) => `      ${shellWord(each)}`).join(' \\\n')} ;;`;
  };
  return [
    '#compdef objc-gen',
    '_objc-gen() {',
    '  local -a commands=(',
    ...commands.map(({ name, summary }) => `    ${shellWord(`${name}:${oneLine(summary)}`)}`),
    '  )',
    '  if ((CURRENT == 2)); then _describe command commands; return; fi',
    '  shift words',
    '  ((CURRENT--))',
    '  case $words[1] in',
    ...commands.map(caseOf),
    '  esac',
    '}',
    '# Loaded from $fpath, this file is the function. Sourced, it has to register it.',
    'if [[ $funcstack[1] == _objc-gen ]]; then _objc-gen "$@"; else compdef _objc-gen objc-gen; fi',
  ].join('\n');
}

function fish(commands: readonly Completed[]): string {
  const quoted = (text: string) => `'${oneLine(text).replace(/['\\]/g, '\\$&')}'`;
  const valueOf = (spec: OptionSpec) => {
    if (spec.choices) return ` -x -a '${choicesOf(spec).join(' ')}'`;
    if (spec.type === 'boolean') return '';
    return isPath(spec) ? ' -r' : ' -x';
  };
  const linesOf = ({ name, summary, options, words }: Completed) => {
    const within = `complete -c objc-gen -n '__objc_gen_runs ${name}'`;
    return [
      `complete -c objc-gen -n __fish_use_subcommand -f -a ${name} -d ${quoted(summary)}`,
      ...(words ? [`${within} -f -a '${words.join(' ')}'`] : []),
      ...Object.entries(options).map(
        ([option, spec]) =>
          `${within} -l ${flagNameOf(option, spec).slice(2)}${valueOf(spec)} -d ${quoted(aboutOption(spec))}`,
      ),
    ];
  };
  const helper = [
    'function __objc_gen_runs',
    '  set -l words (commandline -opc)',
    '  test "$words[2]" = $argv[1]',
    'end',
  ];
  return [...helper, ...commands.flatMap(linesOf)].join('\n');
}

export const SCRIPTS = { bash, zsh, fish };
