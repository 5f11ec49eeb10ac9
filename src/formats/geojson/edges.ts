/** Where the straight edges of rings touch or cross. */

import type { Point } from '../../map/schema/values.ts';
import { signedArea } from '../../map/things/outline.ts';

export interface Edge {
  from: Point;
  to: Point;
}

export const samePoint = (a: Point, b: Point): boolean => a.x === b.x && a.y === b.y;

export function edgesOf(ring: readonly Point[]): Edge[] {
  return ring.map((from, at) => ({ from, to: ring[(at + 1) % ring.length] as Point }));
}

/** Measured from a corner of its own, so that a sliver far from the origin keeps its sign. */
export function areaOf(ring: readonly Point[]): number {
  const origin = ring[0] as Point;
  return signedArea(ring.map(({ x, y }) => ({ x: x - origin.x, y: y - origin.y })));
}

/** A difference of two products is sure of its sign if it is more than this share of them. */
const ROUNDING = 1e-15;

/**
 * The side of an edge that a point is on: 1 for the inside of a ring with a positive area, -1 for the other, and 0
 * for its line. That is exact for whole numbers and halves. For others, a point that is too close to call is on the line.
 */
export function sideOf({ from, to }: Edge, point: Point): number {
  const [left, right] = [(to.x - from.x) * (point.y - from.y), (to.y - from.y) * (point.x - from.x)];
  if (samePoint(point, from) || samePoint(point, to)) return 0;
  if (Math.abs(left - right) > ROUNDING * (Math.abs(left) + Math.abs(right))) return Math.sign(left - right);
  const isExact = ({ x, y }: Point): boolean => Number.isSafeInteger(2 * x) && Number.isSafeInteger(2 * y);
  if (![from, to, point].every(isExact)) return 0;
  const span = (end: Point, axis: 'x' | 'y'): bigint => BigInt(2 * end[axis]) - BigInt(2 * from[axis]);
  return Math.sign(Number(span(to, 'x') * span(point, 'y') - span(to, 'y') * span(point, 'x')));
}

const least = ({ from, to }: Edge, axis: 'x' | 'y'): number => Math.min(from[axis], to[axis]);
const most = ({ from, to }: Edge, axis: 'x' | 'y'): number => Math.max(from[axis], to[axis]);

/** Whether a point is on an edge, and is neither of its ends. */
export function liesWithin(edge: Edge, point: Point): boolean {
  if (samePoint(point, edge.from) || samePoint(point, edge.to)) return false;
  const spans = (axis: 'x' | 'y'): boolean =>
    least(edge, axis) <= point[axis] && point[axis] <= most(edge, axis);
  return spans('x') && spans('y') && sideOf(edge, point) === 0;
}

/** Whether each edge has its ends on opposite sides of the other. */
export function cross(a: Edge, b: Edge): boolean {
  return sideOf(a, b.from) * sideOf(a, b.to) < 0 && sideOf(b, a.from) * sideOf(b, a.to) < 0;
}

/** The pairs of edges whose boxes overlap, found in one sweep from left to right. */
export function* closePairs(edges: readonly Edge[]): Generator<[Edge, Edge]> {
  let open: Edge[] = [];
  for (const edge of edges.toSorted((a, b) => least(a, 'x') - least(b, 'x'))) {
    open = open.filter((other) => most(other, 'x') >= least(edge, 'x'));
    for (const other of open)
      if (least(other, 'y') <= most(edge, 'y') && least(edge, 'y') <= most(other, 'y')) yield [other, edge];
    open.push(edge);
  }
}

export const keyOf = ({ x, y }: Point): string => `${x},${y}`;

/** Whether a ring neither crosses nor touches itself. */
export function isSimpleRing(ring: readonly Point[]): boolean {
  if (new Set(ring.map(keyOf)).size < ring.length) return false;
  const touches = (a: Edge, b: Edge): boolean => liesWithin(a, b.from) || liesWithin(a, b.to);
  for (const [a, b] of closePairs(edgesOf(ring)))
    if (cross(a, b) || touches(a, b) || touches(b, a)) return false;
  return true;
}
