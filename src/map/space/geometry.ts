import { WxxError } from '../../core/error.ts';
import { wholeNumber } from '../../core/options.ts';
import { quote } from '../../core/wording.ts';
import type { Point } from '../schema/values.ts';

export const ORIENTATIONS = ['COLUMNS', 'ROWS', 'SQUARE'] as const;
export type Orientation = (typeof ORIENTATIONS)[number];

export interface Cell {
  column: number;
  row: number;
}

/** A block of cells: its first cell, and its size. */
export interface Region extends Cell {
  columns: number;
  rows: number;
}

/**
 * A cell, a point within one, or a column and a row. A method that takes these has the two numbers as its last
 * overload too, since that is the one that `bind` and `Parameters` see.
 */
export type CellArguments = [cell: Cell | Point] | [column: number, row: number];

/** The width and height of a cell, whatever the zoom. */
export const CELL = 300;
export const HALF = 150;
/** From one line of hexes to the next, which interlocks with it. */
const STEP = 225;

const FLAT_TOPPED: [number, number][] = [
  [-150, 0],
  [-75, -150],
  [75, -150],
  [150, 0],
  [75, 150],
  [-75, 150],
];
const CORNERS: Record<Orientation, [number, number][]> = {
  COLUMNS: FLAT_TOPPED,
  ROWS: /* @__PURE__ */ FLAT_TOPPED.map(([x, y]) => [-y, x]),
  SQUARE: [
    [-150, -150],
    [150, -150],
    [150, 150],
    [-150, 150],
  ],
};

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

function refusePlace(first: unknown, second: unknown): never {
  const got = second === undefined ? quote(first) : `${quote(first)} and ${quote(second)}`;
  throw new WxxError(
    'INVALID_ARGUMENT',
    `Expected a cell { column, row }, a point { x, y } or two numbers, but got ${got}`,
  );
}

const isPoint = (a: unknown, b: unknown): boolean =>
  typeof a === 'number' && typeof b === 'number' && !Number.isNaN(a + b);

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

  contains(...place: CellArguments): boolean;
  contains(column: number, row: number): boolean;
  contains(...place: CellArguments): boolean {
    const { column, row } = this.#cellOf(place[0], place[1]);
    return column >= 0 && column < this.columns && row >= 0 && row < this.rows;
  }

  /** The centre of a cell. */
  cellToPoint(...place: CellArguments): Point;
  cellToPoint(column: number, row: number): Point;
  cellToPoint(...place: CellArguments): Point {
    const { column, row } = this.#cellOf(place[0], place[1]);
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
  offsetTo(...place: CellArguments): Point;
  offsetTo(column: number, row: number): Point;
  offsetTo(...place: CellArguments): Point {
    const { x, y } = this.cellToPoint(...place);
    return { x: x - HALF, y: y - HALF };
  }

  /** The cell that holds a point. It may be off the map; `contains` tells. */
  pointToCell(...place: [point: Point | Cell] | [x: number, y: number]): Cell;
  pointToCell(x: number, y: number): Cell;
  pointToCell(...place: [point: Point | Cell] | [x: number, y: number]): Cell {
    const [x, y] = place;
    if (typeof x !== 'number') return this.#cellOf(x, y);
    if (typeof y !== 'number') refusePlace(x, y);
    if (this.orientation === 'SQUARE') return { column: Math.floor(x / CELL), row: Math.floor(y / CELL) };
    if (this.orientation === 'COLUMNS') {
      const column = hexLine(x, y);
      return { column, row: hexPlace(column, y) };
    }
    const row = hexLine(y, x);
    return { column: hexPlace(row, x), row };
  }

  /** The corners of a cell, clockwise on the map. */
  corners(...place: CellArguments): Point[];
  corners(column: number, row: number): Point[];
  corners(...place: CellArguments): Point[] {
    const { x, y } = this.cellToPoint(...place);
    return CORNERS[this.orientation].map(([dx, dy]) => ({ x: x + dx, y: y + dy }));
  }

  /** The cells on the map that share an edge with this one. */
  neighbors(...place: CellArguments): Cell[];
  neighbors(column: number, row: number): Cell[];
  neighbors(...place: CellArguments): Cell[] {
    const { column, row } = this.#cellOf(place[0], place[1]);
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

  /** The steps from one cell to another. On squares a diagonal is one step, as at most tables. */
  distance(from: Cell | Point, to: Cell | Point): number {
    const [a, b] = [this.#cellOf(from), this.#cellOf(to)];
    const [across, down] = [b.column - a.column, b.row - a.row];
    if (this.orientation === 'SQUARE') return Math.max(Math.abs(across), Math.abs(down));
    // With the stagger taken out, the two axes and their sum are the three directions of a hex grid.
    const [q, r] =
      this.orientation === 'COLUMNS'
        ? [across, down - ((b.column >> 1) - (a.column >> 1))]
        : [across - ((b.row >> 1) - (a.row >> 1)), down];
    return Math.max(Math.abs(q), Math.abs(r), Math.abs(q + r));
  }

  /** The cells on the map along a straight line, with both its ends. Each is one step from the last. */
  line(from: Cell | Point, to: Cell | Point): Cell[] {
    const steps = this.distance(from, to);
    const [a, b] = [this.cellToPoint(from), this.cellToPoint(to)];
    const cells: Cell[] = [];
    for (let step = 0; step <= steps; step++) {
      const share = step / (steps || 1);
      // A line along an edge has a cell on either side, and at the map's rim only one of them is there.
      const sides = [1e-4, -1e-4].map((nudge) =>
        this.pointToCell(a.x + (b.x - a.x) * share + nudge, a.y + (b.y - a.y) * share + nudge),
      );
      const cell = sides.find((side) => this.contains(side));
      if (cell) cells.push(cell);
    }
    return cells;
  }

  /** The cells on the map at exactly this distance, by column and then by row. */
  ring(center: Cell | Point, radius: number): Cell[] {
    return this.within(center, radius).filter((cell) => this.distance(center, cell) === radius);
  }

  /** The cells on the map at this distance or less, by column and then by row. */
  within(center: Cell | Point, radius: number): Cell[] {
    wholeNumber('radius', radius, 0);
    const middle = this.#cellOf(center);
    const [right, bottom] = [
      Math.min(this.columns - 1, middle.column + radius),
      Math.min(this.rows - 1, middle.row + radius),
    ];
    const cells: Cell[] = [];
    for (let column = Math.max(0, middle.column - radius); column <= right; column++) {
      for (let row = Math.max(0, middle.row - radius); row <= bottom; row++) {
        if (this.distance(middle, { column, row }) <= radius) cells.push({ column, row });
      }
    }
    return cells;
  }

  #cellOf(first: Cell | Point | number, second?: number): Cell {
    if (typeof first === 'number' && typeof second === 'number') return { column: first, row: second };
    const { column, row, x, y } = (
      typeof first === 'object' && second === undefined ? { ...first } : {}
    ) as Cell & Point;
    if (Number.isInteger(column) && Number.isInteger(row)) return { column, row };
    return isPoint(x, y) ? this.pointToCell(x, y) : refusePlace(first, second);
  }
}

/** The order of the file: by column, and then by row. */
export function compareCells(a: Cell, b: Cell): number {
  return a.column - b.column || a.row - b.row;
}

/** `column,row`, as the commands take it. */
export function cellName({ column, row }: Cell): string {
  return `${column},${row}`;
}

/** The size of a view level. */
export interface LevelSize {
  columns: number;
  rows: number;
}
