/** Splits a PNG file into its header and chunks, and checks everything that can be checked without inflating it. */

import { PNG_SIGNATURE } from '../container/png-signature.ts';
import { prefixed } from '../core/advice.ts';
import { startsWith, viewOf } from '../core/chunks.ts';
import { WxxError } from '../core/error.ts';
import { checkLimit, type Limits } from '../core/limits.ts';
import { quote } from '../core/wording.ts';
import { crc32 } from '../gzip/crc32.ts';
import { describeUnsupported } from './unsupported-input.ts';

/** A pixel counts as this many bytes against `maxUnpackedBytes`. It takes 8 at most; the margin also limits the time. */
const BYTES_PER_PIXEL = 16;
/** The bytes around a chunk's data: its length, type and checksum. */
const CHUNK_OVERHEAD = 12;
const HEADER_OFFSET = PNG_SIGNATURE.length;
const HEADER_DATA_LENGTH = 13;

export type ColorType = 'grey' | 'rgb' | 'palette' | 'grey and alpha' | 'rgb and alpha';

/** The colour types of PNG, by their number in the header, with the bit depths that each allows. */
const COLOR_TYPES = new Map<number | undefined, { color: ColorType; channels: number; depths: number[] }>([
  [0, { color: 'grey', channels: 1, depths: [1, 2, 4, 8, 16] }],
  [2, { color: 'rgb', channels: 3, depths: [8, 16] }],
  [3, { color: 'palette', channels: 1, depths: [1, 2, 4, 8] }],
  [4, { color: 'grey and alpha', channels: 2, depths: [8, 16] }],
  [6, { color: 'rgb and alpha', channels: 4, depths: [8, 16] }],
]);

export interface PngHeader {
  width: number;
  height: number;
  /** Bits per channel. */
  depth: number;
  color: ColorType;
  channels: number;
  interlaced: boolean;
}

export interface PngChunks {
  /** The data of each IDAT chunk. Joined, they are the compressed rows. */
  data: Uint8Array[];
  palette?: Uint8Array;
  /** The tRNS chunk: an alpha for each palette entry or, without a palette, the one colour that is transparent. */
  transparency?: Uint8Array;
}

export function refusePng(fault: string, offset = 0): never {
  throw new WxxError('INVALID_IMAGE', `The PNG is damaged or cut short: ${fault}`, { offset });
}

const typeAt = (file: Uint8Array, chunk: number): string =>
  String.fromCharCode(...file.subarray(chunk + 4, chunk + 8));

/** Reads the start of a file, and checks the size that it declares before anything is allocated for it. */
export function readPngHeader(head: Uint8Array, limits: Limits): PngHeader {
  if (!startsWith(head, PNG_SIGNATURE)) {
    const what = describeUnsupported(head);
    const reason = what ? prefixed('The input is ', what) : 'A height map must be a whole PNG picture';
    throw new WxxError('INVALID_IMAGE', reason, { offset: 0 });
  }
  const view = viewOf(head);
  const hasHeader =
    head.length >= HEADER_OFFSET + CHUNK_OVERHEAD + HEADER_DATA_LENGTH &&
    typeAt(head, HEADER_OFFSET) === 'IHDR' &&
    view.getUint32(HEADER_OFFSET) === HEADER_DATA_LENGTH;
  if (!hasHeader) refusePng('it does not start with a header', HEADER_OFFSET);
  const offset = HEADER_OFFSET + 8;
  const [width, height] = [view.getUint32(offset), view.getUint32(offset + 4)];
  if (width * height === 0) throw new WxxError('INVALID_IMAGE', 'The PNG has no pixels', { offset });
  checkLimit(limits, 'maxUnpackedBytes', width * height * BYTES_PER_PIXEL, { offset });
  const [depth = 0, colorType, compression, filtering, interlacing = 0] = head.subarray(
    offset + 8,
    offset + 13,
  );
  const type = COLOR_TYPES.get(colorType);
  if (!type?.depths.includes(depth) || compression !== 0 || filtering !== 0 || interlacing > 1)
    refusePng('its header names a kind of picture that does not exist', offset + 8);
  return { width, height, depth, color: type.color, channels: type.channels, interlaced: interlacing === 1 };
}

/** PNG forbids a reader to skip a chunk whose type starts with a capital letter. */
const isCritical = (type: string): boolean => /^[A-Z]/.test(type);

export function readPngChunks(file: Uint8Array): PngChunks {
  const view = viewOf(file);
  const chunks: PngChunks = { data: [] };
  for (let at = HEADER_OFFSET; at + CHUNK_OVERHEAD <= file.length; ) {
    const [type, end] = [typeAt(file, at), at + CHUNK_OVERHEAD + view.getUint32(at)];
    if (end > file.length) break;
    if (crc32(file.subarray(at + 4, end - 4)) >>> 0 !== view.getUint32(end - 4))
      refusePng(`the checksum of its chunk ${quote(type)} is wrong`, at);
    const data = file.subarray(at + 8, end - 4);
    if (type === 'IEND') return chunks;
    if (type === 'IDAT') chunks.data.push(data);
    else if (type === 'PLTE') chunks.palette = data;
    else if (type === 'tRNS') chunks.transparency = data;
    else if (type === 'IHDR' && at > HEADER_OFFSET) refusePng('it has a second header', at);
    else if (type !== 'IHDR' && isCritical(type))
      refusePng(`its chunk ${quote(type)} is of no known kind`, at);
    at = end;
  }
  return refusePng('the file ends early', file.length);
}
