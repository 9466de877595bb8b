/** The words of an entry that may name another type. */
import type { Entry } from '../edit-entry.js';
import { withItems, withWords } from './members.js';

/** Keys whose values are text, paths or former names. */
const PROSE = /^(?:doc|was|out|tests-out|prefix|swift-name|support|json-.*)$/;

/** The entry with those words changed. Its own name is left alone. */
export function withReferences(entry: Entry, generator: string, change: (word: string) => string | undefined): Entry {
  const keys = Object.keys(entry).filter((key) => key !== generator && !PROSE.test(key));
  // The cases of an error are descriptions, and the key of a factory's entry is data.
  const changeItem = (key: string, text: string) => {
    if (key === 'case' && generator === 'error') return text;
    const from = key === 'entry' ? text.lastIndexOf('=') + 1 : 0;
    return text.slice(0, from) + withWords(text.slice(from), change);
  };
  return keys.reduce((changed, key) => withItems(changed, key, (text) => changeItem(key, text)), entry);
}
