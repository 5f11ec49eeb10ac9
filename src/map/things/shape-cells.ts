/** The cells that a shape is in: those that its line passes through, and those whose centre its fill covers. */

import type { Shape } from '../schema/records.ts';
import type { Point } from '../schema/values.ts';
import { CELL, type Cell, compareCells, type Geometry, HALF } from '../space/geometry.ts';
import { flattened, isFilled, subpathsOf } from './outline.ts';

interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** A line that cuts less than this off a corner, of a cell's 300 units, may miss the cell. */
const PRECISION = 1;

/** The cells on the map, by column and then by row. */
export function cellsOfShape(shape: Shape, geometry: Geometry): Cell[] {
  const found = new Set<number>();
  const whole = { left: 0, top: 0, right: geometry.width, bottom: geometry.height };
  visitCells(shape, geometry, whole, ({ column, row }) => {
    if (geometry.contains(column, row)) found.add(column * geometry.rows + row);
  });
  return Array.from(Float64Array.from(found).sort(), (at) => ({
    column: Math.floor(at / geometry.rows),
    row: at % geometry.rows,
  }));
}

/** Whether `cellsOfShape` has a cell, at the cost of looking only there. */
export function touchesCell(shape: Shape, geometry: Geometry, cell: Cell): boolean {
  const { x, y } = geometry.cellToPoint(cell.column, cell.row);
  const window = { left: x - HALF, top: y - HALF, right: x + HALF, bottom: y + HALF };
  let touches = false;
  visitCells(shape, geometry, window, (found) => {
    touches ||= compareCells(found, cell) === 0;
  });
  return touches;
}

/** Visits at least the shape's cells in a window, some of them more than once. */
function visitCells(shape: Shape, geometry: Geometry, window: Box, visit: (cell: Cell) => void): void {
  const box = overlapOf(boxOf(shape), window);
  if (!box) return;
  const lines = subpathsOf(shape).map(flattened);

  // A cell is convex, so a line that starts and ends in one stays in it. Any other is halved.
  function walk(a: Point, b: Point): void {
    if (Math.max(a.x, b.x) < window.left || Math.min(a.x, b.x) > window.right) return;
    if (Math.max(a.y, b.y) < window.top || Math.min(a.y, b.y) > window.bottom) return;
    const [from, to] = [geometry.pointToCell(a.x, a.y), geometry.pointToCell(b.x, b.y)];
    if (compareCells(from, to) !== 0 && Math.hypot(b.x - a.x, b.y - a.y) > PRECISION) {
      const middle = { x: a.x / 2 + b.x / 2, y: a.y / 2 + b.y / 2 };
      walk(a, middle);
      walk(middle, b);
    } else {
      visit(from);
      visit(to);
    }
  }
  for (const line of lines) {
    line.forEach((to, index) => {
      const from = line[index - 1];
      if (from && [from.x, from.y, to.x, to.y].every(Number.isFinite)) walk(from, to);
    });
  }
  if (!isFilled(shape)) return;
  for (const cell of cellsAround(box, geometry)) {
    const winding = windingAt(geometry.cellToPoint(cell.column, cell.row), lines);
    if (shape.fillRule === 'EVEN_ODD' ? winding % 2 !== 0 : winding !== 0) visit(cell);
  }
}

/** It makes no object for a point, since a search of one cell asks this of every shape on the map. */
function boxOf({ points = [] }: Shape): Box {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const point of points) {
    widen(box, point.x, point.y);
    if (point.type !== 'c') continue;
    widen(box, point.cx1 ?? point.x, point.cy1 ?? point.y);
    widen(box, point.cx2 ?? point.x, point.cy2 ?? point.y);
  }
  return box;
}

function widen(box: Box, x = Number.NaN, y = Number.NaN): void {
  if (x < box.left) box.left = x;
  if (x > box.right) box.right = x;
  if (y < box.top) box.top = y;
  if (y > box.bottom) box.bottom = y;
}

function overlapOf(a: Box, b: Box): Box | undefined {
  if (a.right < b.left || a.left > b.right || a.bottom < b.top || a.top > b.bottom) return undefined;
  return {
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  };
}

/** At least the cells whose centres are in a box. */
function* cellsAround(box: Box, geometry: Geometry): Generator<Cell> {
  const first = geometry.pointToCell(box.left - CELL, box.top - CELL);
  const last = geometry.pointToCell(box.right + CELL, box.bottom + CELL);
  for (let column = first.column; column <= last.column; column++) {
    for (let row = first.row; row <= last.row; row++) yield { column, row };
  }
}

/** How often the rings run round a point, with one direction counted against the other. */
function windingAt({ x, y }: Point, rings: readonly Point[][]): number {
  let winding = 0;
  for (const ring of rings) {
    let a = ring.at(-1) as Point;
    for (const b of ring) {
      const crosses = a.y > y !== b.y > y && x < a.x + ((y - a.y) / (b.y - a.y)) * (b.x - a.x);
      if (crosses) winding += b.y > a.y ? 1 : -1;
      a = b;
    }
  }
  return winding;
}
