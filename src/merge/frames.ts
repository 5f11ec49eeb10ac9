/**
 * A frame is the rectangle of cells that a map covers. Every frame and position during a merge is in the coordinates of
 * our map, so ours starts at 0,0, and a map that has more columns at its left starts at a negative one.
 */

import { counted } from '../core/wording.ts';
import type { Cell, Region } from '../map/space/geometry.ts';
import { eachVersion, refusal, type Versions, whoChanged } from './three-way.ts';

/** `right` and `bottom` are the first column and row beyond the frame. */
type Edges = Record<'left' | 'top' | 'right' | 'bottom', number>;
const EDGES = ['left', 'top', 'right', 'bottom'] as const;
export type FrameEdge = (typeof EDGES)[number];

const edgesOf = ({ column, row, columns, rows }: Region): Edges => ({
  left: column,
  top: row,
  right: column + columns,
  bottom: row + rows,
});
const regionOf = ({ left, top, right, bottom }: Edges): Region => ({
  column: left,
  row: top,
  columns: right - left,
  rows: bottom - top,
});

/** 1 if a larger value of this edge makes the frame larger, and -1 if smaller. */
const outward = (edge: FrameEdge): number => (edge === 'right' || edge === 'bottom' ? 1 : -1);
const outermost = (edge: FrameEdge, ...values: number[]): number =>
  outward(edge) > 0 ? Math.max(...values) : Math.min(...values);
const eachEdge = (value: (edge: FrameEdge) => number): Region =>
  regionOf({ left: value('left'), top: value('top'), right: value('right'), bottom: value('bottom') });

export function isSameFrame(a: Region, b: Region): boolean {
  return a.column === b.column && a.row === b.row && a.columns === b.columns && a.rows === b.rows;
}

export function haveSameFrame({ base, ours, theirs }: Versions<Region>): boolean {
  return isSameFrame(base, ours) && isSameFrame(base, theirs);
}

export function isInFrame(frame: Region, column: number, row: number): boolean {
  return (
    column >= frame.column &&
    column < frame.column + frame.columns &&
    row >= frame.row &&
    row < frame.row + frame.rows
  );
}

/** The smallest frame that holds them all. */
export function frameAround(frames: readonly Region[]): Region {
  return eachEdge((edge) => outermost(edge, ...frames.map((frame) => edgesOf(frame)[edge])));
}

/** Each edge is merged by itself. If both sides added at one edge, the result has the larger addition. */
export function mergeFrames(frames: Versions<Region>): Region {
  const merged = eachEdge((edge) => {
    const at = eachVersion(frames, (frame) => edgesOf(frame)[edge]);
    const changer = whoChanged(at);
    if (changer !== 'clash') return changer === 'theirs' ? at.theirs : at.ours;
    const growth = eachVersion(at, (value) => outward(edge) * (value - at.base));
    if (growth.ours > 0 && growth.theirs > 0) return outermost(edge, at.ours, at.theirs);
    const did = (cells: number): string =>
      `${cells > 0 ? 'added' : 'cut'} ${counted(Math.abs(cells), edge === 'left' || edge === 'right' ? 'column' : 'row')}`;
    throw refusal(
      `The two resizes do not go together: at the ${edge}, ours ${did(growth.ours)} and theirs ${did(growth.theirs)}. Resize one of them to match`,
    );
  });
  if (merged.columns > 0 && merged.rows > 0) return merged;
  if (isSameFrame(frames.ours, frames.theirs)) return frames.ours;
  throw refusal('The two sides cropped the map to parts that do not overlap');
}

/** The leftmost, rightmost, top and bottom cell of those that it is given. */
export class Extremes {
  readonly #farthest: Partial<Record<FrameEdge, Cell>> = {};

  add(column: number, row: number): void {
    const far = this.#farthest;
    if (!far.left || column < far.left.column) far.left = { column, row };
    if (!far.right || column > far.right.column) far.right = { column, row };
    if (!far.top || row < far.top.row) far.top = { column, row };
    if (!far.bottom || row > far.bottom.row) far.bottom = { column, row };
  }

  addAll(other: Extremes): void {
    for (const { column, row } of Object.values(other.#farthest)) this.add(column, row);
  }

  /** Each edge of a frame that a cell lies beyond, with the cell that lies farthest beyond it. */
  beyond(frame: Region): [FrameEdge, Cell][] {
    const edges = edgesOf(frame);
    return EDGES.flatMap((edge): [FrameEdge, Cell][] => {
      const cell = this.#farthest[edge];
      const own = cell && edgesOf({ ...cell, columns: 1, rows: 1 })[edge];
      return cell && outermost(edge, own as number, edges[edge]) !== edges[edge] ? [[edge, cell]] : [];
    });
  }
}

/** A frame with some of its edges put back to those of another. */
export function withEdgesOf(frame: Region, other: Region, edges: readonly FrameEdge[]): Region {
  return eachEdge((edge) => edgesOf(edges.includes(edge) ? other : frame)[edge]);
}
