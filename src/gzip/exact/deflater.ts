/**
 * Writes the same deflate stream as Worldographer, which is that of classic zlib at level 6. The zlib in
 * Node hashes differently and writes other bytes. pako can write these, but misses our speed target, and is
 * what the tests compare with.
 */
import type { Codec } from '../../core/codec.ts';
import { crc32 } from '../crc32.ts';
import type { DeflateEngine } from '../engine.ts';
import { BlockWriter } from './block-writer.ts';
import { LOOKAHEAD, MatchFinder, SHORTEST } from './match-finder.ts';

const HISTORY = 32768;
const CAPACITY = HISTORY + 128 * 1024;
/** A match of this length is taken without looking for a better one at the next byte. */
const TAKEN_AT_ONCE = 16;
/** Beyond this distance, the shortest match costs more than its literals. */
const TOO_FAR_FOR_SHORTEST = 4096;
const NO_MATCH = SHORTEST - 1;

class ExactDeflater implements Codec<Uint8Array, Uint8Array> {
  readonly #bytes = new Uint8Array(CAPACITY + LOOKAHEAD + 4);
  readonly #finder = new MatchFinder(this.#bytes);
  readonly #writer = new BlockWriter();
  #length = 0;
  #at = 0;
  /** Negative once the start of the block has left the buffer. */
  #blockStart = 0;
  /** The byte before `at` waits to be written, as a literal or as the start of the match found there. */
  #waiting = false;
  #matchLength = NO_MATCH;
  #matchDistance = 0;

  *push(chunk: Uint8Array): Generator<Uint8Array> {
    for (let from = 0; from < chunk.length; ) {
      const part = chunk.subarray(from, from + CAPACITY - this.#length);
      this.#bytes.set(part, this.#length);
      this.#length += part.length;
      from += part.length;
      if (this.#length < CAPACITY) continue;
      yield* this.#compress(CAPACITY - LOOKAHEAD);
      const dropped = this.#at - HISTORY;
      this.#bytes.copyWithin(0, dropped, CAPACITY);
      this.#length -= dropped;
      this.#at -= dropped;
      this.#blockStart -= dropped;
    }
  }

  *end(): Generator<Uint8Array> {
    yield* this.#compress(this.#length);
    if (this.#waiting) this.#writer.literal(this.#bytes[this.#at - 1] as number);
    yield this.#flush(this.#at, true);
  }

  *#compress(stop: number): Generator<Uint8Array> {
    this.#finder.index(this.#length);
    while (this.#at < stop) {
      this.#fillBlock(stop);
      if (this.#writer.full) yield this.#flush(this.#at - Number(this.#waiting), false);
    }
  }

  /** Lazy matching: a match is written only if the next byte has no longer one. */
  #fillBlock(stop: number): void {
    const finder = this.#finder;
    const writer = this.#writer;
    let at = this.#at;
    let held = this.#matchLength;
    while (at < stop && !writer.full) {
      const available = this.#length - at;
      let found = available >= SHORTEST && held < TAKEN_AT_ONCE ? finder.find(at, held, available) : NO_MATCH;
      if (found <= held || (found === SHORTEST && finder.distance > TOO_FAR_FOR_SHORTEST)) found = NO_MATCH;
      if (held >= SHORTEST && found === NO_MATCH) {
        writer.match(this.#matchDistance, held);
        at += held - 1;
        this.#waiting = false;
      } else {
        if (this.#waiting) writer.literal(this.#bytes[at - 1] as number);
        at++;
        this.#waiting = true;
        this.#matchDistance = finder.distance;
      }
      held = found;
    }
    this.#at = at;
    this.#matchLength = held;
  }

  #flush(end: number, last: boolean): Uint8Array {
    const source = this.#blockStart >= 0 ? this.#bytes.subarray(this.#blockStart, end) : undefined;
    this.#blockStart = end;
    return this.#writer.flush(source, last);
  }
}

export const exactDeflateEngine: DeflateEngine = { createDeflater: () => new ExactDeflater(), crc32 };
