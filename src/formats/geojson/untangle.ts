/**
 * Makes valid polygons of rings that cross, touch or hold each other. It is loaded only for such a shape.
 *
 * The rings are put on a fine grid and cut wherever they meet. The pieces that have fill on just one side are the
 * outline. Clipper does not serve here: its rings may touch themselves, and where corners lie on other edges, as they
 * do when snapped to cells, it can fill the wrong area.
 */
import type { Point } from '../../map/schema/values.ts';
import { closePairs, cross, type Edge, edgesOf, keyOf, liesWithin, samePoint, sideOf } from './edges.ts';
import { polygonsFrom } from './trace-polygons.ts';

/** Steps to a unit of the map: powers of two, so that dividing by them is exact. */
const GRIDS = [1024, 256, 64, 16, 4, 1];
/** A shape that reaches further than this gets a coarser grid, on which its numbers are still whole. */
const USUAL_REACH = 2 ** 30;
/** A crossing is rounded to the grid, which can make another. So many rounds are tried before the next grid. */
const MOST_ROUNDS = 20;

/** An edge that points right, or else down. `runs` is how often the rings run along it, less how often against it. */
interface Piece extends Edge {
  runs: number;
}

/** One piece for all that lie on each other. */
function merged(pieces: readonly Piece[]): Piece[] {
  const byEnds = new Map<string, Piece>();
  for (const { from, to, runs } of pieces) {
    if (samePoint(from, to)) continue;
    const pointsOn = from.x === to.x ? from.y < to.y : from.x < to.x;
    const piece = pointsOn ? { from, to, runs } : { from: to, to: from, runs: -runs };
    const ends = `${keyOf(piece.from)} ${keyOf(piece.to)}`;
    piece.runs += byEnds.get(ends)?.runs ?? 0;
    byEnds.set(ends, piece);
  }
  return [...byEnds.values()].filter(({ runs }) => runs !== 0);
}

function crossingOf(a: Edge, b: Edge): Point {
  const offset = ({ x, y }: Point): number =>
    (b.to.x - b.from.x) * (y - b.from.y) - (b.to.y - b.from.y) * (x - b.from.x);
  // Of edges that are all but parallel, the share may be lost in rounding. Any point of `a` is near `b` then.
  const share = Math.min(1, Math.max(0, offset(a.from) / (offset(a.from) - offset(a.to)) || 0));
  const along = (axis: 'x' | 'y'): number => Math.round(a.from[axis] + share * (a.to[axis] - a.from[axis]));
  return { x: along('x'), y: along('y') };
}

/** For each edge that another crosses or ends on, the points where that happens. */
function meetingsOf(edges: readonly Edge[]): Map<Edge, Point[]> {
  const meetings = new Map<Edge, Point[]>();
  const meet = (edge: Edge, point: Point): void => {
    if (!meetings.has(edge)) meetings.set(edge, []);
    meetings.get(edge)?.push(point);
  };
  for (const [a, b] of closePairs(edges)) {
    for (const end of [b.from, b.to]) if (liesWithin(a, end)) meet(a, end);
    for (const end of [a.from, a.to]) if (liesWithin(b, end)) meet(b, end);
    if (cross(a, b)) for (const edge of [a, b]) meet(edge, crossingOf(a, b));
  }
  return meetings;
}

function cutAt({ from, to, runs }: Piece, points: readonly Point[]): Piece[] {
  const progress = ({ x, y }: Point): number =>
    (x - from.x) * (to.x - from.x) + (y - from.y) * (to.y - from.y);
  const stops = [from, ...points.toSorted((a, b) => progress(a) - progress(b)), to];
  return stops.slice(1).map((end, at) => ({ from: stops[at] as Point, to: end, runs }));
}

/** Pieces that meet only at their ends. It gives nothing if they do not come to rest. */
function cutApart(rings: readonly Point[][]): Piece[] | undefined {
  let pieces = merged(rings.flatMap(edgesOf).map((edge) => ({ ...edge, runs: 1 })));
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const meetings = meetingsOf(pieces);
    if (meetings.size === 0) return pieces;
    pieces = merged(pieces.flatMap((piece) => cutAt(piece, meetings.get(piece) ?? [])));
  }
  return undefined;
}

/** The pieces with fill on just one side, turned so that this is their inner side. */
function outlineOf(pieces: readonly Piece[], evenOdd: boolean): Edge[] {
  const isFilled = (winding: number): boolean => (evenOdd ? winding % 2 : winding) !== 0;
  const middleOf = ({ from, to }: Edge): Point => ({ x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 });
  const waiting = pieces.toSorted((a, b) => b.from.x - a.from.x);
  const outline: Edge[] = [];
  let open: Piece[] = [];
  for (const piece of pieces.toSorted((a, b) => middleOf(a).x - middleOf(b).x)) {
    const middle = middleOf(piece);
    while ((waiting.at(-1)?.from.x ?? Infinity) <= middle.x) open.push(waiting.pop() as Piece);
    open = open.filter(({ to }) => to.x > middle.x);
    // How often the rings wind around the outer side follows from the pieces that pass above it.
    const outside = open.reduce((sum, other) => (sideOf(other, middle) > 0 ? sum + other.runs : sum), 0);
    const [outerIsFilled, innerIsFilled] = [isFilled(outside), isFilled(outside + piece.runs)];
    if (outerIsFilled !== innerIsFilled)
      outline.push(innerIsFilled ? piece : { from: piece.to, to: piece.from });
  }
  return outline;
}

/** The area that rings fill, as polygons: each a shell and then its holes. */
export function untangle(rings: readonly Point[][], evenOdd: boolean): Point[][][] {
  const reach = rings.flat().reduce((far, { x, y }) => Math.max(far, Math.abs(x), Math.abs(y)), USUAL_REACH);
  const coarsening = 2 ** Math.ceil(Math.log2(reach / USUAL_REACH));
  for (const grid of GRIDS) {
    const steps = grid / coarsening;
    const toGrid = ({ x, y }: Point): Point => ({ x: Math.round(x * steps), y: Math.round(y * steps) });
    const toMap = ({ x, y }: Point): Point => ({ x: x / steps, y: y / steps });
    const pieces = cutApart(rings.map((ring) => ring.map(toGrid)));
    if (!pieces) continue;
    return polygonsFrom(outlineOf(pieces, evenOdd)).map((polygon) => polygon.map((ring) => ring.map(toMap)));
  }
  return [];
}
