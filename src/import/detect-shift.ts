/**
 * Detects a resize that happened between the export of a table and its import. Adding or cropping cells at the left
 * or the top moves every place by the same number of columns and rows. That offset is the shift.
 */

import { increment } from '../core/wording.ts';
import { type Cell, cellName } from '../map/space/geometry.ts';
import { keyAfterEdits, keyBeforeEdits, type MatchKey, ZERO_SHIFT } from './match-keys.ts';
import type { PlaceIndex, PlaceQuery, PlacesByRow } from './place-index.ts';
import type { PlaceRow } from './place-rows.ts';
import { sameCell } from './row-locator.ts';
import { isUnstampedExport, type TableLayout } from './table-layout.ts';

/** A row is looked for as it was exported, and then as an earlier import of the same table would have left it. */
const ROW_KEYS = [keyBeforeEdits, keyAfterEdits];

/** Returns the commonest offset of the exported places, if more places have moved by it than have stayed. */
export function detectShift(
  index: PlaceIndex,
  rows: readonly PlaceRow[],
  layout: TableLayout,
): Cell | undefined {
  const exportedRows = rows.filter(({ stamp, cellState }) => stamp || cellState === 'maybeEdited');
  const shift = commonestOffset(offsetsOf(index, matchIgnoringCells(index, exportedRows)));
  if (!shift || sameCell(shift, ZERO_SHIFT)) return undefined;
  // Without stamps, a single place in another cell is more likely an edit of its row than a resize.
  const leastMoved = isUnstampedExport(layout) ? 2 : 1;
  const moved = countMovedBy(index, exportedRows, shift);
  return moved >= leastMoved && moved > countMovedBy(index, exportedRows, ZERO_SHIFT) ? shift : undefined;
}

function matchIgnoringCells(index: PlaceIndex, rows: readonly PlaceRow[]): PlacesByRow {
  const withoutCell = (key: MatchKey): MatchKey => ({ ...key, cell: undefined });
  const queries = ROW_KEYS.map(
    (keyOf): PlaceQuery => ({
      rows,
      rowKey: (row) => withoutCell(keyOf(row, ZERO_SHIFT)),
      placeKey: withoutCell,
    }),
  );
  return index.match(new Map(), ...queries);
}

/** How many of the rows' places are exactly `shift` away from the cell in which they were exported. */
function countMovedBy(index: PlaceIndex, rows: readonly PlaceRow[], shift: Cell): number {
  const queries = ROW_KEYS.map((keyOf): PlaceQuery => ({ rows, rowKey: (row) => keyOf(row, shift) }));
  const offsets = offsetsOf(index, index.match(new Map(), ...queries));
  return offsets.filter((offset) => sameCell(offset, shift)).length;
}

/** How far each matched place is from its exported cell. A match that is no evidence of a resize is left out. */
function offsetsOf(index: PlaceIndex, matched: PlacesByRow): Cell[] {
  return [...matched].flatMap(([row, place]) => {
    const { uuid, cell } = index.keyOf(place);
    const hasOtherUuid = row.uuid !== undefined && row.uuid !== uuid;
    const wasMovedByImport = row.cellState === 'edited' && sameCell(row.cell, cell);
    if (!cell || !row.exportedCell || hasOtherUuid || wasMovedByImport) return [];
    return [{ column: cell.column - row.exportedCell.column, row: cell.row - row.exportedCell.row }];
  });
}

function commonestOffset(offsets: readonly Cell[]): Cell | undefined {
  const counts = new Map<string, number>();
  for (const offset of offsets) increment(counts, cellName(offset));
  const highestCount = [...counts.values()].reduce((a, b) => Math.max(a, b), 0);
  return offsets.find((offset) => counts.get(cellName(offset)) === highestCount);
}
