import { Z_BUF_ERROR, Z_NO_FLUSH, Z_OK, Z_STREAM_END, ZStream, zlibInflate, zlibInflateInit2 } from 'pako';
import { crc32 } from './crc32.ts';
import { INFLATED_CHUNK, type InflateEngine, type InflateResult, type Inflater } from './engine.ts';

/** Uses pako's low-level calls, because its `Inflate` class expands a whole chunk at once. */
class PakoInflater implements Inflater {
  readonly #stream = new ZStream();
  #ended = false;

  constructor() {
    zlibInflateInit2(this.#stream, -15);
    this.#stream.output = new Uint8Array(INFLATED_CHUNK);
  }

  *inflate(input: Uint8Array): Generator<Uint8Array, InflateResult> {
    const stream = this.#stream;
    stream.input = input;
    stream.next_in = 0;
    stream.avail_in = input.length;
    while (!this.#ended) {
      stream.next_out = 0;
      stream.avail_out = INFLATED_CHUNK;
      const status = zlibInflate(stream, Z_NO_FLUSH);
      if (stream.next_out > 0) yield stream.output.slice(0, stream.next_out);
      if (status === Z_STREAM_END) this.#ended = true;
      else if (status !== Z_OK && status !== Z_BUF_ERROR) return { used: stream.next_in, fault: stream.msg };
      else if (stream.avail_out > 0) break;
    }
    return { used: stream.next_in };
  }

  close(): void {
    this.#ended = true;
  }
}

export const pakoInflateEngine: InflateEngine = { createInflater: () => new PakoInflater(), crc32 };
