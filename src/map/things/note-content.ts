import {
  type HtmlParser,
  paragraphOf,
  type RichText,
  spansOf,
  type TableCell,
} from '../../html/rich-text.ts';
import type { LoreEntry, Note, NoteTable } from '../schema/records.ts';

export function headingsOf(table: NoteTable): string[] {
  return (['A', 'B', 'C', 'D', 'E', 'F', 'G', 'H'] as const).map((letter) => table[`heading${letter}`] ?? '');
}

/** A note's text, and then its tables. */
export function noteContent(
  { body, tables = [] }: Pick<Note, 'body' | 'tables'>,
  parseHtml: HtmlParser,
): RichText[] {
  return [...parseHtml(body?.text ?? ''), ...tables.flatMap(tableContent)];
}

/** A table under its name, without the columns that are empty at its right. */
function tableContent(table: NoteTable): RichText[] {
  const lines = [headingsOf(table), ...(table.rows ?? [])];
  const width = lines.reduce((most, cells) => Math.max(most, cells.findLastIndex(Boolean) + 1), 0);
  const rows = lines.map((cells, row) =>
    Array.from(
      { length: width },
      (_, column): TableCell => ({
        content: paragraphOf(spansOf(cells[column] ?? '')),
        ...(row === 0 && { isHeader: true }),
      }),
    ),
  );
  const caption = paragraphOf(spansOf(table.key ?? '', { bold: true }));
  return width > 0 ? [...caption, { type: 'table', rows }] : caption;
}

const LORE_FACTS = {
  rulers: 'Rulers',
  government: 'Government',
  language: 'Language',
  religionType: 'Kind of religion',
  holySymbol: 'Holy symbol',
  domains: 'Domains',
};

/** What a lore entry says in its attributes. */
export function loreFacts(entry: LoreEntry): [name: string, value: string][] {
  return Object.entries(LORE_FACTS).flatMap(([field, name]): [string, string][] => {
    const value = entry[field as keyof typeof LORE_FACTS];
    return value && value !== 'null' ? [[name, value]] : [];
  });
}
