import { type Waiting, waitFor } from '../../core/start-late.ts';
import { rounded } from '../../map/schema/numbers.ts';
import type { Shape, ShapePoint } from '../../map/schema/records.ts';
import type { Point } from '../../map/schema/values.ts';
import type { Level } from '../../map/things/levels.ts';
import { flattened, isFilled, isStroked, type Segment, subpathsOf } from '../../map/things/outline.ts';
import { pointsOf } from '../../map/things/placement.ts';
import { MOVE_DECIMALS } from '../../map/things/positions.ts';
import { unfoggedLine } from '../../map/things/unfogged-line.ts';

/** How far beyond the map's rim the fog is taken to reach, in cells, for an area that runs off it. */
const BEYOND_RIM = 40;

/** The columns or rows from the least of these to the greatest, and one more on either side. */
function rangeAround(indexes: readonly number[], count: number): number[] {
  const inReach = (index: number): number => Math.max(-BEYOND_RIM, Math.min(count + BEYOND_RIM, index));
  const first = inReach(indexes.reduce((a, b) => Math.min(a, b)) - 1);
  const last = inReach(indexes.reduce((a, b) => Math.max(a, b)) + 1);
  return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
}

/** The outlines of the fogged cells in the box around some points. */
function foggedCellsAround(points: readonly Point[], level: Level): Point[][] {
  const { geometry } = level;
  const cells = points.map(({ x, y }) => geometry.pointToCell(x, y));
  const columns = cells.map(({ column }) => column);
  const rows = cells.map(({ row }) => row);
  const rowRange = rangeAround(rows, geometry.rows);
  return rangeAround(columns, geometry.columns).flatMap((column) =>
    rowRange
      .filter((row) => level.isFogged(geometry.cellToPoint(column, row)))
      .map((row) => geometry.corners(column, row)),
  );
}

function tidy({ x, y }: Point): Point {
  return { x: rounded(x, MOVE_DECIMALS), y: rounded(y, MOVE_DECIMALS) };
}

/** The point of a shape that draws a segment, from where the one before it ended. */
function pointDrawing(segment: Segment): ShapePoint {
  const points = segment.map(tidy);
  if (points.length === 2) return points[1] as Point;
  const [, first, second, end] = points as [Point, Point, Point, Point];
  return { type: 'c', ...end, cx1: first.x, cy1: first.y, cx2: second.x, cy2: second.y };
}

function lineOf(shape: Shape, run: readonly Segment[]): Shape {
  const [[start]] = run as [[Point]];
  const points = [{ type: 'm', ...tidy(start) }, ...run.map(pointDrawing)];
  return { ...shape, type: 'Path', fillColor: undefined, fillTexture: shape.fillTexture && '', points };
}

/** A fill has no line of its own, which would run along the fog's edge too. */
function fillOf(shape: Shape, points: Point[]): Shape {
  return { ...shape, type: 'Polygon', isCurve: false, strokeWidth: 0, points };
}

/** Takes the parts of shapes that lie in fog out of their points. */
export class ShapeCutter {
  #areas: typeof import('./cut-areas.ts') | undefined;

  /** The pieces that are left: those of the fill, and then those of the line. A shape outside the fog is `'whole'`. */
  *cut(shape: Shape, level: Level): Waiting<Shape[] | 'whole'> {
    const points = pointsOf(shape);
    const subpaths = subpathsOf(shape);
    if (subpaths.length === 0) return points.some((point) => level.isFogged(point)) ? [] : 'whole';
    const foggedCells = foggedCellsAround(points, level);
    if (foggedCells.length === 0) return 'whole';

    const line = unfoggedLine(subpaths, level);
    const lines = (): Shape[] => line.runs.map((run) => lineOf(shape, run));
    if (!isFilled(shape)) return line.isShorter ? lines() : 'whole';

    this.#areas ??= yield* waitFor(import('./cut-areas.ts'));
    const area = new this.#areas.FoggedArea(subpaths.map(flattened), shape.fillRule, foggedCells);
    if (!line.isShorter && !area.reachesIntoFog()) return 'whole';
    const fills = area.unfoggedPieces().map((ring) => fillOf(shape, ring));
    return isStroked(shape) ? [...fills, ...lines()] : fills;
  }
}
