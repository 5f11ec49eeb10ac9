/** Splits a thing or a lore entry into its pieces of text, each with what keeps it from players. */

import { isAlike } from '../core/alike.ts';
import { passagesOf } from '../html/sections.ts';
import type { Lore, LoreEntry, Note } from '../map/schema/records.ts';
import type { PlacedRecord } from '../map/things/kinds.ts';
import { isMarkedSecret } from '../map/things/marks.ts';
import { givenName, tidyName } from '../map/things/naming.ts';
import { headingsOf, loreFacts } from '../map/things/note-content.ts';
import type { Secrecy } from '../map/things/things.ts';
import { withoutConcealed } from './concealed-html.ts';

/** A name, a line of a note or a row of a table. */
export interface GuardedText {
  text: string;
  /** Whether every player copy lacks it. */
  isSecret: boolean;
  /** The titles and headings above it. A player copy lacks it if any of them is a secret heading. */
  under: string[];
}

function guarded(text: string, isSecret: boolean, under: string[]): GuardedText[] {
  const tidy = tidyName(text);
  return tidy === '' ? [] : [{ text: tidy, isSecret, under: under.filter(Boolean) }];
}

function textsOfHtml(html: string, isSecret: boolean, titles: string[]): GuardedText[] {
  const shown = withoutConcealed(html);
  const passages = passagesOf(shown.html, { plainTitles: true });
  const shownLines = new Set(passages.map(({ text }) => text));
  const concealed = shown.html === html ? [] : passagesOf(html).filter(({ text }) => !shownLines.has(text));
  return [
    ...passages.flatMap(({ text, under }) => guarded(text, isSecret, [...titles, ...under])),
    ...concealed.flatMap(({ text }) => guarded(text, true, titles)),
  ];
}

function textsOfNote({ title = '', body, tables = [] }: Note, isSecret: boolean): GuardedText[] {
  const rows = tables.flatMap((table) =>
    [headingsOf(table), ...(table.rows ?? [])].flatMap((cells) =>
      guarded(cells.join(' '), isSecret || isMarkedSecret(table), [title, table.key ?? '']),
    ),
  );
  return [...guarded(title, isSecret, []), ...textsOfHtml(body?.text ?? '', isSecret, [title]), ...rows];
}

function textsOfLore(entry: LoreEntry, isInSecret: boolean, outerTitles: string[]): GuardedText[] {
  const { title = '', text = '', children = [] } = entry;
  const isSecret = isInSecret || isMarkedSecret(entry);
  const titles = [...outerTitles, title];
  return [
    ...guarded(title, isSecret, outerTitles),
    ...loreFacts(entry).flatMap(([, value]) => guarded(value, isSecret, titles)),
    ...textsOfHtml(text, isSecret, titles),
    ...children.flatMap((child) => textsOfLore(child, isSecret, titles)),
  ];
}

export function guardedTextsOf(record: PlacedRecord | Lore, secrecy: Secrecy): GuardedText[] {
  if (record.kind === 'note') return textsOfNote(record, secrecy === 'secret');
  if (record.kind === 'lore') return textsOfLore(record, secrecy === 'secret', []);
  return guarded(givenName(record), secrecy !== 'shown', []);
}

/** A quick test, which spares reading the HTML of the many notes that a change leaves alone. */
export function haveSameTexts(a: PlacedRecord | Lore, b: PlacedRecord | Lore): boolean {
  if (a.kind === 'note' && b.kind === 'note')
    return a.title === b.title && isAlike(a.body, b.body) && isAlike(a.tables, b.tables);
  return a.kind === 'lore' ? isAlike(a, b) : givenName(a) === givenName(b);
}
