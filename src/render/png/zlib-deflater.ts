import { Z_FINISH, Z_NO_FLUSH, ZStream, zlibDeflate, zlibDeflateInit } from 'pako';
import { NO_BYTES } from '../../core/chunks.ts';
import type { Codec } from '../../core/codec.ts';

const OUTPUT_CHUNK = 64 * 1024;

/** Compresses to the zlib format that PNG uses. */
export class ZlibDeflater implements Codec<Uint8Array, Uint8Array> {
  readonly #stream = new ZStream();

  constructor(level: number) {
    zlibDeflateInit(this.#stream, level);
    this.#stream.output = new Uint8Array(OUTPUT_CHUNK);
  }

  push(chunk: Uint8Array): Iterable<Uint8Array> {
    return this.#deflate(chunk, Z_NO_FLUSH);
  }

  end(): Iterable<Uint8Array> {
    return this.#deflate(NO_BYTES, Z_FINISH);
  }

  *#deflate(input: Uint8Array, flush: typeof Z_NO_FLUSH | typeof Z_FINISH): Iterable<Uint8Array> {
    const stream = this.#stream;
    stream.input = input;
    stream.next_in = 0;
    stream.avail_in = input.length;
    do {
      stream.next_out = 0;
      stream.avail_out = OUTPUT_CHUNK;
      zlibDeflate(stream, flush);
      if (stream.next_out > 0) yield stream.output.slice(0, stream.next_out);
    } while (stream.avail_out === 0);
  }
}
