/** The GeoJSON geometry of a thing. Each is valid by the rules of simple features, which GDAL and QGIS hold it to. */

import { type Waiting, waitFor } from '../../core/start-late.ts';
import type { Shape } from '../../map/schema/records.ts';
import type { Point } from '../../map/schema/values.ts';
import type { Geometry } from '../../map/space/geometry.ts';
import type { PlacedRecord } from '../../map/things/kinds.ts';
import { flattened, isFilled, subpathsOf } from '../../map/things/outline.ts';
import { anchorOf } from '../../map/things/placement.ts';
import { areaOf, isSimpleRing, samePoint } from './edges.ts';

type Position = [x: number, y: number];

/** The map's y grows downwards, and a plane's upwards. */
const position = ({ x, y }: Point): Position => [x, 0 - y];

/** Closes a ring. A shell runs counter-clockwise on the plane, and a hole clockwise. */
export function ringOf(corners: readonly Point[], role: 'shell' | 'hole' = 'shell'): Position[] {
  const ring = [...corners, corners[0] as Point].map(position);
  const runs = areaOf(corners) > 0 ? 'hole' : 'shell';
  return runs === role ? ring : ring.reverse();
}

function oneOrMany(type: 'Polygon' | 'LineString', parts: unknown[]): object {
  return parts.length === 1 ? { type, coordinates: parts[0] } : { type: `Multi${type}`, coordinates: parts };
}

function withoutRepeats(line: readonly Point[]): Point[] {
  return line.filter((point, at) => at === 0 || !samePoint(point, line[at - 1] as Point));
}

/** A ring as its corners, without the first one again at its end. */
function cornersOf(line: Point[]): Point[] {
  return samePoint(line[0] as Point, line.at(-1) as Point) ? line.slice(0, -1) : line;
}

/** What a shape's lines enclose, as polygons: each a shell and then its holes. */
function* polygonsOf(shape: Shape, lines: Point[][]): Waiting<Point[][][]> {
  const rings = lines.map(cornersOf).filter((ring) => ring.length >= 3);
  if (rings.length === 0) return [];
  if (rings.length === 1 && isSimpleRing(rings[0] as Point[])) return [rings];
  const { untangle } = yield* waitFor(import('./untangle.ts'));
  return untangle(rings, shape.fillRule === 'EVEN_ODD');
}

/** An area that encloses nothing is its lines, and a shape with no line of any length has no geometry of its own. */
function* shapeGeometry(shape: Shape): Waiting<object | undefined> {
  const lines = subpathsOf(shape)
    .map((segments) => withoutRepeats(flattened(segments)))
    .filter((line) => line.length >= 2);
  const isArea = shape.type === 'Polygon' || isFilled(shape);
  const polygons = isArea ? yield* polygonsOf(shape, lines) : [];
  if (polygons.length > 0) {
    const closed = polygons.map((rings) =>
      rings.map((ring, at) => ringOf(ring, at === 0 ? 'shell' : 'hole')),
    );
    return oneOrMany('Polygon', closed);
  }
  if (lines.length === 0) return undefined;
  return oneOrMany(
    'LineString',
    lines.map((line) => line.map(position)),
  );
}

export function* geometryOf(record: PlacedRecord, grid: Geometry): Waiting<object | null> {
  const drawn = record.kind === 'shape' ? yield* shapeGeometry(record) : undefined;
  if (drawn) return drawn;
  const point = anchorOf(record);
  if (!point) return null;
  if (record.kind === 'extraTerrain') return { type: 'Polygon', coordinates: [ringOf(grid.corners(point))] };
  return { type: 'Point', coordinates: position(point) };
}
