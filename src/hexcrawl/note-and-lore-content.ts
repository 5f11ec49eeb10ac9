/** What the key, the vault and the atlas say of a hex's notes and of a lore entry. */

import { sameTitle, withHeadingsFrom, withoutTitle } from '../html/headings.ts';
import { type HtmlParser, type ListItem, paragraphOf, type RichText, spansOf } from '../html/rich-text.ts';
import { tidyName } from '../map/things/naming.ts';
import { loreFacts, noteContent } from '../map/things/note-content.ts';
import { type KeyedHex, type KeyedLore, namesOfHex, type SecretMark } from './gazetteer.ts';

export interface ShownNote extends SecretMark {
  /** Empty if the title is the hex's only name. Such a note comes first. */
  title: string;
  content: RichText[];
}

/** `level` is that of a note's title. The note's own headings go below it, or take its place. */
export function notesOf(hex: KeyedHex, parseHtml: HtmlParser, level: number): ShownNote[] {
  const [name, otherName] = namesOfHex(hex);
  const isAllSecret = hex.places.every(({ secret }) => secret);
  // A secret note on a place that players know needs its title, to be marked.
  const main = hex.notes.find(
    ({ title = '', secret }) =>
      name !== undefined && otherName === undefined && sameTitle(title, name) && (!secret || isAllSecret),
  );
  const others = hex.notes.filter((note) => note !== main);
  return (main ? [main, ...others] : others).map((note) => {
    const { title = '', body: _body, tables: _tables, ...mark } = note;
    const content = withoutTitle(noteContent(note, parseHtml), title);
    return note === main
      ? { title: '', ...mark, content: withHeadingsFrom(level, content) }
      : { title: title || 'Note', ...mark, content: withHeadingsFrom(level + 1, content) };
  });
}

export function loreTitle({ title = '' }: KeyedLore): string {
  return tidyName(title) || 'Untitled';
}

/** A lore entry's facts and text, to stand under a title of this level. */
export function loreContent(entry: KeyedLore, parseHtml: HtmlParser, level: number): RichText[] {
  const text = withHeadingsFrom(level + 1, withoutTitle(parseHtml(entry.text ?? ''), entry.title ?? ''));
  const items = loreFacts(entry).map(
    ([name, value]): ListItem => ({
      content: paragraphOf([
        ...spansOf(`${name}:`, { bold: true }),
        { text: ` ${tidyName(value)}`.trimEnd() },
      ]),
    }),
  );
  return items.length > 0 ? [{ type: 'list', items }, ...text] : text;
}
