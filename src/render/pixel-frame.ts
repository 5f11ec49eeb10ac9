import { withAdvice } from '../core/advice.ts';
import { WxxError } from '../core/error.ts';
import { oneOf, wholeNumber } from '../core/options.ts';
import { grouped } from '../core/wording.ts';
import { checkRegion } from '../map/context/areas.ts';
import type { Geometry } from '../map/space/geometry.ts';
import { Frame, type RenderOptions } from './frame.ts';
import { tabletopSettings } from './tabletop.ts';

/** Few programs open a larger picture. */
const LONGEST_SIDE = 65_535;
const MOST_PIXELS = 2 ** 28;
const USUAL_SIDE = 4096;
const TABLETOP_SCALE = 100;

export const STYLES = ['color', 'ink'] as const;

export function checkPictureOptions({
  region,
  scale,
  style,
}: RenderOptions & { scale?: number; style?: string }): void {
  if (style !== undefined) oneOf('style', style, STYLES);
  checkRegion(region);
  if (scale !== undefined) wholeNumber('scale', scale, 1);
}

/** The frame of a picture in pixels. Without a `scale`, a cell gets as many as fit, up to `mostPerCell`. */
export function pixelFrame(
  geometry: Geometry,
  options: RenderOptions & { scale?: number },
  mostPerCell: number,
): Frame {
  const { region, tabletop = false, onTabletop, onWarning } = options;
  const unit = new Frame(geometry, region, 1);
  const size =
    options.scale ??
    (tabletop
      ? TABLETOP_SCALE
      : Math.max(1, Math.min(mostPerCell, Math.floor(USUAL_SIDE / Math.max(unit.width, unit.height)))));
  const frame = new Frame(geometry, region, size, tabletop);
  if (tabletop && (size < 20 || size % 2 === 1))
    onWarning?.('Foundry needs a scale of 20 or more, and lines up best with an even one.');
  if (tabletop) onTabletop?.(tabletopSettings(frame, size));
  return frame;
}

export function checkPixels(width: number, height: number): void {
  if (Math.max(width, height) <= LONGEST_SIDE && width * height <= MOST_PIXELS) return;
  const limit = `${grouped(LONGEST_SIDE)} on a side and ${grouped(MOST_PIXELS)} in all`;
  throw new WxxError(
    'INVALID_ARGUMENT',
    withAdvice(
      `A picture of ${width} x ${height} pixels is too large, since the limit is ${limit}`,
      '; choose a smaller scale, or a region',
    ),
  );
}
