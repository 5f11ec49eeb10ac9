import { type DecodedPng, decode } from 'fast-png';
import { PNG_SIGNATURE } from '../../container/png-signature.ts';
import { startsWith, viewOf } from '../../core/chunks.ts';
import { WxxError } from '../../core/error.ts';
import { checkLimit, type Limits } from '../../core/limits.ts';
import { printable, shorten } from '../../core/wording.ts';

/** The library holds the whole picture, at up to 8 bytes for a pixel, more than once. */
const BYTES_PER_PIXEL = 16;
export const PNG_HEADER_LENGTH = 24;

export interface Heights {
  width: number;
  height: number;
  /** From 0 for black to 1 for white. What is transparent is low. */
  at(x: number, y: number): number;
}

/** Checks the size that a PNG declares, before anything is allocated for it. */
export function checkPngHeader(head: Uint8Array, limits: Limits): { width: number; height: number } {
  if (head.length < PNG_HEADER_LENGTH || !startsWith(head, PNG_SIGNATURE))
    throw new WxxError('INVALID_IMAGE', 'A height map must be a whole PNG picture', { offset: 0 });
  const [width, height] = [viewOf(head).getUint32(16), viewOf(head).getUint32(20)];
  if (width * height === 0) throw new WxxError('INVALID_IMAGE', 'The PNG has no pixels', { offset: 16 });
  checkLimit(limits, 'maxUnpackedBytes', width * height * BYTES_PER_PIXEL, { offset: 16 });
  return { width, height };
}

function decoded(file: Uint8Array): DecodedPng {
  try {
    return decode(file, { checkCrc: true });
  } catch (error) {
    throw new WxxError(
      'INVALID_IMAGE',
      `The PNG is damaged or cut short: ${printable(shorten(String((error as Error).message)))}`,
      { offset: 0 },
    );
  }
}

export function readHeights(file: Uint8Array): Heights {
  if (file[28] === 1 && (file[24] as number) < 8)
    throw new WxxError(
      'INVALID_IMAGE',
      'An interlaced PNG needs 8 or 16 bits a channel; save it without interlacing',
      { offset: 28 },
    );
  const { width, height, data, depth, channels, palette } = decoded(file);
  const most = 2 ** depth - 1;
  const rowBytes = Math.ceil((width * depth) / 8);
  // Below 8 bits the library leaves a row packed, with its first pixel in the highest bits.
  const sample = (x: number, y: number, channel: number): number =>
    depth >= 8
      ? (data[(y * width + x) * channels + channel] as number)
      : ((data[y * rowBytes + ((x * depth) >> 3)] as number) >> (8 - depth - ((x * depth) & 7))) & most;
  const luma = (r = 0, g = 0, b = 0): number => (299 * r + 587 * g + 114 * b) / 1000;
  const greys = palette?.map(([r, g, b, a = 255]) => (luma(r, g, b) / 255) * (a / 255));
  return {
    width,
    height,
    at(x, y) {
      if (greys && channels === 1) return greys[sample(x, y, 0)] ?? 0;
      const grey = channels < 3 ? sample(x, y, 0) : luma(sample(x, y, 0), sample(x, y, 1), sample(x, y, 2));
      return (grey / most) * (channels % 2 === 0 ? sample(x, y, channels - 1) / most : 1);
    },
  };
}
