/** Reads the rows of a table of places, and tells what the user has written from what the export has. */

import { quote } from '../core/wording.ts';
import { digestOf, type RowStamp, readStamp } from '../formats/csv/row-stamp.ts';
import type { Cell } from '../map/space/geometry.ts';
import { isSameNumber } from './hex-texts.ts';
import { type RowCells, sameCell } from './row-cells.ts';
import { isUnstampedExport, type TableLayout, textIn } from './table-layout.ts';
import type { TableRow } from './table-rows.ts';
import { RowFault, type RowFaults, readFlag } from './table-values.ts';

/** A value is absent if the table lacks its column. So is an empty one, except that a name and tags can be cleared. */
export interface PlaceValues {
  name?: string;
  type?: string;
  layer?: string;
  tags?: string;
  gmOnly?: boolean;
}

interface Position {
  cell: Cell | undefined;
  /**
   * - `untouched`: the stamp shows that the cell is the one that was exported.
   * - `unsure`: there is no stamp, and the row looks as an export writes it.
   * - `disputed`: there is no stamp, and the number is not that of the column and row, which `cell` follows.
   * - `chosen`: the user wrote it.
   */
  cellIs: 'untouched' | 'unsure' | 'disputed' | 'chosen';
  /** Where the place was when the table was written, if the row shows that. */
  formerCell?: Cell | undefined;
}

export interface PlaceRow extends Position {
  source: TableRow;
  kind: 'feature' | 'label';
  uuid: string | undefined;
  note: string;
  /** All that the row says, for a new place. */
  values: PlaceValues;
  /** What it asks of a place that the map has: the values that differ from its stamp, or all if it has none. */
  edits: PlaceValues;
  /** Absent in a row that was typed, or copied from another. */
  stamp: RowStamp | undefined;
}

function stampIn(text: string): RowStamp | undefined {
  const stamp = readStamp(text);
  if (stamp || text === '') return stamp;
  throw new RowFault(`exported is ${quote(text)}, which is not what the export wrote; restore or clear it`);
}

function kindIn(text: string): PlaceRow['kind'] {
  const kind = text.toLowerCase();
  if (kind === 'feature' || kind === 'label') return kind;
  throw new RowFault(`kind is ${quote(text)}, and must be feature or label`);
}

/** Of the two ways to give a cell, the one that was changed counts. */
function stampedPosition(row: TableRow, cells: RowCells, stamp: RowStamp): Position {
  const [byColumnAndRow, text] = [cells.byColumnAndRow(row), cells.hexText(row)];
  const newColumnOrRow = byColumnAndRow !== undefined && !sameCell(byColumnAndRow, stamp.cell);
  const newNumber = text !== '' && !isSameNumber(text, stamp.number) && !isDate(text, stamp.number);
  const formerCell = stamp.cell;
  if (!newNumber && !newColumnOrRow) return { cell: formerCell, cellIs: 'untouched', formerCell };
  if (!newNumber) return { cell: byColumnAndRow, cellIs: 'chosen', formerCell };
  if (newColumnOrRow) return { cell: cells.cellOf(row), cellIs: 'chosen', formerCell };
  const isRespelled = formerCell !== undefined && sameCell(cells.meanings(row)[0], formerCell);
  if (isRespelled) return { cell: formerCell, cellIs: 'untouched', formerCell };
  return { cell: cells.byHexText(row), cellIs: 'chosen', formerCell };
}

/** A spreadsheet makes `03-Mar`, `Mar-33` or `3/3/2025` of a number such as `3-3`, and `03:03:00` of `3:3`. */
function isDate(text: string, exported: string): boolean {
  const dates = /^(\d+[-. ]+\p{L}{3,4}\.?|\p{L}{3,4}[-. ]+\d+|\d+[-/.:]\d+[-/.:]\d+)$/u;
  return /^\d+[-/.:]\d+$/.test(exported) && dates.test(text);
}

/** Nothing shows which of two ways was changed. Were it the one that differs from the map, each import would flip. */
function unstampedPosition(row: TableRow, cells: RowCells, layout: TableLayout): Position {
  const cell = cells.byColumnAndRow(row);
  if (!cell || cells.hexText(row) === '') return { cell: cells.cellOf(row), cellIs: 'chosen' };
  const agrees = cells.agreesWith(row, cell);
  if (isUnstampedExport(layout) && (agrees || cells.agreedBeforeResize(row, cell)))
    return { cell, cellIs: 'unsure', formerCell: cell };
  return agrees
    ? { cell, cellIs: 'chosen' }
    : { cell, cellIs: 'disputed', formerCell: cells.meanings(row)[0] };
}

function editsSince(stamp: RowStamp, values: PlaceValues): PlaceValues {
  const edits: PlaceValues = {};
  for (const field of ['name', 'type', 'layer', 'tags'] as const) {
    const text = values[field];
    if (text !== undefined && digestOf(text) !== stamp.digests[field]) edits[field] = text;
  }
  if (values.gmOnly !== undefined && values.gmOnly !== stamp.gmOnly) edits.gmOnly = values.gmOnly;
  return edits;
}

/** For a row that is another place than the one that its stamp is of. */
function withoutStamp(row: PlaceRow): PlaceRow {
  return { ...row, stamp: undefined, edits: row.values, cellIs: 'chosen', formerCell: undefined };
}

function readPlaceRow(source: TableRow, layout: TableLayout, cells: RowCells): PlaceRow {
  const text = (field: string): string => textIn(layout, source, field);
  const clearable = (field: string): string | undefined =>
    layout.fields.has(field) ? text(field) : undefined;
  const stamp = stampIn(text('exported'));
  const values: PlaceValues = {
    name: clearable('name'),
    type: text('type') || undefined,
    layer: text('layer') || undefined,
    tags: clearable('tags'),
    gmOnly: text('gmOnly') ? readFlag('gmOnly', text('gmOnly')) : undefined,
  };
  const row: PlaceRow = {
    source,
    kind: kindIn(text('kind') || (stamp?.kind ?? 'feature')),
    uuid: text('uuid') || undefined,
    note: text('note'),
    values,
    edits: stamp ? editsSince(stamp, values) : values,
    stamp,
    ...(stamp ? stampedPosition(source, cells, stamp) : unstampedPosition(source, cells, layout)),
  };
  if (!stamp) return row;
  const hasOtherUuid = layout.fields.has('uuid') && digestOf(text('uuid')) !== stamp.digests.uuid;
  return hasOtherUuid || row.kind !== stamp.kind ? withoutStamp(row) : row;
}

const countEdits = ({ edits, cellIs }: PlaceRow): number =>
  Object.keys(edits).length + Number(cellIs === 'chosen');

/** People make a new row by copying one. Of rows with one stamp, the least changed is the original. */
export function readPlaceRows(
  sources: readonly TableRow[],
  layout: TableLayout,
  cells: RowCells,
  faults: RowFaults,
): PlaceRow[] {
  const rows: PlaceRow[] = [];
  for (const source of sources)
    faults.attempt(source.line, () => rows.push(readPlaceRow(source, layout, cells)));
  const stampText = (row: PlaceRow): string => textIn(layout, row.source, 'exported');
  const originals = new Map<string, PlaceRow>();
  for (const row of rows.filter(({ stamp }) => stamp)) {
    const rival = originals.get(stampText(row));
    if (!rival || countEdits(row) < countEdits(rival)) originals.set(stampText(row), row);
  }
  return rows.map((row) => (row.stamp && originals.get(stampText(row)) !== row ? withoutStamp(row) : row));
}
