/** A line of input in which Tab completes the name of a type. inquirer's own input has no completion. */
import { createPrompt, isEnterKey, isTabKey, makeTheme, useKeypress, usePrefix, useState } from '@inquirer/core';
import type { InputQuestion } from './host.js';

const OFFERED_AT_MOST = 6;

/** The word being typed, if it may be a type's name, and the names that start with it. The shortest come first. */
function matchesIn(line: string, names: InputQuestion['names']): { word: string; matches: string[] } {
  const word = /\b[A-Z]\w+$/.exec(line)?.[0] ?? '';
  const matches = word ? (names?.().filter((name) => name.toLowerCase().startsWith(word.toLowerCase())) ?? []) : [];
  return { word, matches: matches.sort((a, b) => a.length - b.length) };
}

/** The line with its last word carried as far as all matches agree, or else to the first of them. */
function completed(line: string, names: InputQuestion['names']): string {
  const { word, matches } = matchesIn(line, names);
  const [first = word] = matches;
  let { length } = word;
  while (length < first.length && matches.every((name) => name[length] === first[length])) length++;
  return line.slice(0, line.length - word.length) + (length > word.length ? first.slice(0, length) : first);
}

export const namePrompt = createPrompt<string, InputQuestion & { message: string }>((question, done) => {
  const theme = makeTheme();
  const [status, setStatus] = useState('idle');
  const [line, setLine] = useState('');
  const [error, setError] = useState('');
  const prefix = usePrefix({ status, theme });

  useKeypress(async (key, terminal) => {
    if (status !== 'idle') return;
    const retype = (text: string) => {
      terminal.clearLine(0);
      terminal.write(text);
      setLine(text);
    };
    if (!isEnterKey(key)) {
      if (isTabKey(key)) retype(line === '' ? (question.default ?? '') : completed(line, question.names));
      else setLine(terminal.line);
      return setError('');
    }
    const answer = line || (question.default ?? '');
    setStatus('loading');
    const verdict = (await question.validate?.(answer)) ?? true;
    if (verdict !== true) {
      retype(line);
      setError(verdict);
      return setStatus('idle');
    }
    setLine(answer);
    setStatus('done');
    done(answer);
  });

  const message = `${prefix} ${theme.style.message(question.message, status)}`;
  if (status === 'done') return `${message} ${theme.style.answer(line)}`;
  const initial = line === '' && question.default ? `${theme.style.defaultAnswer(question.default)} ` : '';
  const { word, matches } = matchesIn(line, question.names);
  const more = matches.length > OFFERED_AT_MOST ? ` and ${matches.length - OFFERED_AT_MOST} more` : '';
  const offer = matches.some((name) => name !== word)
    ? theme.style.help(`Tab: ${matches.slice(0, OFFERED_AT_MOST).join(' ')}${more}`)
    : '';
  return [`${message} ${initial}${line}`, error ? theme.style.error(error) : offer];
});
