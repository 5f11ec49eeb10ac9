/**
 * Renderers work in single precision, and give up on a dashed line that is miles long. So the far parts of an
 * outline are brought near, which changes nothing of what shows.
 */

import type { Point } from '../../map/schema/values.ts';
import { type Segment, splitSegment } from '../../map/things/outline.ts';
import { boundsOf, expanded, overlaps } from '../path-data.ts';
import type { Box } from '../pen.ts';

/** How far beyond what shows an outline may run as it is. */
const LEEWAY = 2000;

function holds(outer: Box, inner: Box): boolean {
  return (
    inner.left >= outer.left &&
    inner.right <= outer.right &&
    inner.top >= outer.top &&
    inner.bottom <= outer.bottom
  );
}

/** A run of segments that is the same within `shown`, as a line and as a filled area, and stays near it. */
export function clampOutline(run: readonly Segment[], shown: Box): Segment[] {
  const near = expanded(shown, LEEWAY);
  const nearest = ({ x, y }: Point): Point => ({
    x: Math.min(near.right, Math.max(near.left, x)),
    y: Math.min(near.bottom, Math.max(near.top, y)),
  });
  const result: Segment[] = [];
  const add = (segment: Segment): void => {
    const bounds = boundsOf(segment);
    if (holds(near, bounds)) result.push(segment);
    // It lies wholly to one side of what shows, and so does the straight line that takes its place.
    else if (!overlaps(shown, bounds))
      result.push([nearest(segment[0] as Point), nearest(segment.at(-1) as Point)]);
    else for (const half of splitSegment(segment, 0.5)) add(half);
  };
  for (const segment of run) add(segment);
  return result;
}
