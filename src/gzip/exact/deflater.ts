/**
 * Writes the same deflate stream as Worldographer, which is that of classic zlib at level 6. The zlib in
 * Node hashes differently and writes other bytes. pako can write these, but more slowly, and is what the
 * tests compare with. The algorithm is zlib's, by Jean-loup Gailly and Mark Adler; see NOTICES.md.
 *
 * The input is cut into blocks, and other threads may parse each from a guess: that the state is fresh at its
 * start. Once the true parse is fresh at the same place as the guessed one, the two are the same from there on.
 */

import { type Codec, type Output, Pause } from '../../core/codec.ts';
import { crc32 } from '../crc32.ts';
import type { DeflateEngine } from '../engine.ts';
import { BlockWriter } from './block-writer.ts';
import { BLOCK, DEFERRED, HISTORY, OVERRUN, type Parse, parseMatches, spanOf } from './match-parser.ts';

/** The true parse mostly meets the guessed one within this many bytes. Each further try goes four times as far. */
const FIRST_TRY = 2048;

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
  /** How many blocks they may have at once. */
  capacity: number;
  /** Memory that they can see. */
  allocate(size: number): ArrayBufferLike;
  /** Gives nothing if the threads fail, and never rejects. */
  parse(block: Block): Promise<Parse | undefined>;
  close(): void;
}

interface Job {
  block: Block;
  done?: Promise<unknown>;
  guess?: Parse;
}

export interface DeflaterOptions {
  /** Called once the input has proved long enough to repay a thread's start. */
  startHelpers?: () => Helpers | undefined;
  /** At most `BLOCK`, which is the default. */
  blockSize?: number;
}

export class ExactDeflater implements Codec<Uint8Array, Uint8Array> {
  readonly #blockSize: number;
  readonly #writer = new BlockWriter();
  readonly #jobs: Job[] = [];
  readonly #spare: Block[] = [];
  #startHelpers: DeflaterOptions['startHelpers'];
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
      this.#startHelpers = undefined;
      this.#filling = this.#blockAfter(block);
      this.#submit(block);
      yield* this.#collect(this.#helpers?.capacity ?? 0);
    }
  }

  *end(): Output<Uint8Array> {
    const block = this.#filling;
    block.stop = block.length;
    this.#submit(block);
    yield* this.#collect(0);
    yield* this.#writer.end(block.bytes, block.length);
  }

  close(): void {
    this.#helpers?.close();
  }

  #newBlock(): Block {
    const size = HISTORY + this.#blockSize + OVERRUN;
    const helpers = this.#helpers;
    const bytes = new Uint8Array(helpers ? helpers.allocate(size) : new ArrayBuffer(size));
    const symbols = new Int32Array(helpers ? helpers.allocate(4 * size) : new ArrayBuffer(0));
    return { bytes, symbols, length: 0, start: 0, stop: 0 };
  }

  #blockAfter({ bytes, stop, length }: Block): Block {
    const next = this.#spare.pop() ?? this.#newBlock();
    next.start = Math.min(HISTORY, stop);
    next.length = next.start + length - stop;
    next.bytes.set(bytes.subarray(stop - next.start, length));
    return next;
  }

  /** The first block was filled before there were helpers, and is parsed here while they start. */
  #submit(block: Block): void {
    const job: Job = { block };
    if (block.symbols.length > 0) {
      job.done = this.#helpers?.parse(block).then((guess) => Object.assign(job, { guess, done: undefined }));
    }
    this.#jobs.push(job);
  }

  /** Joins the blocks that are ready, and waits until at most `most` are left. */
  *#collect(most: number): Output<Uint8Array> {
    for (let job = this.#jobs[0]; job && (!job.done || this.#jobs.length > most); job = this.#jobs[0]) {
      if (job.done) yield new Pause(job.done);
      this.#jobs.shift();
      yield* this.#join(job);
      if (!this.#helpers || job.block.symbols.length > 0) this.#spare.push(job.block);
    }
  }

  *#join({ block, guess }: Job): Generator<Uint8Array> {
    const { start, stop, symbols } = block;
    const bytes = block.bytes.subarray(0, block.length);
    let at = start + this.#lead;
    let [index, guessedAt] = [0, start];
    for (let reach = guess ? FIRST_TRY : Infinity; at < stop; reach *= 4) {
      while (guess && guessedAt < at) guessedAt += spanOf(symbols[index++] as number);
      if (guess && guessedAt === at && (symbols[index - 1] ?? 0) < DEFERRED) {
        yield* this.#writer.add(symbols.subarray(index, guess.count), bytes, at);
        at = guess.end;
        break;
      }
      const until = Math.min(stop, at + reach);
      if (this.#symbols.length < until - at + OVERRUN)
        this.#symbols = new Int32Array(until - at + 2 * OVERRUN);
      const { count, end } = parseMatches(bytes, at, until, this.#symbols);
      yield* this.#writer.add(this.#symbols.subarray(0, count), bytes, at);
      at = end;
    }
    this.#lead = at - stop;
  }
}

export const exactDeflateEngine: DeflateEngine = { createDeflater: () => new ExactDeflater(), crc32 };
