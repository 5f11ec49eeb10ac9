import type { HtmlParser, RichTag, RichText } from '../../html/rich-text.ts';
import type { LoreEntry, Note, NoteTable } from '../schema/records.ts';

export function headingsOf(table: NoteTable): string[] {
  return (['A', 'B', 'C', 'D', 'E', 'F', 'G', 'H'] as const).map((letter) => table[`heading${letter}`] ?? '');
}

/** A note's text and then its tables, without the columns that are empty at their right. */
export function noteContent(
  { body, tables = [] }: Pick<Note, 'body' | 'tables'>,
  parseHtml: HtmlParser,
): RichText[] {
  const drawn = tables.map((table): RichText => {
    const [headings, { key = '', rows = [] }] = [headingsOf(table), table];
    const width = [headings, ...rows].reduce(
      (most, cells) => Math.max(most, cells.findLastIndex(Boolean) + 1),
      0,
    );
    const line = (tag: RichTag, cells: string[]): RichText => [
      'tr',
      ...Array.from({ length: width }, (_, index): RichText => [tag, cells[index] ?? '']),
    ];
    return ['table', ['caption', key], line('th', headings), ...rows.map((cells) => line('td', cells))];
  });
  return [...parseHtml(body?.text ?? ''), ...drawn];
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
