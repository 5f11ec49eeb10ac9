import { checkOptions } from '../../src/core/known-options.ts';
import { checkPictureOptions } from '../../src/render/pixel-frame.ts';
import { fullPngRenderer } from '../../src/render/png/banded-png.ts';
import { SVG_OPTIONS, type SvgOptions } from '../../src/render/svg/svg-renderer.ts';
import { loadCanvas } from '../node/skia-canvas.ts';
import { RecordStage } from '../plumbing/record-stage.ts';
import { type ShownPart, withShownPart } from './shown-part.ts';

/**
 * Draws all that `SvgRenderStream` does, as PNG. Without a `scale`, a cell gets as many pixels, up to 100, as keep
 * the map within 4096, and small text is enlarged to 10 pixels. It needs `OffscreenCanvas` in a browser, and the
 * optional `@napi-rs/canvas` elsewhere; without that it fails with `NOT_IMPLEMENTED`.
 *
 * @example
 * const [start] = await collect(records.pipeThrough(new FullPngRenderStream({ scale: 30, numbers: true })));
 * assert.equal(new TextDecoder().decode(start.subarray(1, 4)), 'PNG');
 */
export class FullPngRenderStream extends RecordStage<Uint8Array<ArrayBuffer>> {
  constructor(options: ShownPart<SvgOptions> = {}) {
    checkOptions(options, [...SVG_OPTIONS, 'preview', 'explored']);
    checkPictureOptions({ ...options, region: undefined });
    super(withShownPart(options, (region) => fullPngRenderer({ ...options, region }, loadCanvas)));
  }
}
