import { withAdvice } from '../../src/core/advice.ts';
import { type WxxError, warnWithAdvice } from '../../src/core/error.ts';
import type { SvgOptions } from '../../src/render/svg/svg-renderer.ts';
import { loadCanvas } from '../node/skia-canvas.ts';
import { FullPngRenderStream } from './full-png-render-stream.ts';
import { PngRenderStream } from './png-render-stream.ts';
import type { ShownPart } from './shown-part.ts';

/** Leaves aside the options that only a whole drawing has. */
export function terrainWriter(options: ShownPart<SvgOptions>): PngRenderStream {
  const { coordinates: _coordinates, numbers: _numbers, legend: _legend, style: _style, ...flat } = options;
  return new PngRenderStream(flat);
}

/** The whole picture where there is a canvas to draw it on, and otherwise the terrain, with a warning. */
export function pngWriter(options: ShownPart<SvgOptions>): FullPngRenderStream | PngRenderStream {
  try {
    loadCanvas();
  } catch (error) {
    // Flat colours are not what anyone who asks for ink can use.
    if (options.style === 'ink') throw error;
    const { problem, advice } = error as WxxError;
    const warning = `${problem}, so the PNG shows only terrain`;
    warnWithAdvice(options, withAdvice(warning, advice ? `; ${advice}` : '. An SVG shows everything'));
    return terrainWriter(options);
  }
  return new FullPngRenderStream(options);
}
