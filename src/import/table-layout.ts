/** Works out from a table's first rows its delimiter, its header and its kind. The known column names are listed here. */

import { type Message, withAdvice } from '../core/advice.ts';
import { type WarningOptions, WxxError } from '../core/error.ts';
import type { Limits } from '../core/limits.ts';
import { folded } from '../core/nearest.ts';
import { listed, quote } from '../core/wording.ts';
import { readCell } from '../formats/csv/cells.ts';
import { lookUp } from '../map/schema/spec.ts';
import { RESOURCES } from '../map/schema/values.ts';
import { DELIMITERS, RowSplitter, type TableRow } from './table-rows.ts';

export interface TableLayout {
  kind: 'tiles' | 'places' | 'grid';
  delimiter: string;
  /** The line of the first row that is data. */
  firstLine: number;
  /** For each field that the table has, the index of its column. */
  fields: Map<string, number>;
}

const TILE_COLUMNS = ['terrain', 'elevation', 'icy', ...RESOURCES, 'color'];
const PLACE_COLUMNS = ['uuid', 'kind', 'name', 'type', 'layer', 'tags', 'note', 'exported'];
const SHARED_COLUMNS = ['column', 'row', 'number', 'cell', 'gmOnly'];
/** Other headings for a field, in lower case and without spaces or punctuation. */
const HEADING_ALIASES: Record<string, string> = {
  col: 'column',
  hex: 'number',
  hexnumber: 'number',
  hexno: 'number',
  colour: 'color',
  place: 'name',
  notes: 'note',
  description: 'note',
};

/** The text of a field in a row. It is empty if the table has no such column. */
export function fieldText({ fields }: TableLayout, { cells }: TableRow, field: string): string {
  const at = fields.get(field);
  return at === undefined ? '' : readCell(cells[at] ?? '');
}

/** Whether a table of places is an export that lacks the column `exported`, as those of the first releases do. */
export function isUnstampedExport({ fields }: TableLayout): boolean {
  return (
    !fields.has('exported') && ['uuid', 'kind', 'column', 'row', 'number'].every((field) => fields.has(field))
  );
}

function isTableOfNotes(headings: readonly string[]): boolean {
  const given = headings.map((heading) => folded(heading).trim());
  return ['title', 'parent', 'text'].every((heading) => given.includes(heading));
}

function fieldOf(heading: string): string | undefined {
  const plain = folded(heading).replace(/[^a-z0-9]/g, '');
  return (
    lookUp(HEADING_ALIASES, plain) ??
    [...TILE_COLUMNS, ...PLACE_COLUMNS, ...SHARED_COLUMNS].find((field) => field.toLowerCase() === plain)
  );
}

export function refuseTable(reason: string | Message, line: number): never {
  throw new WxxError('INVALID_TABLE', reason, { line, column: 1 });
}

function layoutOfHeader(
  { cells, line }: TableRow,
  delimiter: string,
  { onWarning }: WarningOptions,
): TableLayout {
  const names = cells.map(fieldOf);
  const has = (name: string): boolean => names.includes(name);
  const kind = has('name') || has('uuid') ? 'places' : 'tiles';
  if (kind === 'tiles' && isTableOfNotes(cells)) {
    refuseTable(
      'This is a table of notes, which cannot be imported, since it has lost their formatting. To add notes, give a table of places a column "note"',
      line,
    );
  }
  const usable = [...SHARED_COLUMNS, ...(kind === 'places' ? PLACE_COLUMNS : TILE_COLUMNS)];
  if (!has('number') && !has('cell') && !(has('column') && has('row')) && !has('uuid')) {
    refuseTable(
      'The table needs the columns "column" and "row", or "hex" or "cell", to say where each row belongs',
      line,
    );
  }
  if (kind === 'tiles' && !TILE_COLUMNS.some(has) && (!has('gmOnly') || has('type'))) {
    refuseTable('The table needs a column "terrain" for tiles, or "name" for places', line);
  }
  const fields = new Map<string, number>();
  const unused: string[] = [];
  names.forEach((name = '', at) => {
    if (fields.has(name)) refuseTable(`Two columns are both read as ${quote(name)}`, line);
    if (usable.includes(name)) fields.set(name, at);
    else if (cells[at]?.trim()) unused.push(quote(cells[at]?.trim()));
  });
  if (unused.length > 0) onWarning?.(`This is a table of ${kind}, which has no use for ${listed(unused)}.`);
  return { kind, delimiter, firstLine: line + 1, fields };
}

/** How many rows are used to choose the delimiter of a grid. */
const SAMPLE_ROWS = 50;
/** The header must be among this many first rows. Any rows above it are titles, and are skipped. */
const HEADER_SEARCH_ROWS = 20;

/** A header is a row that names at least two known fields. */
function isHeader({ cells }: TableRow): boolean {
  return new Set(cells.flatMap((cell) => fieldOf(cell) ?? [])).size >= 2;
}

const countDelimiters = (rows: readonly TableRow[]): number =>
  rows.reduce((sum, { cells }) => sum + cells.length - 1, 0);

/**
 * Tries each delimiter, and uses the first with which some row is a header. A table without a header is a grid, and
 * gets the delimiter that occurs most often.
 */
export function findLayout(head: string, limits: Limits, options: WarningOptions): TableLayout {
  if (/^\s*(<[?!a-z]|\{\s*")/i.test(head))
    refuseTable(
      withAdvice('The input is XML, HTML or JSON, and not a table', '; "wxx convert" reads a map'),
      1,
    );
  // Excel lets a first line such as `sep=;` name the delimiter.
  const hint = /^"?sep=(.)"?\s*$/m.exec(head.slice(0, 10))?.[1];
  const firstLine = hint ? 2 : 1;
  const candidates = (hint ? [hint] : DELIMITERS).map((delimiter) => {
    const rows = new RowSplitter(delimiter, limits).read(head, true).filter(({ line }) => line >= firstLine);
    return { delimiter, rows: rows.slice(0, SAMPLE_ROWS) };
  });
  for (const { delimiter, rows } of candidates) {
    const header = rows.slice(0, HEADER_SEARCH_ROWS).find(isHeader);
    if (header) return layoutOfHeader(header, delimiter, options);
  }
  const { delimiter, rows } = candidates.reduce((best, next) =>
    countDelimiters(next.rows) > countDelimiters(best.rows) ? next : best,
  );
  if (rows.length === 0) throw new WxxError('EMPTY_INPUT', 'The table is empty', { line: 1, column: 1 });
  return { kind: 'grid', delimiter, firstLine, fields: new Map() };
}
