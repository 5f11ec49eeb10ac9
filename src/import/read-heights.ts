import { withAdvice } from '../core/advice.ts';
import { viewOf } from '../core/chunks.ts';
import { type WarningOptions, warnWithAdvice } from '../core/error.ts';
import { type LimitOptions, limitsOf } from '../core/limits.ts';
import type { HeightOptions } from './height-options.ts';
import { type PngChunks, type PngHeader, readPngChunks, readPngHeader, refusePng } from './png-chunks.ts';
import { readSamples } from './png-samples.ts';

/** A pixel has a colour if its channels are further apart than this share of their range. */
const MOST_TINT = 0.1;
/** A picture is not grey if more than this share of its pixels have a colour. */
const MOST_COLOURED = 0.05;
/** Heights that span less than this share of the range give only two or three terrains. */
const LEAST_SPAN = 0.25;

export interface Heights {
  width: number;
  height: number;
  /** From 0 for black to 1 for white. What is transparent is low. */
  at(x: number, y: number): number;
}

/** Each from 0 to 1. `tint` is how far the channels are apart. */
interface Pixel {
  grey: number;
  tint: number;
  alpha: number;
}

type Pixels = (x: number, y: number) => Pixel;

/** For channels from 0 to `most`. The weights are those of ITU-R BT.601. */
function pixelOf(red: number, green: number, blue: number, most: number, alpha: number): Pixel {
  const grey = (299 * red + 587 * green + 114 * blue) / 1000 / most;
  return { grey, tint: (Math.max(red, green, blue) - Math.min(red, green, blue)) / most, alpha };
}

function paletteOf({ palette = new Uint8Array(), transparency }: PngChunks): Pixel[] {
  return Array.from({ length: Math.min(256, Math.floor(palette.length / 3)) }, (_, index) => {
    const [red = 0, green = 0, blue = 0] = palette.subarray(3 * index, 3 * index + 3);
    return pixelOf(red, green, blue, 255, (transparency?.[index] ?? 255) / 255);
  });
}

function pixelsOf(header: PngHeader, chunks: PngChunks): Pixels {
  const { color, channels, depth } = header;
  const sample = readSamples(header, chunks.data);
  if (color === 'palette') {
    const palette = paletteOf(chunks);
    return (x, y) => palette[sample(x, y, 0)] ?? refusePng('a pixel has a colour that its palette lacks');
  }
  const most = 2 ** depth - 1;
  const isGrey = color === 'grey' || color === 'grey and alpha';
  const hasAlpha = color === 'grey and alpha' || color === 'rgb and alpha';
  const { transparency } = chunks;
  const [clearRed, clearGreen, clearBlue] = [0, 1, 2].map((channel) =>
    transparency?.length === 2 * channels
      ? viewOf(transparency).getUint16(isGrey ? 0 : 2 * channel) & most
      : -1,
  );
  return (x, y) => {
    const red = sample(x, y, 0);
    const green = isGrey ? red : sample(x, y, 1);
    const blue = isGrey ? red : sample(x, y, 2);
    if (hasAlpha) return pixelOf(red, green, blue, most, sample(x, y, channels - 1) / most);
    const isClear = red === clearRed && green === clearGreen && blue === clearBlue;
    return pixelOf(red, green, blue, most, isClear ? 0 : 1);
  };
}

/** Looks at the pixels that can be seen: their darkest and brightest grey, and the share of them that has a colour. */
function survey(
  { width, height }: PngHeader,
  pixelAt: Pixels,
): { low: number; high: number; coloured: number } {
  let [low, high, seen, coloured] = [1, 0, 0, 0];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const { grey, tint, alpha } = pixelAt(x, y);
      if (alpha === 0) continue;
      seen++;
      if (tint > MOST_TINT) coloured++;
      low = Math.min(low, grey);
      high = Math.max(high, grey);
    }
  }
  return { low, high, coloured: coloured / (seen || 1) };
}

const percent = (share: number): string => `${Number((100 * share).toFixed(1))}%`;

/** Reads any valid PNG. Beside the file, it holds only the rows that the header declares. */
export function readHeights(
  file: Uint8Array,
  options: HeightOptions & LimitOptions & WarningOptions = {},
): Heights {
  const header = readPngHeader(file, limitsOf(options));
  const pixelAt = pixelsOf(header, readPngChunks(file));
  const { low, high, coloured } = survey(header, pixelAt);
  if (coloured > MOST_COLOURED) {
    options.onWarning?.(
      'The picture is not grey. Only its brightness was read, so if its colours stand for heights, the map is wrong; export the heights as grey.',
    );
  }
  const isFlat = high <= low;
  if (!isFlat && !options.stretch && high - low < LEAST_SPAN) {
    warnWithAdvice(
      options,
      withAdvice(
        `The heights use only ${percent(low)} to ${percent(high)} of the range from black to white`,
        '; --stretch (stretch) spreads them over all of it',
      ),
    );
  }
  const [black, white] = options.stretch && !isFlat ? [low, high] : [0, 1];
  return {
    width: header.width,
    height: header.height,
    at(x, y) {
      const { grey, alpha } = pixelAt(x, y);
      return alpha === 0 ? 0 : (alpha * (grey - black)) / (white - black);
    },
  };
}
