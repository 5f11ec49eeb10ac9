/** The line that a shape's points describe. */

import type { Shape } from '../schema/records.ts';
import type { Point } from '../schema/values.ts';

/** A straight line has two points, and a cubic curve four. */
export type Segment = readonly Point[];

/** The runs of segments between a shape's moves. Those of a polygon end where they start. */
export function subpathsOf({ points = [], type }: Shape): Segment[][] {
  const subpaths: Segment[][] = [];
  let last: Point | undefined;
  for (const point of points) {
    const { x, y, cx1 = x, cy1 = y, cx2 = x, cy2 = y } = point;
    if (x === undefined || y === undefined) continue;
    const controls = (
      point.type === 'c'
        ? [
            { x: cx1, y: cy1 },
            { x: cx2, y: cy2 },
          ]
        : []
    ) as Point[];
    if (!last || point.type === 'm') subpaths.push([]);
    else subpaths.at(-1)?.push([last, ...controls, { x, y }]);
    last = { x, y };
  }
  const drawn = subpaths.filter((segments) => segments.length > 0);
  for (const segments of type === 'Polygon' ? drawn : []) {
    const [start, end] = [segments[0]?.[0], segments.at(-1)?.at(-1)] as [Point, Point];
    if (start.x !== end.x || start.y !== end.y) segments.push([end, start]);
  }
  return drawn;
}

/** The parts before and after a share of the way, by de Casteljau's construction. */
export function splitSegment(segment: Segment, share: number): [Segment, Segment] {
  const [before, after]: [Point[], Point[]] = [[], []];
  for (let level = segment; level.length > 0; ) {
    before.push(level[0] as Point);
    after.unshift(level.at(-1) as Point);
    const above = level;
    level = above.slice(1).map((to, index) => {
      const from = above[index] as Point;
      return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
    });
  }
  return [before, after];
}

export function pointAlong(segment: Segment, share: number): Point {
  const [a, b, c, d] = segment as [Point, Point, Point?, Point?];
  const rest = 1 - share;
  if (!c || !d) return { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share };
  const mixed = (axis: 'x' | 'y'): number =>
    rest ** 3 * a[axis] + 3 * rest * share * (rest * b[axis] + share * c[axis]) + share ** 3 * d[axis];
  return { x: mixed('x'), y: mixed('y') };
}

/** A run of segments as straight lines. */
export function flattened(segments: readonly Segment[]): Point[] {
  const steps = (segment: Segment): Point[] =>
    segment.length === 2
      ? [segment[1] as Point]
      : Array.from({ length: 16 }, (_, step) => pointAlong(segment, (step + 1) / 16));
  return [segments[0]?.[0] as Point, ...segments.flatMap(steps)];
}

/** No texture is spelled `""` or `null`. */
export function textureOf(name: string | undefined): string | undefined {
  return name && name !== 'null' ? name : undefined;
}

/** Walls carry the fill texture of their tool, so a texture fills a path only if that is closed. */
export function isFilled(shape: Shape): boolean {
  const { points = [], type, fillColor, fillTexture } = shape;
  const closed =
    type === 'Polygon' ||
    (points.length > 3 && points[0]?.x === points.at(-1)?.x && points[0]?.y === points.at(-1)?.y);
  return Boolean(fillColor?.a) || (closed && textureOf(fillTexture) !== undefined);
}

export function isStroked({ strokeWidth = 0.05, strokeColor, strokeTexture }: Shape): boolean {
  return strokeWidth > 0 && (Boolean(strokeColor?.a) || textureOf(strokeTexture) !== undefined);
}

/** Positive for a ring that runs clockwise on the map. */
export function signedArea(ring: readonly Point[]): number {
  return ring.reduce((sum, a, index) => {
    const b = ring[(index + 1) % ring.length] as Point;
    return sum + (a.x * b.y - b.x * a.y) / 2;
  }, 0);
}
