/**
 * A game master can hide a thing under a roof, or under a black patch on a higher layer. Such a thing must not be
 * lifted above the fog or moved out from under its cover, so this file finds what is covered.
 */

import type { Point } from '../../map/schema/values.ts';
import { boundsOf, boxAround, overlaps } from '../path-data.ts';
import type { Box } from '../pen.ts';
import type { ItemList } from './item-list.ts';
import type { MarkerLook } from './markers.ts';
import type { ShapeLook } from './theme.ts';

/** Whether a point is inside path data of `M`, `L` and `C`, by the even-odd rule. A curve counts as its control polygon. */
function isInsidePath(path: string, { x, y }: Point): boolean {
  let isInside = false;
  for (const ring of path.split('M')) {
    const numbers = (ring.match(/-?[\d.]+/g) ?? []).map(Number);
    for (let at = 0; at < numbers.length; at += 2) {
      const [x1 = 0, y1 = 0] = numbers.slice(at, at + 2);
      const [x2 = 0, y2 = 0] = at + 2 < numbers.length ? numbers.slice(at + 2, at + 4) : numbers;
      if (y1 > y !== y2 > y && x < x1 + ((y - y1) / (y2 - y1)) * (x2 - x1)) isInside = !isInside;
    }
  }
  return isInside;
}

/** Gives a test of whether an opaque area or a building of some layers covers a point. */
export function coverTest(
  layers: readonly { shapes: ItemList<ShapeLook>; markers: ItemList<MarkerLook> }[],
): (point: Point) => boolean {
  const covers: { box: Box; path?: string }[] = [];
  for (const { shapes, markers } of layers) {
    for (const shape of shapes) {
      const isOpaque = shape.look.styles.some(
        ({ fill, fillAlpha = 1 }) => fill !== undefined && fillAlpha === 1,
      );
      if (isOpaque) covers.push({ box: boxAround(shape, shape.reach), path: shape.text });
    }
    for (const marker of markers)
      if (!marker.look.isIcon) covers.push({ box: boxAround(marker, marker.look.halfSize) });
  }
  return (point) => {
    if (covers.length === 0) return false;
    const spot = boundsOf([point]);
    return covers.some(
      ({ box, path }) => overlaps(box, spot) && (path === undefined || isInsidePath(path, point)),
    );
  };
}
