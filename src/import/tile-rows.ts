import { isFlagField, TILE_FIELDS, type TileField } from '../map/tiles/tile-column.ts';
import type { RowLocator } from './row-locator.ts';
import type { StagedTiles } from './staged-tiles.ts';
import { fieldText, type TableLayout } from './table-layout.ts';
import type { TableRow } from './table-rows.ts';
import { readColor, readFlag, readNumber, readResource } from './table-values.ts';

/**
 * Reads one row of a table of tiles into `staged`. An empty value leaves that field of the tile as it is, except that
 * an empty `color` removes the tile's colour. `plain-csv.ts` is the fast path for this, and must give the same result.
 */
export function stageTileRow(
  row: TableRow,
  layout: TableLayout,
  locator: RowLocator,
  staged: StagedTiles,
): void {
  const cell = locator.requireOnMap(locator.cellOf(row));
  const values: Partial<Record<TileField, number>> = {};
  for (const field of TILE_FIELDS) {
    const text = fieldText(layout, row, field);
    if (text === '') continue;
    if (field === 'terrain') values.terrain = staged.terrainIndex(text);
    else if (field === 'elevation') values.elevation = readNumber(field, text, layout.delimiter === ';');
    else values[field] = isFlagField(field) ? Number(readFlag(field, text)) : readResource(field, text);
  }
  const color = layout.fields.has('color') ? readColor(fieldText(layout, row, 'color') || 'null') : undefined;
  staged.set(cell, values, color);
}
