/** The entry `wxx-streams/png`, for Node, Deno and Bun. It alone loads resvg and the font. */

import type { Codec } from '../src/core/codec.ts';
import { checkOptions } from '../src/core/known-options.ts';
import { startLate, waitFor } from '../src/core/start-late.ts';
import type { MapRecord } from '../src/map/schema/records.ts';
import { checkPictureOptions } from '../src/render/pixel-frame.ts';
import { fullPngRenderer } from '../src/render/png/banded-png.ts';
import { SVG_OPTIONS, type SvgOptions } from '../src/render/svg/svg-sheet.ts';
import { resvgRasterizer } from './node/resvg.ts';
import { type NamedRegion, withRegion } from './plumbing/named-cells.ts';
import { RecordStage } from './plumbing/record-stage.ts';

/**
 * Draws all that `SvgRenderStream` does, as PNG. Without a `scale`, a cell gets as many pixels, up to 100, as keep
 * the picture within 4096.
 *
 * @example
 * const [start] = await collect(records.pipeThrough(new FullPngRenderStream({ scale: 30, numbers: true })));
 * assert.equal(new TextDecoder().decode(start.subarray(1, 4)), 'PNG');
 */
export class FullPngRenderStream extends RecordStage<Uint8Array<ArrayBuffer>> {
  constructor(options: NamedRegion<SvgOptions> = {}) {
    checkOptions(options, [...SVG_OPTIONS, 'preview']);
    super(withRegion(options, (region) => fullPng({ ...options, region })));
  }
}

function fullPng(options: SvgOptions): Codec<MapRecord, Uint8Array> {
  checkPictureOptions(options);
  return startLate(function* () {
    return fullPngRenderer(options, yield* waitFor(resvgRasterizer()));
  });
}
