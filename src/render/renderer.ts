/**
 * How a map becomes a picture. The steps, with the file that does each:
 *
 * 1. `scene.ts` follows the records: the layers, the view level to draw, and the look of each terrain.
 * 2. When that level's tiles begin, `frame.ts` fixes which cells are shown and how large, and a `Picture` begins:
 *    `svg/svg-renderer.ts`, `png/banded-png.ts`, `print/pdf.ts`, or `png/terrain-png.ts` for flat colours alone.
 * 3. The first three give each record to `drawing/drawing.ts`. It keeps tiles in `drawing/terrain.ts`, and shapes,
 *    markers and labels in `drawing/layer-contents.ts`. The words of a name choose a terrain's glyph and colour
 *    (`look/terrain-look.ts`, which has the colour of fog too) or a feature's icon (`look/marker-look.ts`).
 *    `drawing/color-theme.ts` or `drawing/ink-theme.ts` turns that into paint.
 * 4. After the last record, a picture that is fitted to a page (`print/page-layout.ts`) or to a default size makes its
 *    text readable: `drawing/enlarge-labels.ts` and `drawing/cell-numbers.ts`. The paper sizes and `SMALLEST_POINTS`
 *    are in `print/paper.ts`, and `SMALLEST_PIXELS` is in `png/banded-png.ts`.
 * 5. `drawing/above-fog.ts` takes out the names and icons that fog would cut, to be drawn after it.
 * 6. `Drawing.draw` draws the layers from the bottom up with a `Pen` (`pen.ts`), once for each band or page.
 *    `svg/svg-pen.ts` writes SVG, and `canvas/canvas-pen.ts` draws on a bitmap or a PDF page.
 */

import type { Codec, Output } from '../core/codec.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { isPlaced } from '../map/things/kinds.ts';
import { nothingToDraw, type RenderOptions } from './frame.ts';
import { checkPictureOptions } from './pixel-frame.ts';
import { Scene } from './scene.ts';

/** A drawing of one view level, which begins when that level's tiles do. */
export interface Picture<O> {
  /** Takes each record from then on, and may give some output at once. */
  add(record: MapRecord): O | undefined;
  finish(): Output<O>;
}

/** The codec of every format. `begin` makes the format's picture, once the size of the map is known. */
export function renderer<O>(
  options: RenderOptions & { scale?: number },
  begin: (scene: Scene) => Picture<O>,
): Codec<MapRecord, O> {
  checkPictureOptions(options);
  const scene = new Scene(options);
  /** Things that come before the tiles. The application never saves them there, but a generator might. */
  const early: MapRecord[] = [];
  let picture: Picture<O> | undefined;
  return {
    push(record) {
      scene.see(record);
      if (scene.level.tiles) picture ??= begin(scene);
      else if (isPlaced(record)) early.push(record);
      const output = picture?.add(record);
      return output ? [output] : [];
    },
    end() {
      if (!picture) throw nothingToDraw();
      for (const record of early) picture.add(record);
      scene.level.warnOfOthers(options, 'The picture shows');
      return picture.finish();
    },
  };
}
