import type { Point } from '../../map/schema/values.ts';

/** How far the coarse outline may stray, in hundredths of an em. */
const TOLERANCE = 2;

/** The point in the middle of a Bézier curve of any degree. */
function middleOfCurve(points: readonly Point[]): Point {
  if (points.length === 1) return points[0] as Point;
  return middleOfCurve(
    points.slice(1).map(({ x, y }, index) => {
      const before = points[index] as Point;
      return { x: (before.x + x) / 2, y: (before.y + y) / 2 };
    }),
  );
}

/** The corners of one contour, with each curve as two straight lines. Its commands must be absolute. */
function cornersOf(contour: string): Point[] {
  const corners: Point[] = [];
  for (const [, numbers = ''] of contour.matchAll(/[MLQC]([^MLQCZ]+)/g)) {
    const points = [...numbers.matchAll(/(\S+) (\S+)/g)].map(([, x, y]) => ({ x: Number(x), y: Number(y) }));
    if (points.length > 1) corners.push(middleOfCurve([corners.at(-1) as Point, ...points]));
    corners.push(points.at(-1) as Point);
  }
  return corners;
}

/** Ramer-Douglas-Peucker. It gives the points that are kept, but for the first. */
function simplified(points: readonly Point[]): Point[] {
  const [first, last] = [points[0] as Point, points.at(-1) as Point];
  const length = Math.hypot(last.x - first.x, last.y - first.y);
  const distances = points.map(({ x, y }) =>
    length === 0
      ? Math.hypot(x - first.x, y - first.y)
      : Math.abs((x - first.x) * (last.y - first.y) - (y - first.y) * (last.x - first.x)) / length,
  );
  const farthest = Math.max(...distances);
  if (farthest <= TOLERANCE) return [last];
  const split = distances.indexOf(farthest);
  return [...simplified(points.slice(0, split + 1)), ...simplified(points.slice(split))];
}

/** Turns the path data of some letters, 100 units to the em, into a few straight lines between whole numbers. */
export function coarseOutline(path: string): string {
  const contours = path.match(/M[^M]+/g) ?? [];
  return contours
    .map((contour) => {
      const corners = cornersOf(contour);
      const kept = simplified([...corners, corners[0] as Point]);
      return `M${kept.map(({ x, y }) => `${Math.round(x)} ${Math.round(y)}`).join('L')}Z`;
    })
    .join('');
}
