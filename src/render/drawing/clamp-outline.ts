/**
 * Renderers work in single precision, and give up on a dashed line that is miles long. So the far parts of an
 * outline are brought near, which changes nothing of what shows.
 */

import type { Point } from '../../map/schema/values.ts';
import { type Segment, splitSegment } from '../../map/things/outline.ts';
import { boundsOf, contains, expanded, overlaps } from '../path-data.ts';
import type { Box } from '../pen.ts';

/** An outline is left as it is up to this far outside the picture. */
const LEEWAY = 2000;

/** Gives segments that stay near the box `shown`, and that look the same inside it, whether stroked or filled. */
export function clampOutline(run: readonly Segment[], shown: Box): Segment[] {
  const near = expanded(shown, LEEWAY);
  const nearest = ({ x, y }: Point): Point => ({
    x: Math.min(near.right, Math.max(near.left, x)),
    y: Math.min(near.bottom, Math.max(near.top, y)),
  });
  const result: Segment[] = [];
  const add = (segment: Segment): void => {
    const bounds = boundsOf(segment);
    if (contains(near, bounds)) result.push(segment);
    // The segment is wholly to one side of `shown`, and so is the straight line that replaces it.
    else if (!overlaps(shown, bounds))
      result.push([nearest(segment[0] as Point), nearest(segment.at(-1) as Point)]);
    else for (const half of splitSegment(segment, 0.5)) add(half);
  };
  for (const segment of run) add(segment);
  return result;
}
