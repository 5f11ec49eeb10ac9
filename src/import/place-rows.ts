/**
 * Reads the rows of a table of places, and works out which of their values the user has edited.
 *
 * A place is a feature or a free label. A row's stamp is the value in its `exported` column, which records what the row
 * said when it was exported (see `formats/csv/row-stamp.ts`). A value that differs from the stamp is an edit. Rows that
 * the user typed have no stamp, and neither have the exports of the first releases.
 */

import { quote } from '../core/wording.ts';
import { digestOf, type RowStamp, readStamp } from '../formats/csv/row-stamp.ts';
import type { Feature, Label } from '../map/schema/records.ts';
import type { Cell } from '../map/space/geometry.ts';
import { isSameNumber } from './hex-number-reader.ts';
import { RowFault, type RowFaults } from './row-faults.ts';
import { type RowLocator, sameCell } from './row-locator.ts';
import { fieldText, isUnstampedExport, type TableLayout } from './table-layout.ts';
import type { TableRow } from './table-rows.ts';
import { readFlag } from './table-values.ts';

export type PlaceRecord = Feature | Label;

/** A value is `undefined` if its column is missing or its text is empty. Only `name` and `tags` can be set to empty. */
export interface PlaceValues {
  name?: string;
  type?: string;
  layer?: string;
  tags?: string;
  gmOnly?: boolean;
}

interface RowPosition {
  cell: Cell | undefined;
  /**
   * Whether the user has edited the cell:
   * - `unedited`: the stamp shows that it is the exported cell.
   * - `edited`: the user has changed it, or has typed the row.
   * - `maybeEdited`: the row comes from an export without stamps, so there is no way to tell.
   * - `conflicting`: the row has no stamp, and its hex number disagrees with its column and row. `cell` comes from
   *   the column and row.
   */
  cellState: 'unedited' | 'maybeEdited' | 'conflicting' | 'edited';
  /** The place's cell at the time of the export, if the row shows that. */
  exportedCell?: Cell | undefined;
}

export interface PlaceRow extends RowPosition {
  source: TableRow;
  kind: 'feature' | 'label';
  uuid: string | undefined;
  note: string;
  /** Every value in the row. A new place is made from these. */
  values: PlaceValues;
  /** The values to set on an existing place: those that differ from the stamp, or all if the row has no stamp. */
  edits: PlaceValues;
  /** Absent in a row that was typed, or copied from another. */
  stamp: RowStamp | undefined;
}

function parseStamp(text: string): RowStamp | undefined {
  const stamp = readStamp(text);
  if (stamp || text === '') return stamp;
  throw new RowFault(`exported is ${quote(text)}, which is not what the export wrote; restore or clear it`);
}

function parseKind(text: string): PlaceRow['kind'] {
  const kind = text.toLowerCase();
  if (kind === 'feature' || kind === 'label') return kind;
  throw new RowFault(`kind is ${quote(text)}, and must be feature or label`);
}

/** An exported row gives its cell twice: as `column` and `row`, and as `number`. Whichever the user has edited is used. */
function stampedPosition(row: TableRow, locator: RowLocator, stamp: RowStamp): RowPosition {
  const [byColumnAndRow, text] = [locator.byColumnAndRow(row), locator.hexText(row)];
  const newColumnOrRow = byColumnAndRow !== undefined && !sameCell(byColumnAndRow, stamp.cell);
  const newNumber = text !== '' && !isSameNumber(text, stamp.number) && !becameDate(text, stamp.number);
  const exportedCell = stamp.cell;
  if (!newNumber && !newColumnOrRow) return { cell: exportedCell, cellState: 'unedited', exportedCell };
  if (!newNumber) return { cell: byColumnAndRow, cellState: 'edited', exportedCell };
  if (newColumnOrRow) return { cell: locator.cellOf(row), cellState: 'edited', exportedCell };
  const isRespelled = exportedCell !== undefined && sameCell(locator.possibleCells(row)[0], exportedCell);
  if (isRespelled) return { cell: exportedCell, cellState: 'unedited', exportedCell };
  return { cell: locator.byHexText(row), cellState: 'edited', exportedCell };
}

/** Whether a spreadsheet has turned the exported number into a date or a time: `3-3` into `03-Mar`, or `3:3` into `03:03:00`. */
function becameDate(text: string, exported: string): boolean {
  const dates = /^(\d+[-. ]+\p{L}{3,4}\.?|\p{L}{3,4}[-. ]+\d+|\d+[-/.:]\d+[-/.:]\d+)$/u;
  return /^\d+[-/.:]\d+$/.test(exported) && dates.test(text);
}

/**
 * Without a stamp, nothing shows whether `number` or `column` and `row` were edited, so `column` and `row` always win.
 * Picking whichever differs from the map would move the place back and forth at each import.
 */
function unstampedPosition(row: TableRow, locator: RowLocator, layout: TableLayout): RowPosition {
  const cell = locator.byColumnAndRow(row);
  if (!cell || locator.hexText(row) === '') return { cell: locator.cellOf(row), cellState: 'edited' };
  const agrees = locator.agreesWith(row, cell);
  if (isUnstampedExport(layout) && (agrees || locator.agreedBeforeResize(row, cell)))
    return { cell, cellState: 'maybeEdited', exportedCell: cell };
  return agrees
    ? { cell, cellState: 'edited' }
    : { cell, cellState: 'conflicting', exportedCell: locator.possibleCells(row)[0] };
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

/** Treats a row as typed by the user. This is for a copied row, whose stamp describes another place. */
function withoutStamp(row: PlaceRow): PlaceRow {
  return { ...row, stamp: undefined, edits: row.values, cellState: 'edited', exportedCell: undefined };
}

function readPlaceRow(source: TableRow, layout: TableLayout, locator: RowLocator): PlaceRow {
  const text = (field: string): string => fieldText(layout, source, field);
  const clearable = (field: string): string | undefined =>
    layout.fields.has(field) ? text(field) : undefined;
  const stamp = parseStamp(text('exported'));
  const values: PlaceValues = {
    name: clearable('name'),
    type: text('type') || undefined,
    layer: text('layer') || undefined,
    tags: clearable('tags'),
    gmOnly: text('gmOnly') ? readFlag('gmOnly', text('gmOnly')) : undefined,
  };
  const row: PlaceRow = {
    source,
    kind: parseKind(text('kind') || (stamp?.kind ?? 'feature')),
    uuid: text('uuid') || undefined,
    note: text('note'),
    values,
    edits: stamp ? editsSince(stamp, values) : values,
    stamp,
    ...(stamp ? stampedPosition(source, locator, stamp) : unstampedPosition(source, locator, layout)),
  };
  if (!stamp) return row;
  const hasOtherUuid = layout.fields.has('uuid') && digestOf(text('uuid')) !== stamp.digests.uuid;
  return hasOtherUuid || row.kind !== stamp.kind ? withoutStamp(row) : row;
}

const countEdits = ({ edits, cellState }: PlaceRow): number =>
  Object.keys(edits).length + Number(cellState === 'edited');

/** Users add a place by copying a row, stamp included. Among rows with the same stamp, only the least edited keeps it. */
export function readPlaceRows(
  sources: readonly TableRow[],
  layout: TableLayout,
  locator: RowLocator,
  faults: RowFaults,
): PlaceRow[] {
  const rows: PlaceRow[] = [];
  for (const source of sources)
    faults.attempt(source.line, () => rows.push(readPlaceRow(source, layout, locator)));
  const stampText = (row: PlaceRow): string => fieldText(layout, row.source, 'exported');
  const originals = new Map<string, PlaceRow>();
  for (const row of rows.filter(({ stamp }) => stamp)) {
    const leastEdited = originals.get(stampText(row));
    if (!leastEdited || countEdits(row) < countEdits(leastEdited)) originals.set(stampText(row), row);
  }
  return rows.map((row) => (row.stamp && originals.get(stampText(row)) !== row ? withoutStamp(row) : row));
}
