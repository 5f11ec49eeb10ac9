import { chain } from '../../src/core/codec.ts';
import { checkOptions } from '../../src/core/known-options.ts';
import { SVG_OPTIONS, type SvgOptions, svgRenderer } from '../../src/render/svg/svg-sheet.ts';
import { evenChunks } from '../../src/text/text-buffer.ts';
import { type NamedRegion, withRegion } from '../plumbing/named-cells.ts';
import { RecordStage } from '../plumbing/record-stage.ts';

/**
 * Draws a map as SVG: terrain, shapes, features and labels, in the order of their layers. Put a
 * `PlayerStream` before it to leave the secrets out.
 *
 * @example
 * const svg = (await collect(records.pipeThrough(new SvgRenderStream({ grid: true })))).join('');
 * assert(svg.includes('>The Glass Sea<'));
 */
export class SvgRenderStream extends RecordStage<string> {
  constructor(options: NamedRegion<SvgOptions> = {}) {
    checkOptions(options, [...SVG_OPTIONS, 'preview']);
    super(
      chain(
        withRegion(options, (region) => svgRenderer({ ...options, region })),
        evenChunks(),
      ),
    );
  }
}
