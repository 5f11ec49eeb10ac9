/** The outline and the sides of a cell in a drawing, and the grid. */

import type { Point } from '../../map/schema/values.ts';
import type { Cell, Orientation } from '../../map/space/geometry.ts';
import type { Frame } from '../frame.ts';
import { formatPoint } from '../path-data.ts';
import type { Box, Pen, Steps, Style } from '../pen.ts';

/** The longer side of a cell, in the units of a drawing. */
export const CELL_SIZE = 60;

/** Relative paths from the centre. Each is a little too large, which hides the seams that anti-aliasing leaves. */
export const CELL_FILLS: Record<Orientation, string> = {
  COLUMNS: 'm-30.6 0l15.3-26.5h30.6l15.3 26.5-15.3 26.5h-30.6z',
  ROWS: 'm0-30.6l26.5 15.3v30.6l-26.5 15.3-26.5-15.3v-30.6z',
  SQUARE: 'm-30.5-30.5h61v61h-61z',
};

/** Clockwise, each as `x y` from the centre. */
const CORNERS: Record<Orientation, string> = {
  COLUMNS: '-30 0, -15 -26, 15 -26, 30 0, 15 26, -15 26',
  ROWS: '0 -30, 26 -15, 26 15, 0 30, -26 15, -26 -15',
  SQUARE: '-30 -30, 30 -30, 30 30, -30 30',
};

function cornersOf(orientation: Orientation): Point[] {
  return CORNERS[orientation].split(', ').map((corner) => {
    const [x = 0, y = 0] = corner.split(' ').map(Number);
    return { x, y };
  });
}

/** A relative path from the centre to the first corner, and then along the others. */
function through(corners: readonly Point[]): string {
  const steps = corners.map(({ x, y }, index) => {
    const from = corners[index - 1];
    return from ? `l${formatPoint({ x: x - from.x, y: y - from.y })}` : `m${formatPoint({ x, y })}`;
  });
  return steps.join('');
}

export function cellOutline(orientation: Orientation): string {
  return `${through(cornersOf(orientation))}z`;
}

/** One side of a cell: its relative path from the centre, and the step to the cell beyond it. */
export interface Side extends Cell {
  path: string;
}

/** Gives the sides of any cell of a frame, in the order of its corners. */
export function sidesIn({ geometry, scale }: Frame): (column: number, row: number) => Side[] {
  const corners = cornersOf(geometry.orientation);
  const [even, odd] = [2, 3].map((line) => {
    const center = geometry.cellToPoint(line, line);
    return corners.map((from, index) => {
      const to = corners[(index + 1) % corners.length] as Point;
      const beyond = geometry.pointToCell(
        center.x + (from.x + to.x) / scale.x,
        center.y + (from.y + to.y) / scale.y,
      );
      return { path: through([from, to]), column: beyond.column - line, row: beyond.row - line };
    });
  }) as [Side[], Side[]];
  return (column, row) => ((geometry.orientation === 'ROWS' ? row : column) % 2 === 0 ? even : odd);
}

/** Each cell draws half of its sides, and its neighbours the rest, so that no faint line is drawn twice. */
export function* drawGrid(pen: Pen, frame: Frame, view: Box, style: Style): Steps {
  const corners = cornersOf(frame.geometry.orientation);
  const half = corners.length / 2;
  const ownSides = through(corners.slice(0, half + 1));
  const sidesOf = sidesIn(frame);
  const { columns, rows } = frame.cellsIn(view);
  for (let column = columns.from; column < columns.to; column++) {
    const centers: Point[] = [];
    let rim = '';
    for (let row = rows.from; row < rows.to; row++) {
      const center = frame.centerOf(column, row);
      centers.push(center);
      for (const side of sidesOf(column, row).slice(half)) {
        if (!frame.shows(column + side.column, row + side.row)) rim += `M${formatPoint(center)}${side.path}`;
      }
    }
    pen.stamp(ownSides, centers, style);
    if (rim) pen.path(rim, style);
    yield;
  }
}
