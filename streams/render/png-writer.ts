import { withAdvice } from '../../src/core/advice.ts';
import { type WxxError, warnWithAdvice } from '../../src/core/error.ts';
import type { SvgOptions } from '../../src/render/svg/svg-renderer.ts';
import { loadCanvas } from '../node/skia-canvas.ts';
import { FullPngRenderStream } from './full-png-render-stream.ts';
import { PngRenderStream } from './png-render-stream.ts';
import type { ShownPart } from './shown-part.ts';

/** The stage for a PNG of flat colours. It ignores the options that only a full picture has. */
export function terrainWriter(options: ShownPart<SvgOptions>): PngRenderStream {
  const { coordinates: _coordinates, numbers: _numbers, legend: _legend, style: _style, ...flat } = options;
  return new PngRenderStream(flat);
}

/** The whole picture where there is a canvas to draw it on, and otherwise the terrain, with a warning. */
export function pngWriter(options: ShownPart<SvgOptions>): FullPngRenderStream | PngRenderStream {
  try {
    loadCanvas();
  } catch (error) {
    // Flat colours are of no use to someone who asked for ink.
    if (options.style === 'ink') throw error;
    const { problem, advice } = error as WxxError;
    const warning = `${problem}, so the PNG shows only terrain`;
    warnWithAdvice(options, withAdvice(warning, advice ? `; ${advice}` : '. An SVG shows everything'));
    return terrainWriter(options);
  }
  return new FullPngRenderStream(options);
}
