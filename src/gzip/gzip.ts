import { asBytes, viewOf } from '../core/chunks.ts';
import { type Codec, type Output, Pause } from '../core/codec.ts';
import type { DeflateEngine } from './engine.ts';

/** The header that Worldographer writes: no name, no time, unknown system. */
const HEADER = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff];

/** Frames the output of a deflater as one gzip member. */
export class Gzip implements Codec<Uint8Array, Uint8Array> {
  readonly #engine: DeflateEngine;
  readonly #deflater: Codec<Uint8Array, Uint8Array>;
  #started = false;
  #crc = 0;
  #length = 0;

  constructor(engine: DeflateEngine) {
    this.#engine = engine;
    this.#deflater = engine.createDeflater();
  }

  push(chunk: Uint8Array): Output<Uint8Array> {
    const bytes = asBytes(chunk);
    if (bytes.length === 0) return [];
    this.#crc = this.#engine.crc32(bytes, this.#crc);
    this.#length += bytes.length;
    return this.#afterHeader(this.#deflater.push(bytes));
  }

  *end(): Output<Uint8Array> {
    yield* this.#afterHeader(this.#deflater.end());
    const trailer = new Uint8Array(8);
    viewOf(trailer).setUint32(0, this.#crc, true);
    viewOf(trailer).setUint32(4, this.#length % 2 ** 32, true);
    yield trailer;
  }

  close(): void {
    this.#deflater.close?.();
  }

  /** The header waits for the first data, so a job that fails early has written nothing. */
  *#afterHeader(output: Output<Uint8Array>): Output<Uint8Array> {
    for (const item of output) {
      if (!this.#started && !(item instanceof Pause)) {
        this.#started = true;
        yield Uint8Array.from(HEADER);
      }
      yield item;
    }
  }
}
