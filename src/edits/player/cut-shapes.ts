import { Pause } from '../../core/codec.ts';
import { rounded } from '../../map/schema/numbers.ts';
import type { Shape, ShapePoint } from '../../map/schema/records.ts';
import type { Point } from '../../map/schema/values.ts';
import type { Cell } from '../../map/space/geometry.ts';
import type { Level } from '../../map/things/levels.ts';
import { flattened, isFilled, isStroked, type Segment, subpathsOf } from '../../map/things/outline.ts';
import { pointsOf } from '../../map/things/placement.ts';
import { MOVE_DECIMALS } from '../../map/things/positions.ts';
import { openRuns } from './cut-lines.ts';

/** How far beyond the map's rim the fog is taken to reach, in cells, for an area that runs off it. */
const BEYOND_RIM = 40;

/** The outlines of the fogged cells in the box around some points. */
function coversNear(points: readonly Point[], { geometry, fog: cells }: Level): Point[][] {
  const [low, high] = [Math.min, Math.max].map((pick) =>
    geometry.pointToCell(
      points.map(({ x }) => x).reduce((a, b) => pick(a, b)),
      points.map(({ y }) => y).reduce((a, b) => pick(a, b)),
    ),
  ) as [Cell, Cell];
  const within = (index: number, count: number, margin = 0): number =>
    Math.min(count - 1 + margin, Math.max(-margin, index));
  const { columns, rows } = geometry;
  const covers: Point[][] = [];
  for (
    let column = within(low.column - 1, columns, BEYOND_RIM);
    column <= within(high.column + 1, columns, BEYOND_RIM);
    column++
  ) {
    for (
      let row = within(low.row - 1, rows, BEYOND_RIM);
      row <= within(high.row + 1, rows, BEYOND_RIM);
      row++
    ) {
      if (cells.has(within(column, columns), within(row, rows))) covers.push(geometry.corners(column, row));
    }
  }
  return covers;
}

function pointsOfRun(run: readonly Segment[]): ShapePoint[] {
  const tidy = ({ x, y }: Point): Point => ({ x: rounded(x, MOVE_DECIMALS), y: rounded(y, MOVE_DECIMALS) });
  const steps = run.map((segment): ShapePoint => {
    const [, first, second, end] = segment.map(tidy) as [Point, Point, Point?, Point?];
    return second && end
      ? { type: 'c', ...end, cx1: first.x, cy1: first.y, cx2: second.x, cy2: second.y }
      : first;
  });
  return [{ type: 'm', ...tidy(run[0]?.[0] as Point) }, ...steps];
}

/** Takes the parts of shapes that lie in fog out of their points. */
export class ShapeCutter {
  #areas: typeof import('./cut-areas.ts') | undefined;

  /** The pieces that are left, or nothing if the fog does not touch the shape. A fill and its line part ways. */
  *cut(shape: Shape, fog: Level): Generator<Pause, Shape[] | undefined> {
    const points = pointsOf(shape);
    const covers = points.length > 0 ? coversNear(points, fog) : [];
    if (covers.length === 0) return undefined;
    const subpaths = subpathsOf(shape);
    if (subpaths.length === 0) return points.some(({ x, y }) => fog.isFogged({ x, y })) ? [] : undefined;
    const runs = openRuns(subpaths, fog);
    const filled = isFilled(shape);
    if (filled && !this.#areas)
      yield new Pause(import('./cut-areas.ts').then((loaded) => (this.#areas = loaded)));
    const areas = filled
      ? this.#areas?.openAreas(subpaths.map(flattened), shape.fillRule === 'EVEN_ODD', covers)
      : undefined;
    if (!runs && !areas) return undefined;
    const source = shape.source && { ...shape.source, text: '' };
    const fills = (areas ?? []).map(
      (points): Shape => ({ ...shape, type: 'Polygon', isCurve: false, strokeWidth: 0, points, source }),
    );
    const unfilled = { fillColor: undefined, fillTexture: shape.fillTexture && '' };
    const lines = (areas && !isStroked(shape) ? [] : (runs ?? subpaths)).map(
      (run): Shape => ({ ...shape, type: 'Path', ...unfilled, points: pointsOfRun(run), source }),
    );
    return [...fills, ...lines];
  }
}
