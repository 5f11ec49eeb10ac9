import { concatBytes, viewOf } from '../core/chunks.ts';
import { type Codec, chain, run } from '../core/codec.ts';
import { crc32 } from '../gzip/crc32.ts';
import { ZlibDeflater } from './zlib-deflater.ts';

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const TRUE_COLOR_WITH_ALPHA = 6;
const LEVEL = 3;

function chunk(type: string, data: Uint8Array): Uint8Array {
  const bytes = concatBytes([new Uint8Array(4), new TextEncoder().encode(type), data, new Uint8Array(4)]);
  viewOf(bytes).setUint32(0, data.length);
  viewOf(bytes).setUint32(bytes.length - 4, crc32(bytes.subarray(4, -4)));
  return bytes;
}

/** Writes a PNG from its rows. Each is a zero, which says that it has no filter, and then RGBA bytes. */
export function* encodePng(width: number, height: number, rows: Iterable<Uint8Array>): Generator<Uint8Array> {
  const header = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 8, TRUE_COLOR_WITH_ALPHA, 0, 0, 0);
  viewOf(header).setUint32(0, width);
  viewOf(header).setUint32(4, height);
  yield concatBytes([Uint8Array.from(SIGNATURE), chunk('IHDR', header)]);
  const framing: Codec<Uint8Array, Uint8Array> = {
    push: (data) => [chunk('IDAT', data)],
    end: () => [chunk('IEND', new Uint8Array(0))],
  };
  yield* run(chain(new ZlibDeflater(LEVEL), framing), rows);
}
