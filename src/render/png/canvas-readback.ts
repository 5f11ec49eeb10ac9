import type { CanvasHost } from '../canvas/canvas-host.ts';
import { channelsOf, css } from '../look/colors.ts';
import { rectangle } from '../path-data.ts';

const TEST_COLORS = [0xc81e3c, 0x1e9650, 0x2850dc];
const SIDE = 4;
/** Some browsers change the lowest bits of a few pixels, which nobody can see. */
const TOLERANCE = 8;

/**
 * Whether a canvas gives back the pixels that were drawn on it. A browser that resists fingerprinting gives stripes of
 * noise, or plain white, without any error.
 */
export function readsBackTruly(host: CanvasHost): boolean {
  const bitmap = host.createBitmap({ width: SIDE, height: SIDE * TEST_COLORS.length });
  for (const [index, color] of TEST_COLORS.entries()) {
    bitmap.context.fillStyle = css(color);
    const square = { left: 0, top: index * SIDE, right: SIDE, bottom: (index + 1) * SIDE };
    bitmap.context.fill(host.createPath(rectangle(square)));
  }
  return bitmap.take().every((value, at) => {
    const color = TEST_COLORS[Math.floor(at / (4 * SIDE * SIDE))] as number;
    return Math.abs(value - ([...channelsOf(color), 255][at % 4] as number)) <= TOLERANCE;
  });
}
