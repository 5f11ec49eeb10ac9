import { WxxError } from '../../core/error.ts';
import { wholeNumber } from '../../core/options.ts';
import { isObject } from '../schema/values.ts';
import type { Cell, Region } from '../space/geometry.ts';
import type { CellFinder, CellName } from './cell-finder.ts';

/**
 * Some cells: one cell, a region, or a path as a list of cells. Text may be any of them: a cell's name,
 * `COLUMN,ROW,COLUMNS,ROWS`, `CORNER..CORNER`, `START>TURN>END`, or `all`.
 */
export type Area = CellName | Region | readonly CellName[];

/** An area with its text taken apart. */
export type ParsedArea = 'all' | { region: Region } | { corners: CellName[] } | { path: readonly CellName[] };

export function checkRegion(region: Region | undefined): void {
  if (region === undefined) return;
  for (const field of ['column', 'row'] as const) wholeNumber(`The region's ${field}`, region?.[field], 0);
  for (const field of ['columns', 'rows'] as const) wholeNumber(`The region's ${field}`, region[field], 1);
}

/** Reads `COLUMN,ROW,COLUMNS,ROWS`. */
export function parseRegion(text: string): Region {
  const [column, row, columns, rows] = /^\s*\d+(\s*,\s*\d+){3}\s*$/.test(text)
    ? text.split(',').map(Number)
    : [];
  if (rows === undefined)
    throw new WxxError('INVALID_ARGUMENT', 'A region is COLUMN,ROW,COLUMNS,ROWS, such as 0,0,20,15');
  const region = { column, row, columns, rows } as Region;
  checkRegion(region);
  return region;
}

export function parseArea(area: Area): ParsedArea {
  if (Array.isArray(area)) return { path: area };
  if (isObject(area) && 'columns' in area) {
    checkRegion(area as unknown as Region);
    return { region: area as unknown as Region };
  }
  if (typeof area !== 'string') return { path: [area as Cell] };
  if (area.trim().toLowerCase() === 'all') return 'all';
  const corners = /^(.*[^.])\.\.([^.].*)$/.exec(area)?.slice(1);
  if (corners) return { corners };
  if (/^[^>]+(>[^>]+)+$/.test(area)) return { path: area.split(/-?>/) };
  return area.split(',').length > 2 ? { region: parseRegion(area) } : { path: [area] };
}

export function namesIn(area: ParsedArea): readonly CellName[] {
  if (area === 'all' || 'region' in area) return [];
  return 'corners' in area ? area.corners : area.path;
}

/** The blocks of cells that make an area up. A path has one for each of its cells. */
export function regionsOf(area: ParsedArea, finder: CellFinder): Region[] {
  const { geometry } = finder.level;
  if (area === 'all') return [{ column: 0, row: 0, columns: geometry.columns, rows: geometry.rows }];
  if ('region' in area) {
    const { column, row } = finder.findOnMap(area.region);
    return [
      {
        column,
        row,
        columns: Math.min(area.region.columns, geometry.columns - column),
        rows: Math.min(area.region.rows, geometry.rows - row),
      },
    ];
  }
  const cells = namesIn(area).map((name) => finder.findOnMap(name));
  if ('corners' in area) {
    const [a, b] = cells as [Cell, Cell];
    return [
      {
        column: Math.min(a.column, b.column),
        row: Math.min(a.row, b.row),
        columns: Math.abs(a.column - b.column) + 1,
        rows: Math.abs(a.row - b.row) + 1,
      },
    ];
  }
  return cells
    .flatMap((cell, index) => geometry.line(cells[index - 1] ?? cell, cell))
    .map((cell) => ({ ...cell, columns: 1, rows: 1 }));
}
