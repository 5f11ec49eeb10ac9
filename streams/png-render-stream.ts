import { type PngOptions, pngRenderer } from '../src/render/png.ts';
import { RecordStage } from './plumbing/record-stage.ts';

/**
 * Draws the terrain of a map as PNG. It holds about a byte for each tile.
 *
 * @example
 * const [start] = await collect(records.pipeThrough(new PngRenderStream({ scale: 12 })));
 * assert.equal(new TextDecoder().decode(start.subarray(1, 4)), 'PNG');
 */
export class PngRenderStream extends RecordStage<Uint8Array> {
  constructor(options: PngOptions = {}) {
    super(pngRenderer(options));
  }
}
