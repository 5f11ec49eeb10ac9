/**
 * Unpacks with the platform's `DecompressionStream`, which in a browser is twice as fast as pako.
 *
 * By itself that class will not do: it expands a chunk all at once, refuses further members and padding, and does
 * not say where a fault is. So it gets small slices, and is trusted only with one sound member. The packed bytes
 * are kept, and at the first doubt `Gunzip` reads them again and carries on where the output had come to.
 */

import { asBytes, concatBytes, slices, viewOf } from '../../src/core/chunks.ts';
import { BREATH, type Output, Pause } from '../../src/core/codec.ts';
import type { Limits } from '../../src/core/limits.ts';
import { type GzipReader, INFLATED_CHUNK, type InflateEngine } from '../../src/gzip/engine.ts';
import { Gunzip } from '../../src/gzip/gunzip.ts';

/** Deflate expands about 1,000 times at most, so a slice gives no more than 16 MB. */
const SLICE = 16 * 1024;
/** The most packed bytes that are kept. `Gunzip` takes over a longer file, so that memory stays flat. */
const MOST_KEPT = 16 * 2 ** 20;
const FREE_CHUNKS = 64;
const LEAST_AVERAGE_CHUNK = 256;

/** One run of the platform's stream. After a failure it gives nothing more. */
class Decompression {
  state: 'open' | 'ended' | 'failed' = 'open';
  readonly #writer: WritableStreamDefaultWriter<BufferSource>;
  readonly #reader: ReadableStreamDefaultReader<Uint8Array>;
  #ready: Uint8Array | undefined;
  #wake = (): void => {};

  constructor() {
    const { writable, readable } = new DecompressionStream('gzip');
    this.#writer = writable.getWriter();
    this.#reader = readable.getReader();
    this.#read();
  }

  *write(slice: Uint8Array): Output<Uint8Array> {
    let written = false;
    this.#writer.write(slice as BufferSource).then(() => {
      written = true;
      this.#wake();
    }, this.#fail);
    yield* this.#outputUntil(() => written);
  }

  end(): Output<Uint8Array> {
    this.#writer.close().catch(this.#fail);
    return this.#outputUntil(() => false);
  }

  cancel(): void {
    this.#reader.cancel().catch(() => {});
    this.#fail();
  }

  readonly #fail = (): void => {
    this.state = 'failed';
    this.#wake();
  };

  #read(): void {
    this.#reader.read().then(({ done, value }) => {
      if (done && this.state === 'open') this.state = 'ended';
      this.#ready = value;
      this.#wake();
    }, this.#fail);
  }

  *#outputUntil(finished: () => boolean): Output<Uint8Array> {
    while (this.state === 'open') {
      const chunk = this.#ready;
      if (chunk) {
        this.#ready = undefined;
        this.#read();
        yield* slices(chunk, INFLATED_CHUNK);
        // Lets the read above finish, if its chunk is there already.
        yield new Pause(Promise.resolve());
      } else if (finished()) return;
      else yield new Pause(new Promise<void>((resolve) => (this.#wake = resolve)));
    }
  }
}

export class PlatformGunzip implements GzipReader {
  readonly #engine: InflateEngine;
  readonly #limits: Limits;
  readonly #mostKept: number;
  readonly #platform = new Decompression();
  readonly #kept: Uint8Array[] = [];
  #keptLength = 0;
  #given = 0;
  #fallback: Gunzip | undefined;

  constructor(engine: InflateEngine, limits: Limits, mostKept = MOST_KEPT) {
    this.#engine = engine;
    this.#limits = limits;
    this.#mostKept = mostKept;
  }

  get verified(): boolean {
    return this.#fallback?.verified ?? this.#platform.state === 'ended';
  }

  *push(chunk: Uint8Array): Output<Uint8Array> {
    const bytes = asBytes(chunk);
    if (!this.#fallback && !this.#mayKeep(bytes)) yield* this.#fallBack();
    if (this.#fallback) return yield* this.#withoutRepeats(this.#fallback.push(bytes));
    if (bytes.length === 0) return;
    const copy = new Uint8Array(bytes);
    this.#kept.push(copy);
    this.#keptLength += copy.length;
    for (const slice of slices(copy, SLICE)) {
      yield* this.#counted(this.#platform.write(slice));
      if (this.#platform.state !== 'open') return yield* this.#fallBack();
    }
  }

  *end(): Output<Uint8Array> {
    if (!this.#fallback) {
      yield* this.#counted(this.#platform.end());
      if (this.#platform.state === 'ended' && this.#endsWithItsLength()) return;
      yield* this.#fallBack();
    }
    yield* this.#fallback?.end() ?? [];
  }

  close(): void {
    if (this.#platform.state === 'open') this.#platform.cancel();
    this.#kept.length = 0;
    this.#fallback?.close();
  }

  /** Each chunk costs the platform a call and us an object, so a run of tiny ones is left to `Gunzip` too. */
  #mayKeep(bytes: Uint8Array): boolean {
    const length = this.#keptLength + bytes.length;
    return length <= this.#mostKept && this.#kept.length < FREE_CHUNKS + length / LEAST_AVERAGE_CHUNK;
  }

  /** Some platforms pass over junk or a missing end in silence. */
  #endsWithItsLength(): boolean {
    const tail = concatBytes(this.#kept.slice(-4).map((chunk) => chunk.subarray(-4))).subarray(-4);
    return tail.length === 4 && this.#given > 0 && viewOf(tail).getUint32(0, true) === this.#given % 2 ** 32;
  }

  *#counted(output: Output<Uint8Array>): Output<Uint8Array> {
    for (const item of output) {
      if (!(item instanceof Pause)) {
        if (this.#given + item.length > this.#limits.maxUnpackedBytes) return this.#platform.cancel();
        this.#given += item.length;
      }
      yield item;
    }
  }

  *#fallBack(): Output<Uint8Array> {
    this.#platform.cancel();
    this.#fallback = new Gunzip(this.#engine, this.#limits);
    for (const chunk of this.#kept.splice(0)) yield* this.#withoutRepeats(this.#fallback.push(chunk));
  }

  /** Leaves out the bytes that the platform has given already. */
  *#withoutRepeats(output: Output<Uint8Array>): Output<Uint8Array> {
    for (const item of output) {
      if (item instanceof Pause || this.#given === 0) yield item;
      else {
        const repeated = Math.min(this.#given, item.length);
        this.#given -= repeated;
        yield repeated < item.length ? item.subarray(repeated) : BREATH;
      }
    }
  }
}
