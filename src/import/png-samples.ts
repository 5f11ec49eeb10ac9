/**
 * Inflates and unfilters the rows of a PNG, into a buffer of exactly the size that its header declares. No PNG library
 * is used, because they inflate all data before checking its size, so a small file could take any amount of memory.
 */

import { concatBytes } from '../core/chunks.ts';
import { pakoInflateEngine } from '../gzip/pako-inflater.ts';
import { type PngHeader, refusePng } from './png-chunks.ts';

/** The pixels of one interlacing pass: every `stepX`th from `left`, in every `stepY`th row from `top`. */
interface PassPattern {
  left: number;
  top: number;
  stepX: number;
  stepY: number;
}

/** Where a pass is in the inflated data. Each row is one byte for its filter type, and then `rowBytes` bytes. */
interface Pass extends PassPattern {
  start: number;
  rows: number;
  rowBytes: number;
}

const SINGLE_PASS: PassPattern[] = [{ left: 0, top: 0, stepX: 1, stepY: 1 }];
const ADAM7_PASSES: PassPattern[] = [
  { left: 0, top: 0, stepX: 8, stepY: 8 },
  { left: 4, top: 0, stepX: 8, stepY: 8 },
  { left: 0, top: 4, stepX: 4, stepY: 8 },
  { left: 2, top: 0, stepX: 4, stepY: 4 },
  { left: 0, top: 2, stepX: 2, stepY: 4 },
  { left: 1, top: 0, stepX: 2, stepY: 2 },
  { left: 0, top: 1, stepX: 1, stepY: 2 },
];

/** One byte of deflate data inflates to at most this many bytes. */
const MOST_EXPANSION = 1032;
const ZLIB_HEADER_LENGTH = 2;

function passesOf({ width, height, depth, channels, interlaced }: PngHeader): {
  passes: Pass[];
  length: number;
} {
  const passes: Pass[] = [];
  let length = 0;
  for (const pattern of interlaced ? ADAM7_PASSES : SINGLE_PASS) {
    const columns = Math.ceil((width - pattern.left) / pattern.stepX);
    const rows = Math.ceil((height - pattern.top) / pattern.stepY);
    if (columns <= 0 || rows <= 0) continue;
    const rowBytes = Math.ceil((columns * channels * depth) / 8);
    passes.push({ ...pattern, start: length, rows, rowBytes });
    length += rows * (1 + rowBytes);
  }
  return { passes, length };
}

function inflateExactly(compressed: Uint8Array, length: number): Uint8Array {
  const tooShort = 'it has less data than its header says';
  if (compressed.length * MOST_EXPANSION < length) refusePng(tooShort);
  const bytes = new Uint8Array(length);
  const pieces = pakoInflateEngine.createInflater().inflate(compressed.subarray(ZLIB_HEADER_LENGTH), false);
  let filled = 0;
  let step = pieces.next();
  for (; !step.done; step = pieces.next()) {
    const piece = step.value as Uint8Array;
    if (filled + piece.length > length) refusePng('it has more data than its header says');
    bytes.set(piece, filled);
    filled += piece.length;
  }
  if (step.value.fault) refusePng(step.value.fault);
  if (filled < length) refusePng(tooShort);
  return bytes;
}

/** The Paeth predictor: the neighbour nearest to `left + above - corner`. A tie goes to `left`, and then to `above`. */
function paeth(left: number, above: number, corner: number): number {
  const estimate = left + above - corner;
  const [toLeft, toAbove, toCorner] = [
    Math.abs(estimate - left),
    Math.abs(estimate - above),
    Math.abs(estimate - corner),
  ];
  if (toLeft <= toAbove && toLeft <= toCorner) return left;
  return toAbove <= toCorner ? above : corner;
}

/** A row stores each byte's difference from a prediction. These are the predictors, by filter type. */
const PREDICTORS: ((left: number, above: number, corner: number) => number)[] = [
  () => 0,
  (left) => left,
  (_, above) => above,
  (left, above) => (left + above) >> 1,
  paeth,
];

/** Replaces the stored differences of one pass by the real bytes, in place. */
function unfilter(bytes: Uint8Array, { start, rows, rowBytes }: Pass, pixelBytes: number): void {
  let above: Uint8Array = new Uint8Array(rowBytes);
  for (let row = 0, at = start; row < rows; row++, at += 1 + rowBytes) {
    const predict = PREDICTORS[bytes[at] as number] ?? refusePng('a row has a filter that does not exist');
    const line = bytes.subarray(at + 1, at + 1 + rowBytes);
    for (let index = 0; index < rowBytes; index++) {
      const before = index - pixelBytes;
      const left = before < 0 ? 0 : (line[before] as number);
      const corner = before < 0 ? 0 : (above[before] as number);
      line[index] = (line[index] as number) + predict(left, above[index] as number, corner);
    }
    above = line;
  }
}

/** The value of one channel of one pixel. */
export type Samples = (x: number, y: number, channel: number) => number;

export function readSamples(header: PngHeader, data: readonly Uint8Array[]): Samples {
  const { depth, channels } = header;
  const { passes, length } = passesOf(header);
  const bytes = inflateExactly(concatBytes(data), length);
  for (const pass of passes) unfilter(bytes, pass, Math.ceil((channels * depth) / 8));
  // The interlacing pattern repeats every 8 pixels in each direction, so 64 entries give the pass of any pixel.
  const passAt = Array.from({ length: 64 }, (_, index) =>
    passes.find(
      ({ left, top, stepX, stepY }) => (index % 8) % stepX === left && (index >> 3) % stepY === top,
    ),
  );
  const mask = 2 ** depth - 1;
  return (x, y, channel) => {
    const { left, top, stepX, stepY, start, rowBytes } = passAt[8 * (y % 8) + (x % 8)] as Pass;
    const bit = (((x - left) / stepX) * channels + channel) * depth;
    const at = start + ((y - top) / stepY) * (1 + rowBytes) + 1 + Math.floor(bit / 8);
    if (depth === 16) return 256 * (bytes[at] as number) + (bytes[at + 1] as number);
    // Below 8 bits, the first pixel of a byte is in its highest bits.
    return ((bytes[at] as number) >> (8 - depth - (bit % 8))) & mask;
  };
}
