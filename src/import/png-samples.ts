/**
 * Inflates the rows of a PNG into just the room that its header asks for. The libraries inflate all that they are
 * given before they look, so that a small file can take any amount of memory.
 */

import { concatBytes } from '../core/chunks.ts';
import { pakoInflateEngine } from '../gzip/pako-inflater.ts';
import { type PngHeader, refusePng } from './png-chunks.ts';

/** The pixels that one pass over the picture holds: from `left` and `top`, in steps. */
interface Lattice {
  left: number;
  top: number;
  across: number;
  down: number;
}

/** A pass's rows in the inflated data. Each is the number of its filter and then `rowBytes` bytes. */
interface Pass extends Lattice {
  start: number;
  rows: number;
  rowBytes: number;
}

const ALL_PIXELS: Lattice[] = [{ left: 0, top: 0, across: 1, down: 1 }];
const INTERLACED: Lattice[] = [
  { left: 0, top: 0, across: 8, down: 8 },
  { left: 4, top: 0, across: 8, down: 8 },
  { left: 0, top: 4, across: 4, down: 8 },
  { left: 2, top: 0, across: 4, down: 4 },
  { left: 0, top: 2, across: 2, down: 4 },
  { left: 1, top: 0, across: 2, down: 2 },
  { left: 0, top: 1, across: 1, down: 2 },
];

/** Deflate makes at most this many bytes of one. */
const MOST_EXPANSION = 1032;
const ZLIB_HEADER_LENGTH = 2;

function passesOf({ width, height, depth, channels, interlaced }: PngHeader): {
  passes: Pass[];
  length: number;
} {
  const passes: Pass[] = [];
  let length = 0;
  for (const lattice of interlaced ? INTERLACED : ALL_PIXELS) {
    const columns = Math.ceil((width - lattice.left) / lattice.across);
    const rows = Math.ceil((height - lattice.top) / lattice.down);
    if (columns <= 0 || rows <= 0) continue;
    const rowBytes = Math.ceil((columns * channels * depth) / 8);
    passes.push({ ...lattice, start: length, rows, rowBytes });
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

/** Whichever of three neighbours is nearest to the plane through them. */
function paeth(left: number, above: number, corner: number): number {
  const plane = left + above - corner;
  const [toLeft, toAbove, toCorner] = [
    Math.abs(plane - left),
    Math.abs(plane - above),
    Math.abs(plane - corner),
  ];
  if (toLeft <= toAbove && toLeft <= toCorner) return left;
  return toAbove <= toCorner ? above : corner;
}

/** A row holds its difference from a guess. These are the guesses, by the number of the filter. */
const FILTERS: ((left: number, above: number, corner: number) => number)[] = [
  () => 0,
  (left) => left,
  (_, above) => above,
  (left, above) => (left + above) >> 1,
  paeth,
];

function unfilter(bytes: Uint8Array, { start, rows, rowBytes }: Pass, pixelBytes: number): void {
  let above: Uint8Array = new Uint8Array(rowBytes);
  for (let row = 0, at = start; row < rows; row++, at += 1 + rowBytes) {
    const guess = FILTERS[bytes[at] as number] ?? refusePng('a row has a filter that does not exist');
    const line = bytes.subarray(at + 1, at + 1 + rowBytes);
    for (let index = 0; index < rowBytes; index++) {
      const before = index - pixelBytes;
      const left = before < 0 ? 0 : (line[before] as number);
      const corner = before < 0 ? 0 : (above[before] as number);
      line[index] = (line[index] as number) + guess(left, above[index] as number, corner);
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
  // The passes repeat every 8 pixels in each direction.
  const passAt = Array.from({ length: 64 }, (_, index) =>
    passes.find(
      ({ left, top, across, down }) => (index % 8) % across === left && (index >> 3) % down === top,
    ),
  );
  const mask = 2 ** depth - 1;
  return (x, y, channel) => {
    const { left, top, across, down, start, rowBytes } = passAt[8 * (y % 8) + (x % 8)] as Pass;
    const bit = (((x - left) / across) * channels + channel) * depth;
    const at = start + ((y - top) / down) * (1 + rowBytes) + 1 + Math.floor(bit / 8);
    if (depth === 16) return 256 * (bytes[at] as number) + (bytes[at + 1] as number);
    // Below 8 bits, the first pixel of a byte is in its highest bits.
    return ((bytes[at] as number) >> (8 - depth - (bit % 8))) & mask;
  };
}
