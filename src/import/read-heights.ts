import { withAdvice } from '../core/advice.ts';
import { viewOf } from '../core/chunks.ts';
import { type WarningOptions, warnWithAdvice } from '../core/error.ts';
import { type LimitOptions, limitsOf } from '../core/limits.ts';
import type { HeightOptions } from './height-options.ts';
import { type PngChunks, type PngHeader, readPngChunks, readPngHeader, refusePng } from './png-chunks.ts';
import { readSamples } from './png-samples.ts';

/** A pixel counts as coloured if its red, green and blue differ by more than this fraction of their range. */
const MOST_CHROMA = 0.1;
/** If more than this fraction of the pixels are coloured, a warning says that the picture is not grey. */
const MOST_COLOURED = 0.05;
/** Heights that span less than this fraction of black to white give only two or three terrains, and get a warning. */
const LEAST_SPAN = 0.25;

export interface Heights {
  width: number;
  height: number;
  /** From 0 for black to 1 for white. A transparent pixel is 0. */
  at(x: number, y: number): number;
}

/** Each value is from 0 to 1. `chroma` is the difference between the highest and the lowest of red, green and blue. */
interface Pixel {
  grey: number;
  chroma: number;
  alpha: number;
}

type Pixels = (x: number, y: number) => Pixel;

/** The channels run from 0 to `maxValue`. Grey is their luma, with the weights of ITU-R BT.601. */
function pixelOf(red: number, green: number, blue: number, maxValue: number, alpha: number): Pixel {
  const grey = (299 * red + 587 * green + 114 * blue) / 1000 / maxValue;
  return { grey, chroma: (Math.max(red, green, blue) - Math.min(red, green, blue)) / maxValue, alpha };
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
  const maxValue = 2 ** depth - 1;
  const isGrey = color === 'grey' || color === 'grey and alpha';
  const hasAlpha = color === 'grey and alpha' || color === 'rgb and alpha';
  const { transparency } = chunks;
  // The one colour that the tRNS chunk makes transparent. No sample equals -1.
  const [clearRed, clearGreen, clearBlue] = [0, 1, 2].map((channel) =>
    transparency?.length === 2 * channels
      ? viewOf(transparency).getUint16(isGrey ? 0 : 2 * channel) & maxValue
      : -1,
  );
  return (x, y) => {
    const red = sample(x, y, 0);
    const green = isGrey ? red : sample(x, y, 1);
    const blue = isGrey ? red : sample(x, y, 2);
    if (hasAlpha) return pixelOf(red, green, blue, maxValue, sample(x, y, channels - 1) / maxValue);
    const isClear = red === clearRed && green === clearGreen && blue === clearBlue;
    return pixelOf(red, green, blue, maxValue, isClear ? 0 : 1);
  };
}

/** Over the pixels that are not transparent: the darkest grey, the brightest, and the fraction that is coloured. */
function measurePixels(
  { width, height }: PngHeader,
  pixelAt: Pixels,
): { low: number; high: number; coloured: number } {
  let [low, high, seen, coloured] = [1, 0, 0, 0];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const { grey, chroma, alpha } = pixelAt(x, y);
      if (alpha === 0) continue;
      seen++;
      if (chroma > MOST_CHROMA) coloured++;
      low = Math.min(low, grey);
      high = Math.max(high, grey);
    }
  }
  return { low, high, coloured: coloured / (seen || 1) };
}

const percent = (share: number): string => `${Number((100 * share).toFixed(1))}%`;

/** Reads any valid PNG. Memory use is the file, plus the rows that its header declares. */
export function readHeights(
  file: Uint8Array,
  options: HeightOptions & LimitOptions & WarningOptions = {},
): Heights {
  const header = readPngHeader(file, limitsOf(options));
  const pixelAt = pixelsOf(header, readPngChunks(file));
  const { low, high, coloured } = measurePixels(header, pixelAt);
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
