/** Imports a grid: a table without a header, in which each table cell names the terrain of the same cell of the map. */

import type { WarningOptions } from '../core/error.ts';
import { folded } from '../core/nearest.ts';
import { counted, quote } from '../core/wording.ts';
import { readCell } from '../formats/csv/cells.ts';
import { TERRAIN_NAMES } from '../map/schema/built-in-names.ts';
import { plainName } from '../map/schema/names.ts';
import type { Cell } from '../map/space/geometry.ts';
import { RowFault, type RowFaults } from './row-faults.ts';
import type { RowLocator } from './row-locator.ts';
import type { StagedTiles } from './staged-tiles.ts';
import { refuseTable } from './table-layout.ts';
import type { TableRow } from './table-rows.ts';

const nonEmptyTexts = ({ cells }: TableRow): string[] => cells.map((cell) => cell.trim()).filter(Boolean);
const isNumber = (text: string): boolean => /^\s*[\d.,]+\s*$/.test(text);

/** The position that a spreadsheet's row number or column letters stand for, such as 28 for `AB`. Otherwise NaN. */
function ordinalOf(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  if (!/^[A-Z]{1,2}$/.test(text)) return Number.NaN;
  return [...text].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 'A'.charCodeAt(0) + 1, 0);
}

/** Whether the texts are consecutive, such as `1, 2, 3` or `A, B, C`. */
function areConsecutive(texts: readonly string[]): boolean {
  const ordinals = texts.map(ordinalOf);
  return (
    ordinals.length > 1 && ordinals.every((ordinal, index) => ordinal === (ordinals[0] as number) + index)
  );
}

/** Strips any titles and column numbers above the grid, and row numbers at its left. It throws if the rest is no grid. */
function terrainRowsOf(
  sheet: readonly TableRow[],
  isTerrain: (text: string) => boolean,
  { onWarning }: WarningOptions,
): TableRow[] {
  const rows = [...sheet];
  const skipTopRow = (what: string): void => {
    const row = rows.shift() as TableRow;
    onWarning?.(`Line ${row.line}, ${quote(nonEmptyTexts(row).join(' '))}, was taken for ${what}.`);
  };
  const top = (): string[] => nonEmptyTexts(rows[0] as TableRow);
  const hasSeveralColumns = rows.some((row) => nonEmptyTexts(row).length > 1);
  while (hasSeveralColumns && top().length === 1 && !top().some(isTerrain)) skipTopRow('a title');
  if (rows.length > 1 && areConsecutive(top())) skipTopRow('the numbers of the columns');

  const leftEdge = rows.map(({ cells }) => cells[0]?.trim() ?? '');
  const isNumbered = areConsecutive(leftEdge) && isNumber(leftEdge[0] as string);
  const terrainRows = isNumbered ? rows.map((row) => ({ ...row, cells: row.cells.slice(1) })) : rows;
  const hasKnownTerrain = terrainRows.some((row) => nonEmptyTexts(row).some(isTerrain));
  const mayBeCustomTerrains = hasSeveralColumns && !terrainRows.some(({ cells }) => cells.some(isNumber));
  if (hasKnownTerrain || mayBeCustomTerrains) return terrainRows;
  return refuseTable(
    'The table has no header that we know, such as column,row,terrain or hex,name, and is no grid of terrain names',
    (sheet[0] as TableRow).line,
  );
}

export interface GridImport {
  staged: StagedTiles;
  locator: RowLocator;
  faults: RowFaults;
  /** The terrain names of the `onto` map. */
  mapTerrains: readonly string[];
}

/** Stages a tile for each table cell that is not empty. */
export function importGrid(
  sheet: readonly TableRow[],
  { staged, locator, faults, mapTerrains }: GridImport,
  options: WarningOptions,
): void {
  const known = new Set([...mapTerrains, 'Blank', ...TERRAIN_NAMES].map((name) => folded(plainName(name))));
  const isTerrain = (text: string): boolean => known.has(folded(plainName(text)));
  const paint = (name: string, cell: Cell): void => {
    if (/\d/.test(name) && !/\p{L}/u.test(name))
      throw new RowFault(
        `${quote(name)} is not a terrain. A list of cells needs a header, such as column,row,terrain`,
      );
    staged.set(locator.requireOnMap(cell), { terrain: staged.terrainIndex(name) });
  };
  let row = 0;
  for (const { cells: texts, line, emptyRowsAbove } of terrainRowsOf(sheet, isTerrain, options)) {
    row += emptyRowsAbove;
    if (emptyRowsAbove > 0)
      options.onWarning?.(
        `Above line ${line}, ${counted(emptyRowsAbove, 'row')} of empty cells stayed in the map, unpainted.`,
      );
    faults.attempt(line, () => {
      for (const [column, name] of texts.map(readCell).entries())
        if (name !== '') paint(name, { column, row });
    });
    row++;
  }
}
