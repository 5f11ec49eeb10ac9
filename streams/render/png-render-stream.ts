import { checkOptions } from '../../src/core/known-options.ts';
import { PICTURE_OPTIONS } from '../../src/render/frame.ts';
import { type PngOptions, pngRenderer } from '../../src/render/png/terrain-png.ts';
import { RecordStage } from '../plumbing/record-stage.ts';
import { type ShownPart, withShownPart } from './shown-part.ts';

/**
 * Draws the terrain of a map as PNG. It holds about a byte for each tile. `FullPngRenderStream`
 * draws everything else too.
 *
 * @example
 * const [start] = await collect(records.pipeThrough(new PngRenderStream({ scale: 12 })));
 * assert.equal(new TextDecoder().decode(start.subarray(1, 4)), 'PNG');
 */
export class PngRenderStream extends RecordStage<Uint8Array<ArrayBuffer>> {
  constructor(options: ShownPart<PngOptions> = {}) {
    checkOptions(options, [...PICTURE_OPTIONS, 'preview', 'explored']);
    super(withShownPart(options, (region) => pngRenderer({ ...options, region })));
  }
}
