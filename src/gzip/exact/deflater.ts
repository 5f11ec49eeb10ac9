/**
 * Writes the same deflate stream as Worldographer, which is that of classic zlib at level 6. The zlib in
 * Node hashes differently and writes other bytes. pako can write these, but more slowly, and is what the
 * tests compare with. The algorithm is zlib's, by Jean-loup Gailly and Mark Adler; see NOTICES.md.
 *
 * 1. This file cuts the input into segments.
 * 2. `match-parser.ts` turns a segment into symbols: literals and matches. It looks for the matches with
 *    `simd-finder.ts`, or with `match-finder.ts` where WebAssembly cannot run.
 *    `threaded-deflater.ts` gives this step to other threads.
 * 3. `block-writer.ts` writes the symbols as deflate blocks, in the codes that `huffman.ts` builds.
 */

import { BREATH, type Codec, type Output } from '../../core/codec.ts';
import { crc32 } from '../crc32.ts';
import type { DeflateEngine } from '../engine.ts';
import { BlockWriter } from './block-writer.ts';
import { HISTORY, OVERRUN, parseMatches, SEGMENT } from './match-parser.ts';

/** The most that this thread parses before it lets other tasks run. */
export const STEP = 32 * 1024;

/** The bytes of `input` from `start` to `stop`. Their history lies before them, and their overrun after. */
export interface Segment {
  input: Uint8Array;
  start: number;
  stop: number;
}

export interface DeflaterOptions {
  /** At most `SEGMENT`, which is the default. */
  segmentSize?: number;
  /** Searches less, and so writes other bytes. */
  fast?: boolean;
}

export class ExactDeflater implements Codec<Uint8Array, Uint8Array> {
  protected readonly writer = new BlockWriter();
  protected readonly bufferSize: number;
  /** The buffers of segments that have been written. */
  protected readonly spare: ArrayBufferLike[] = [];
  /** How far the written symbols reach past the start of the oldest segment that is not finished. */
  protected written = 0;
  readonly #segmentSize: number;
  readonly #fast: boolean;
  readonly #symbols = new Int32Array(STEP + OVERRUN);
  /** The segment that is being filled, where it starts after its history, and how much of it is filled. */
  #buffer: Uint8Array;
  #start = 0;
  #length = 0;

  constructor({ segmentSize = SEGMENT, fast = false }: DeflaterOptions = {}) {
    this.#segmentSize = segmentSize;
    this.#fast = fast;
    this.bufferSize = HISTORY + segmentSize + OVERRUN;
    this.#buffer = new Uint8Array(this.bufferSize);
  }

  *push(chunk: Uint8Array): Output<Uint8Array> {
    for (let from = 0; from < chunk.length; ) {
      const stop = this.#start + this.#segmentSize;
      const part = chunk.subarray(from, from + stop + OVERRUN - this.#length);
      this.#buffer.set(part, this.#length);
      this.#length += part.length;
      from += part.length;
      if (this.#length < stop + OVERRUN) return;

      const segment = this.#segmentUpTo(stop);
      this.#buffer = new Uint8Array(this.emptyBuffer());
      this.#start = Math.min(HISTORY, stop);
      this.#length = this.#start + OVERRUN;
      this.#buffer.set(segment.input.subarray(-this.#length));
      yield* this.submit(segment, false);
    }
  }

  *end(): Output<Uint8Array> {
    const segment = this.#segmentUpTo(this.#length);
    yield* this.submit(segment, true);
    yield* this.writer.end(segment.input, segment.stop);
  }

  #segmentUpTo(stop: number): Segment {
    return { input: this.#buffer.subarray(0, this.#length), start: this.#start, stop };
  }

  /** It is called once for each full segment. */
  protected emptyBuffer(): ArrayBufferLike {
    return this.spare.pop() ?? new ArrayBuffer(this.bufferSize);
  }

  /** Takes the next segment. After the last, all of them must have been written. */
  protected submit(segment: Segment, _isLast: boolean): Output<Uint8Array> {
    return this.finish(segment);
  }

  /** Parses and writes about `size` more bytes of a segment, which is at most `STEP`. */
  protected *advance({ input, start, stop }: Segment, size: number): Output<Uint8Array> {
    const at = start + this.written;
    const { count, end } = parseMatches(input, at, Math.min(stop, at + size), this.#symbols, this.#fast);
    this.written = end - start;
    yield* this.writer.add(this.#symbols.subarray(0, count), input, at);
    yield BREATH;
  }

  /** Parses and writes all that is left of a segment. */
  protected *finish(segment: Segment): Output<Uint8Array> {
    const size = segment.stop - segment.start;
    while (this.written < size) yield* this.advance(segment, STEP);
    this.written -= size;
    this.spare.push(segment.input.buffer);
  }
}

export const exactDeflateEngine: DeflateEngine = { createDeflater: () => new ExactDeflater(), crc32 };
