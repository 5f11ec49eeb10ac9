import { WxxError } from '../core/error.ts';
import { wholeNumber } from '../core/options.ts';
import type { Point } from '../map/schema/values.ts';
import { CELL, type Cell, type Geometry, HALF } from '../map/space/geometry.ts';

/** A block of cells: its first cell, and its size. */
export interface Region extends Cell {
  columns: number;
  rows: number;
}

export interface RenderOptions {
  /** Draw only this part of the map. */
  region?: Region;
  /** Draw the edges of the cells. */
  grid?: boolean;
}

export function checkRegion(region: Region | undefined): void {
  if (region === undefined) return;
  for (const field of ['column', 'row'] as const) wholeNumber(`The region's ${field}`, region[field], 0);
  for (const field of ['columns', 'rows'] as const) wholeNumber(`The region's ${field}`, region[field], 1);
}

/** Reads `COLUMN,ROW,COLUMNS,ROWS`. */
export function parseRegion(text: string): Region {
  const [column, row, columns, rows] = /^\d+,\d+,\d+,\d+$/.test(text) ? text.split(',').map(Number) : [];
  if (rows === undefined)
    throw new WxxError('INVALID_ARGUMENT', 'A region is COLUMN,ROW,COLUMNS,ROWS, such as 0,0,20,15');
  const region = { column, row, columns, rows } as Region;
  checkRegion(region);
  return region;
}

export function nothingToDraw(): WxxError {
  return new WxxError('TILE_COUNT_MISMATCH', 'The map has no tiles to draw');
}

/** A regular hex is 52 across its flats where it is 60 across its points. The format stretches both to 300. */
const FLATS = 52 / 60;

/** The part of a map that a picture shows, and how its units become the picture's. */
export class Frame implements Region {
  readonly geometry: Geometry;
  readonly column: number;
  readonly row: number;
  readonly columns: number;
  readonly rows: number;
  readonly width: number;
  readonly height: number;
  /** Picture units in one map unit. */
  readonly scale: Point;
  /** The map position of the top-left corner. */
  readonly origin: Point;

  /** `size` is the longer side of a cell in the picture. */
  constructor(geometry: Geometry, region: Region | undefined, size: number) {
    if (geometry.columns * geometry.rows === 0) throw nothingToDraw();
    const { column, row, columns, rows } = region ?? { ...geometry, column: 0, row: 0 };
    if (!geometry.contains(column, row)) {
      const reason = `The region starts at ${column},${row}, outside the ${geometry.columns} x ${geometry.rows} map`;
      throw new WxxError('INVALID_ARGUMENT', reason);
    }
    this.geometry = geometry;
    this.column = column;
    this.row = row;
    this.columns = Math.min(columns, geometry.columns - column);
    this.rows = Math.min(rows, geometry.rows - row);
    const { orientation } = geometry;
    this.scale = {
      x: (size / CELL) * (orientation === 'ROWS' ? FLATS : 1),
      y: (size / CELL) * (orientation === 'COLUMNS' ? FLATS : 1),
    };
    // The two outer lines of cells on each side decide the box, since every other one is staggered.
    const outer = (first: number, count: number): number[] =>
      [0, 1, count - 2, count - 1].filter((step) => step >= 0 && step < count).map((step) => first + step);
    const centers = outer(column, this.columns).flatMap((c) =>
      outer(row, this.rows).map((r) => geometry.cellToPoint(c, r)),
    );
    const [xs, ys] = [centers.map(({ x }) => x), centers.map(({ y }) => y)];
    this.origin = { x: Math.min(...xs) - HALF, y: Math.min(...ys) - HALF };
    this.width = Math.round((Math.max(...xs) + HALF - this.origin.x) * this.scale.x) || 1;
    this.height = Math.round((Math.max(...ys) + HALF - this.origin.y) * this.scale.y) || 1;
  }

  shows(column: number, row: number): boolean {
    return (
      column >= this.column &&
      column < this.column + this.columns &&
      row >= this.row &&
      row < this.row + this.rows
    );
  }

  toPicture({ x, y }: Point): Point {
    return { x: (x - this.origin.x) * this.scale.x, y: (y - this.origin.y) * this.scale.y };
  }

  centerOf(column: number, row: number): Point {
    return this.toPicture(this.geometry.cellToPoint(column, row));
  }
}
