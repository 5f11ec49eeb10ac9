import { chain } from '../src/core/codec.ts';
import { type SvgOptions, svgRenderer } from '../src/render/svg.ts';
import { evenChunks } from '../src/text/text-buffer.ts';
import { RecordStage } from './plumbing/record-stage.ts';

/**
 * Draws a map as SVG: terrain, shapes, features and labels, in the order of their layers. Put a
 * `PlayerStream` before it to leave the secrets out.
 *
 * @example
 * const svg = (await collect(records.pipeThrough(new SvgRenderStream({ grid: true })))).join('');
 * assert(svg.includes('>The Glass Sea<'));
 */
export class SvgRenderStream extends RecordStage<string> {
  constructor(options: SvgOptions = {}) {
    super(chain(svgRenderer(options), evenChunks()));
  }
}
