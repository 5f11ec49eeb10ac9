import { PNG_SIGNATURE } from '../../container/png-signature.ts';
import { concatBytes, NO_BYTES, viewOf } from '../../core/chunks.ts';
import { type Codec, chain } from '../../core/codec.ts';
import { crc32 } from '../../gzip/crc32.ts';

const TRUE_COLOR_WITH_ALPHA = 6;
function chunk(type: string, data: Uint8Array): Uint8Array {
  const bytes = concatBytes([new Uint8Array(4), new TextEncoder().encode(type), data, new Uint8Array(4)]);
  viewOf(bytes).setUint32(0, data.length);
  viewOf(bytes).setUint32(bytes.length - 4, crc32(bytes.subarray(4, -4)));
  return bytes;
}

/**
 * Writes a PNG from its rows. A row is a zero, which says that it has no filter, and then its pixels as RGBA.
 * `deflater` must give the zlib format.
 */
export function pngEncoder(
  width: number,
  height: number,
  deflater: Codec<Uint8Array, Uint8Array>,
): Codec<Uint8Array, Uint8Array> {
  const header = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 8, TRUE_COLOR_WITH_ALPHA, 0, 0, 0);
  viewOf(header).setUint32(0, width);
  viewOf(header).setUint32(4, height);
  const start = [concatBytes([Uint8Array.from(PNG_SIGNATURE), chunk('IHDR', header)])];
  return chain(deflater, {
    push: (data) => [...start.splice(0), chunk('IDAT', data)],
    end: () => [chunk('IEND', NO_BYTES)],
  });
}
