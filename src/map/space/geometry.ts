import { WxxError } from '../../core/error.ts';
import { quote } from '../../core/wording.ts';
import type { Point } from '../schema/values.ts';

export const ORIENTATIONS = ['COLUMNS', 'ROWS', 'SQUARE'] as const;
export type Orientation = (typeof ORIENTATIONS)[number];

export interface Cell {
  column: number;
  row: number;
}

/** The width and height of a cell, whatever the zoom. */
export const CELL = 300;
export const HALF = 150;
/** From one line of hexes to the next, which interlocks with it. */
const STEP = 225;

export function orientationOf(hexOrientation = 'COLUMNS'): Orientation {
  const orientation = ORIENTATIONS.find((known) => known === hexOrientation);
  if (orientation) return orientation;
  throw new WxxError(
    'NOT_IMPLEMENTED',
    `The geometry of the orientation ${quote(hexOrientation)} is not known`,
  );
}

/** The line of hexes at a point. `across` counts lines, and `along` runs within one. */
function hexLine(across: number, along: number): number {
  const line = Math.floor(across / STEP);
  const fromMiddle = Math.abs(along - HALF * (line & 1) - CELL * hexPlace(line, along) - HALF);
  return across - line * STEP < fromMiddle / 2 ? line - 1 : line;
}

function hexPlace(line: number, along: number): number {
  return Math.floor((along - HALF * (line & 1)) / CELL);
}

/**
 * Where the cells of a map are. Odd columns sit lower in `COLUMNS`, and odd rows further right in `ROWS`.
 *
 * @example
 * assert.deepEqual(new Geometry('COLUMNS', 8, 6).cellToPoint(1, 0), { x: 375, y: 300 });
 */
export class Geometry {
  readonly orientation: Orientation;
  readonly columns: number;
  readonly rows: number;
  /** The size of the box around all cells. */
  readonly width: number;
  readonly height: number;

  constructor(orientation: Orientation, columns: number, rows: number) {
    this.orientation = orientationOf(orientation);
    this.columns = columns;
    this.rows = rows;
    const across = (lines: number): number => STEP * lines + CELL - STEP;
    const along = (cells: number, lines: number): number =>
      CELL * cells + (lines > 1 && orientation !== 'SQUARE' ? HALF : 0);
    this.width = orientation === 'COLUMNS' ? across(columns) : along(columns, rows);
    this.height = orientation === 'ROWS' ? across(rows) : along(rows, columns);
  }

  contains(column: number, row: number): boolean {
    return column >= 0 && column < this.columns && row >= 0 && row < this.rows;
  }

  /** The centre of a cell. */
  cellToPoint(column: number, row: number): Point {
    switch (this.orientation) {
      case 'COLUMNS':
        return { x: HALF + STEP * column, y: HALF + CELL * row + HALF * (column & 1) };
      case 'ROWS':
        return { x: HALF + CELL * column + HALF * (row & 1), y: HALF + STEP * row };
      case 'SQUARE':
        return { x: HALF + CELL * column, y: HALF + CELL * row };
    }
  }

  /** How far it is from the first cell to this one. */
  offsetTo(column: number, row: number): Point {
    const { x, y } = this.cellToPoint(column, row);
    return { x: x - HALF, y: y - HALF };
  }

  /** The cell that holds a point. It may be off the map; `contains` tells. */
  pointToCell(x: number, y: number): Cell {
    if (this.orientation === 'SQUARE') return { column: Math.floor(x / CELL), row: Math.floor(y / CELL) };
    if (this.orientation === 'COLUMNS') {
      const column = hexLine(x, y);
      return { column, row: hexPlace(column, y) };
    }
    const row = hexLine(y, x);
    return { column: hexPlace(row, x), row };
  }

  /** The cells on the map that share an edge with this one. */
  neighbors(column: number, row: number): Cell[] {
    const cells = [-1, 1].flatMap((step) => {
      const straight = [
        { column: column + step, row },
        { column, row: row + step },
      ];
      if (this.orientation === 'COLUMNS')
        straight.push({ column: column + step, row: row + (column & 1 ? 1 : -1) });
      if (this.orientation === 'ROWS')
        straight.push({ column: column + (row & 1 ? 1 : -1), row: row + step });
      return straight;
    });
    return cells.filter((cell) => this.contains(cell.column, cell.row));
  }
}
