import zlib from 'node:zlib';
import { slices } from '../../src/core/chunks.ts';
import { Pause } from '../../src/core/codec.ts';
import { INFLATED_CHUNK, type InflateResult, type Inflater } from '../../src/gzip/engine.ts';

/** Each trip to the thread pool has a cost, so one fills several chunks. */
const BUFFER = 4 * INFLATED_CHUNK;
/** Buffers that zlib may get ahead of the reader. */
const AHEAD = 2;

/** Inflates on Node's thread pool, while the main thread works on the chunk before. */
export class ZlibInflater implements Inflater {
  readonly #zlib = zlib.createInflateRaw({ chunkSize: BUFFER });
  readonly #ready: Uint8Array[] = [];
  #fault: string | undefined;
  #wake: (() => void) | undefined;

  constructor() {
    this.#zlib.on('data', (chunk: Uint8Array) => {
      if (this.#ready.push(chunk) >= AHEAD) this.#zlib.pause();
      this.#wake?.();
    });
    this.#zlib.on('error', (error) => {
      this.#fault = error.message;
      this.#wake?.();
    });
  }

  *inflate(input: Uint8Array, more: boolean): Generator<Uint8Array | Pause, InflateResult> {
    const stream = this.#zlib;
    const before = stream.bytesWritten;
    let written = false;
    stream.write(input, (error) => {
      this.#fault ??= error?.message;
      written = true;
      this.#wake?.();
    });
    for (;;) {
      const used = stream.bytesWritten - before;
      // Returning before the queue is empty lets zlib start on the next input sooner.
      if (written && more && used === input.length && this.#fault === undefined) return { used };
      const chunk = this.#ready.shift();
      if (chunk) yield* slices(new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length), INFLATED_CHUNK);
      else if (this.#fault !== undefined) return { used, fault: this.#fault };
      else if (written && stream.readableLength === 0) return { used };
      else {
        const woken = new Promise<void>((resolve) => {
          this.#wake = resolve;
        });
        stream.resume();
        yield new Pause(woken);
      }
    }
  }

  close(): void {
    this.#zlib.destroy();
    this.#wake?.();
  }
}
