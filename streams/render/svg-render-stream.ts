import { chain } from '../../src/core/codec.ts';
import { checkOptions } from '../../src/core/known-options.ts';
import { SVG_OPTIONS, type SvgOptions, svgRenderer } from '../../src/render/svg/svg-renderer.ts';
import { evenChunks } from '../../src/text/text-buffer.ts';
import { RecordStage } from '../plumbing/record-stage.ts';
import { type ShownPart, withShownPart } from './shown-part.ts';

/**
 * Draws a map as SVG: terrain, shapes, features and labels, in the order of their layers. Put a
 * `PlayerStream` before it to leave the secrets out.
 *
 * @example
 * const svg = (await collect(records.pipeThrough(new SvgRenderStream({ grid: true })))).join('');
 * assert(svg.includes('>The Glass Sea<'));
 */
export class SvgRenderStream extends RecordStage<string> {
  constructor(options: ShownPart<SvgOptions> = {}) {
    checkOptions(options, [...SVG_OPTIONS, 'preview', 'explored']);
    super(
      chain(
        withShownPart(options, (region) => svgRenderer({ ...options, region })),
        evenChunks(),
      ),
    );
  }
}
