/**
 * Writes the same deflate stream as Worldographer, which is that of classic zlib at level 6. The zlib in
 * Node hashes differently and writes other bytes. pako can write these, but more slowly, and is what the
 * tests compare with. The algorithm is zlib's, by Jean-loup Gailly and Mark Adler; see NOTICES.md.
 *
 * The input is cut into blocks, and other threads may parse each from a guess: that the state is fresh at its
 * start. Once the true parse is fresh at the same place as the guessed one, the two are the same from there on.
 */

import { BREATH, type Codec, type Output, Pause } from '../../core/codec.ts';
import { crc32 } from '../crc32.ts';
import type { DeflateEngine } from '../engine.ts';
import { BlockWriter } from './block-writer.ts';
import { BLOCK, DEFERRED, HISTORY, OVERRUN, type Parse, parseMatches, spanOf } from './match-parser.ts';

/** The true parse mostly meets the guessed one within this many bytes. Each further try goes four times as far. */
const FIRST_TRY = 2048;
/** The most that this thread parses between two breaths. */
const LONGEST_TRY = 32 * 1024;

/** A block with its history and overrun, and room for its symbols. */
export interface Block {
  bytes: Uint8Array;
  symbols: Int32Array;
  length: number;
  start: number;
  stop: number;
}

/** Parses blocks on other threads. */
export interface Helpers {
  /** How many blocks a deflater may hold before it waits for the oldest. */
  readonly capacity: number;
  /** Memory that they can see. */
  allocate(size: number): ArrayBufferLike;
  /** Gives no promise if they are busy. The promise gives nothing if they fail, and never rejects. */
  parse(block: Block): Promise<Parse | undefined> | undefined;
}

interface Job {
  block: Block;
  done?: Promise<unknown>;
  guess?: Parse;
}

export interface DeflaterOptions {
  /** Called for each full block, until it gives helpers. */
  startHelpers?: () => Helpers | undefined;
  /** At most `BLOCK`, which is the default. */
  blockSize?: number;
}

export class ExactDeflater implements Codec<Uint8Array, Uint8Array> {
  readonly #blockSize: number;
  readonly #writer = new BlockWriter();
  readonly #jobs: Job[] = [];
  readonly #spare: Block[] = [];
  readonly #startHelpers: DeflaterOptions['startHelpers'];
  #helpers: Helpers | undefined;
  #symbols = new Int32Array(0);
  #filling: Block;
  /** How far the true parse has come past the start of the next block that it joins. */
  #lead = 0;

  constructor({ startHelpers, blockSize = BLOCK }: DeflaterOptions = {}) {
    this.#startHelpers = startHelpers;
    this.#blockSize = blockSize;
    this.#filling = this.#newBlock();
  }

  *push(chunk: Uint8Array): Output<Uint8Array> {
    for (let from = 0; from < chunk.length; ) {
      const block = this.#filling;
      block.stop = block.start + this.#blockSize;
      const part = chunk.subarray(from, from + block.stop + OVERRUN - block.length);
      block.bytes.set(part, block.length);
      block.length += part.length;
      from += part.length;
      if (block.length < block.stop + OVERRUN) continue;
      this.#helpers ??= this.#startHelpers?.();
      this.#filling = this.#blockAfter(block);
      yield* this.#submit(block);
      yield* this.#collect(this.#helpers?.capacity ?? 0);
    }
  }

  *end(): Output<Uint8Array> {
    const block = this.#filling;
    block.stop = block.length;
    yield* this.#submit(block);
    yield* this.#collect(0);
    yield* this.#writer.end(block.bytes, block.length);
  }

  #newBlock(): Block {
    const size = HISTORY + this.#blockSize + OVERRUN;
    const helpers = this.#helpers;
    const bytes = new Uint8Array(helpers ? helpers.allocate(size) : new ArrayBuffer(size));
    const symbols = new Int32Array(helpers ? helpers.allocate(4 * size) : new ArrayBuffer(0));
    return { bytes, symbols, length: 0, start: 0, stop: 0 };
  }

  #spareBlock(): Block | undefined {
    const block = this.#spare.pop();
    return this.#helpers && block?.symbols.length === 0 ? undefined : block;
  }

  #blockAfter({ bytes, stop, length }: Block): Block {
    const next = this.#spareBlock() ?? this.#newBlock();
    next.start = Math.min(HISTORY, stop);
    next.length = next.start + length - stop;
    next.bytes.set(bytes.subarray(stop - next.start, length));
    return next;
  }

  /** This thread takes a block itself when the helpers have enough to do, or the block has no shared memory. */
  *#submit(block: Block): Output<never> {
    const job: Job = { block };
    const isShared = block.symbols.length > 0;
    const parsing = isShared ? this.#helpers?.parse(block) : undefined;
    if (parsing) job.done = parsing.then((guess) => Object.assign(job, { guess, done: undefined }));
    else if (isShared && this.#jobs.length > 0) job.guess = yield* guessHere(block);
    this.#jobs.push(job);
  }

  /** Joins the blocks that are ready, and waits until at most `most` are left. */
  *#collect(most: number): Output<Uint8Array> {
    for (let job = this.#jobs[0]; job && (!job.done || this.#jobs.length > most); job = this.#jobs[0]) {
      if (job.done) yield new Pause(job.done);
      this.#jobs.shift();
      yield* this.#join(job);
      this.#spare.push(job.block);
    }
  }

  *#join({ block, guess }: Job): Output<Uint8Array> {
    const { start, stop, symbols } = block;
    const bytes = block.bytes.subarray(0, block.length);
    let at = start + this.#lead;
    let [index, guessedAt] = [0, start];
    for (let reach = FIRST_TRY; at < stop; reach = Math.min(4 * reach, LONGEST_TRY)) {
      while (guess && guessedAt < at) guessedAt += spanOf(symbols[index++] as number);
      if (guess && guessedAt === at && (symbols[index - 1] ?? 0) < DEFERRED) {
        yield* this.#writer.add(symbols.subarray(index, guess.count), bytes, at);
        at = guess.end;
        yield BREATH;
        break;
      }
      const until = Math.min(stop, at + reach);
      if (this.#symbols.length < until - at + OVERRUN)
        this.#symbols = new Int32Array(until - at + 2 * OVERRUN);
      const { count, end } = parseMatches(bytes, at, until, this.#symbols);
      yield* this.#writer.add(this.#symbols.subarray(0, count), bytes, at);
      at = end;
      yield BREATH;
    }
    this.#lead = at - stop;
  }
}

/** Does what a helper would. */
function* guessHere({ bytes, length, start, stop, symbols }: Block): Generator<Pause, Parse> {
  const input = bytes.subarray(0, length);
  const guess = { count: 0, end: start };
  while (guess.end < stop) {
    const until = Math.min(stop, guess.end + LONGEST_TRY);
    const { count, end } = parseMatches(input, guess.end, until, symbols.subarray(guess.count));
    guess.count += count;
    guess.end = end;
    yield BREATH;
  }
  return guess;
}

export const exactDeflateEngine: DeflateEngine = { createDeflater: () => new ExactDeflater(), crc32 };
