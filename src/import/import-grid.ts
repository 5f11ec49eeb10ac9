import type { WarningOptions } from '../core/error.ts';
import { folded } from '../core/nearest.ts';
import { counted, quote } from '../core/wording.ts';
import { readCell } from '../formats/csv/cells.ts';
import { TERRAIN_NAMES } from '../map/schema/built-in-names.ts';
import { plainName } from '../map/schema/names.ts';
import type { Cell } from '../map/space/geometry.ts';
import type { RowCells } from './row-cells.ts';
import type { StagedTiles } from './staged-tiles.ts';
import { refuseTable } from './table-layout.ts';
import type { TableRow } from './table-rows.ts';
import { RowFault, type RowFaults } from './table-values.ts';

const filledIn = ({ cells }: TableRow): string[] => cells.map((cell) => cell.trim()).filter(Boolean);
const isNumber = (text: string): boolean => /^\s*[\d.,]+\s*$/.test(text);

/** The place of a spreadsheet's row or column, by its number or its letters, such as 28 for `AB`. */
function ordinalOf(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  if (!/^[A-Z]{1,2}$/.test(text)) return Number.NaN;
  return [...text].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 'A'.charCodeAt(0) + 1, 0);
}

/** Whether texts count up by one, as those along a spreadsheet's edge do. */
function countUp(texts: readonly string[]): boolean {
  const ordinals = texts.map(ordinalOf);
  return (
    ordinals.length > 1 && ordinals.every((ordinal, index) => ordinal === (ordinals[0] as number) + index)
  );
}

/** The rows of the painting itself: without titles above it, and without numbers along its top and left edges. */
function paintingIn(
  sheet: readonly TableRow[],
  isTerrain: (text: string) => boolean,
  { onWarning }: WarningOptions,
): TableRow[] {
  const rows = [...sheet];
  const passOver = (what: string): void => {
    const row = rows.shift() as TableRow;
    onWarning?.(`Line ${row.line}, ${quote(filledIn(row).join(' '))}, was taken for ${what}.`);
  };
  const top = (): string[] => filledIn(rows[0] as TableRow);
  const isWide = rows.some((row) => filledIn(row).length > 1);
  while (isWide && top().length === 1 && !top().some(isTerrain)) passOver('a title');
  if (rows.length > 1 && countUp(top())) passOver('the numbers of the columns');

  const leftEdge = rows.map(({ cells }) => cells[0]?.trim() ?? '');
  const isNumbered = countUp(leftEdge) && isNumber(leftEdge[0] as string);
  const painting = isNumbered ? rows.map((row) => ({ ...row, cells: row.cells.slice(1) })) : rows;
  const hasKnownTerrain = painting.some((row) => filledIn(row).some(isTerrain));
  const mayBeOwnTerrains = isWide && !painting.some(({ cells }) => cells.some(isNumber));
  if (hasKnownTerrain || mayBeOwnTerrains) return painting;
  return refuseTable(
    'The table has no header that we know, such as column,row,terrain or hex,name, and is no grid of terrain names',
    (sheet[0] as TableRow).line,
  );
}

export interface GridImport {
  staged: StagedTiles;
  cells: RowCells;
  faults: RowFaults;
  /** The terrains of the map that is painted on. */
  ownTerrains: readonly string[];
}

/** Reads a sheet with a terrain's name in each cell. */
export function importGrid(
  sheet: readonly TableRow[],
  { staged, cells, faults, ownTerrains }: GridImport,
  options: WarningOptions,
): void {
  const known = new Set([...ownTerrains, 'Blank', ...TERRAIN_NAMES].map((name) => folded(plainName(name))));
  const isTerrain = (text: string): boolean => known.has(folded(plainName(text)));
  const paint = (name: string, cell: Cell): void => {
    if (/\d/.test(name) && !/\p{L}/u.test(name))
      throw new RowFault(
        `${quote(name)} is not a terrain. A list of cells needs a header, such as column,row,terrain`,
      );
    staged.set(cells.checked(cell), { terrain: staged.indexOf(name) });
  };
  let row = 0;
  for (const { cells: texts, line, emptyBefore } of paintingIn(sheet, isTerrain, options)) {
    row += emptyBefore;
    if (emptyBefore > 0)
      options.onWarning?.(
        `Above line ${line}, ${counted(emptyBefore, 'row')} of empty cells stayed in the map, unpainted.`,
      );
    faults.attempt(line, () => {
      for (const [column, name] of texts.map(readCell).entries())
        if (name !== '') paint(name, { column, row });
    });
    row++;
  }
}
