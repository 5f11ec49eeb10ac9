import { type WarningOptions, WxxError } from '../core/error.ts';
import type { LevelOptions } from '../map/context/chosen-level.ts';
import type { Point } from '../map/schema/values.ts';
import { CELL, type Cell, type Geometry, HALF, type Region } from '../map/space/geometry.ts';
import type { Box } from './pen.ts';
import type { TabletopSettings } from './tabletop.ts';

export interface RenderOptions extends LevelOptions, WarningOptions {
  /** Draw only this part of the map. */
  region?: Region;
  /** Draw the edges of the cells. */
  grid?: boolean;
  /** Draw GM-only tiles as fog. It hides nothing else, so put a `PlayerStream` with `markFog` first. */
  fog?: boolean;
  /** Draw regular cells with no margin, `scale` pixels from flat side to flat side, for a virtual tabletop. */
  tabletop?: boolean;
  /** Is told how to set the grid in each virtual tabletop, once the size is known. */
  onTabletop?: (settings: TabletopSettings) => void;
}

/** A range of columns or rows. `to` is one past the last. */
export interface Span {
  from: number;
  to: number;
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

  /** The short side of a cell in the picture. Sizes of text, lines and markers are fractions of it. */
  readonly unit: number;

  /** `size` is the longer side of a cell in the picture, or with `tabletop` the shorter one. */
  constructor(geometry: Geometry, region: Region | undefined, size: number, tabletop = false) {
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
    const flats = orientation === 'SQUARE' ? 1 : tabletop ? Math.sqrt(3) / 2 : FLATS;
    const [long, short] = tabletop
      ? [size / flats / CELL, size / CELL]
      : [size / CELL, (size / CELL) * flats];
    this.scale = orientation === 'ROWS' ? { x: short, y: long } : { x: long, y: short };
    this.unit = short * CELL;
    // Every second column or row of hexes is staggered, so the two outermost on each side decide the box.
    const outer = (first: number, count: number): number[] =>
      [0, 1, count - 2, count - 1].filter((step) => step >= 0 && step < count).map((step) => first + step);
    const centers = outer(column, this.columns).flatMap((c) =>
      outer(row, this.rows).map((r) => geometry.cellToPoint(c, r)),
    );
    const [xs, ys] = [centers.map(({ x }) => x), centers.map(({ y }) => y)];
    this.origin = { x: Math.min(...xs) - HALF, y: Math.min(...ys) - HALF };
    const pixels = (length: number): number =>
      (tabletop ? Math.ceil(length - 1e-6) : Math.round(length)) || 1;
    // A tabletop expects the half cell of the stagger even where there is only one line of hexes.
    const [spareX, spareY] = [
      orientation === 'ROWS' && this.rows === 1,
      orientation === 'COLUMNS' && this.columns === 1,
    ].map((lone) => (tabletop && lone ? HALF : 0)) as [number, number];
    this.width = pixels((Math.max(...xs) + HALF + spareX - this.origin.x) * this.scale.x);
    this.height = pixels((Math.max(...ys) + HALF + spareY - this.origin.y) * this.scale.y);
  }

  get box(): Box {
    return { left: 0, top: 0, right: this.width, bottom: this.height };
  }

  /** The cells that may leave a mark in a part of the picture. */
  cellsIn({ left, top, right, bottom }: Box): { columns: Span; rows: Span } {
    const [first, last] = [this.cellAt({ x: left, y: top }), this.cellAt({ x: right, y: bottom })];
    const span = (axis: keyof Cell, count: number): Span => ({
      from: Math.max(this[axis], first[axis] - 1),
      to: Math.min(this[axis] + count, last[axis] + 2),
    });
    return { columns: span('column', this.columns), rows: span('row', this.rows) };
  }

  /** The cell at a point of the picture. */
  cellAt({ x, y }: Point): Cell {
    return this.geometry.pointToCell(this.origin.x + x / this.scale.x, this.origin.y + y / this.scale.y);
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

/** The options that every kind of picture takes. */
export const PICTURE_OPTIONS = ['region', 'grid', 'fog', 'tabletop', 'onTabletop', 'level', 'scale'] as const;
