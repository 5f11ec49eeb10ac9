import { Z_DEFAULT_STRATEGY, Z_FINISH, Z_NO_FLUSH, ZStream, zlibDeflate, zlibDeflateInit2 } from 'pako';
import { NO_BYTES } from '../chunks.ts';
import type { Codec } from '../codec.ts';
import { crc32 } from './crc32.ts';
import type { DeflateEngine } from './engine.ts';

const OUTPUT_CHUNK = 64 * 1024;
const DEFLATED = 8;
const MEMORY_LEVEL = 8;

/** Deflates as classic zlib does. The zlib inside Node hashes differently, and writes other bytes. */
export class PakoDeflater implements Codec<Uint8Array, Uint8Array> {
  readonly #stream = new ZStream();

  constructor(level: number, wrapping: 'raw' | 'zlib') {
    const windowBits = wrapping === 'raw' ? -15 : 15;
    zlibDeflateInit2(this.#stream, level, DEFLATED, windowBits, MEMORY_LEVEL, Z_DEFAULT_STRATEGY, true);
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

/** Writes the same deflate stream as Worldographer. */
export const exactDeflateEngine: DeflateEngine = { createDeflater: () => new PakoDeflater(6, 'raw'), crc32 };
