import { createDeflate } from 'node:zlib';
import { type Codec, Pause } from '../../src/core/codec.ts';

/** Pictures are mostly flat colour, which packs well even at this speed. */
const LEVEL = 3;
/** With room for all that a band packs to, zlib's thread never waits for ours, which is busy drawing. */
const OUTPUT_CHUNK = 2 ** 22;

/** Packs each band to the zlib format on another thread, while the next one is drawn. */
export function pngDeflater(): Codec<Uint8Array, Uint8Array> {
  const zlib = createDeflate({ level: LEVEL, chunkSize: OUTPUT_CHUNK });
  const ready: Uint8Array[] = [];
  zlib.on('data', (chunk: Uint8Array) => ready.push(chunk));
  const ended = new Promise((resolve, reject) => zlib.once('end', resolve).once('error', reject));
  // After a cancel, nobody waits for it.
  ended.catch(() => {});
  let packed: Promise<unknown> = Promise.resolve();
  let copy = new Uint8Array(0);
  return {
    *push(band) {
      yield new Pause(packed);
      if (copy.length < band.length) copy = new Uint8Array(band.length);
      copy.set(band);
      packed = new Promise((resolve) => zlib.write(copy.subarray(0, band.length), resolve));
      yield* ready.splice(0);
    },
    *end() {
      zlib.end();
      yield new Pause(ended);
      yield* ready.splice(0);
    },
  };
}
