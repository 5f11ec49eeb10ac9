import { WxxError } from '../core/error.ts';
import { quote } from '../core/wording.ts';
import { isObject } from '../map/schema/values.ts';

/**
 * The text of a list of where the party has been: an area on each line, with `#` to start a comment. Its `name`,
 * such as that of its file, is for the error about a bad line.
 */
export type Journal = string | { text: string; name?: string };

export interface JournalEntry {
  area: string;
  /** The whole line, if what was taken for its comment may be part of a name, as in `Tower #2`. */
  wholeLine?: string;
  /** Such as `journal.txt, line 3`. */
  origin: string;
}

/** A `#` starts a comment, unless it is within a word, as in `Camp#2`. */
const COMMENT = /(^|\s)#.*/s;
/** A `#` with space on both sides is no part of a name. */
const SURE_COMMENT = /\s#(\s.*)?$/s;

export function journalEntriesOf(journal: Journal): JournalEntry[] {
  const { text, name = 'The journal' } = isObject(journal) ? journal : { text: journal };
  if (typeof text !== 'string')
    throw new WxxError('INVALID_ARGUMENT', `A journal must be text or { text, name }, not ${quote(journal)}`);
  return text
    .split(/\r\n?|\n/)
    .map((line, index) => ({
      area: line.replace(COMMENT, '').trim(),
      ...(/^[^#]+\s#\S/.test(line) && { wholeLine: line.replace(SURE_COMMENT, '').trim() }),
      origin: `${name}, line ${index + 1}`,
    }))
    .filter(({ area }) => area !== '');
}
