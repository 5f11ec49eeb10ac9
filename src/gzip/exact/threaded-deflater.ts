/**
 * The deflater of `deflater.ts`, with other threads that parse segments ahead of time.
 *
 * A thread's parse is a guess, since it assumes that a symbol starts at the segment's first byte. This thread parses
 * on from the true position until both parses are between two symbols at the same byte, with no match held back.
 * From there on they are the same, so it takes the rest of the guess.
 */

import { BREATH, type Output, Pause } from '../../core/codec.ts';
import { ExactDeflater, type Segment, STEP } from './deflater.ts';
import { DEFERRED, type Parse, parseMatches, SEGMENT, spanOf } from './match-parser.ts';

/** The true parse mostly meets the guess within this many bytes. Each further try goes four times as far. */
const FIRST_TRY = 2048;

/** Parses segments on other threads. */
export interface ParserPool {
  /** How many segments a deflater may hold before it waits for the oldest. */
  readonly capacity: number;
  /** Memory that the threads share. */
  allocate(size: number): ArrayBufferLike;
  /** Gives no promise if all threads are busy. The promise gives nothing if its thread fails, and never rejects. */
  parse(segment: Segment, symbols: Int32Array): Promise<Parse | undefined> | undefined;
}

interface Job {
  segment: Segment;
  /** It is there while a thread has the segment. */
  parsing?: Promise<unknown>;
  guess?: Parse;
}

export class ThreadedDeflater extends ExactDeflater {
  readonly #startPool: () => ParserPool | undefined;
  #pool: ParserPool | undefined;
  readonly #jobs: Job[] = [];
  /** For each shared buffer, the room for the symbols of its guess. */
  readonly #guessedSymbols = new Map<ArrayBufferLike, Int32Array>();

  /** `startPool` is called for each full segment, until it gives a pool. */
  constructor(startPool: () => ParserPool | undefined, segmentSize = SEGMENT) {
    super({ segmentSize });
    this.#startPool = startPool;
  }

  protected override emptyBuffer(): ArrayBufferLike {
    this.#pool ??= this.#startPool();
    if (!this.#pool) return super.emptyBuffer();
    // A buffer from before the pool is not shared, and is dropped.
    const spare = this.spare.pop();
    if (spare && this.#guessedSymbols.has(spare)) return spare;
    const buffer = this.#pool.allocate(this.bufferSize);
    this.#guessedSymbols.set(buffer, new Int32Array(this.#pool.allocate(4 * this.bufferSize)));
    return buffer;
  }

  protected override *submit(segment: Segment, isLast: boolean): Output<Uint8Array> {
    const job: Job = { segment };
    const symbols = this.#guessedSymbols.get(segment.input.buffer);
    const parsing = symbols && this.#pool?.parse(segment, symbols);
    if (parsing) job.parsing = parsing.then((guess) => Object.assign(job, { guess, parsing: undefined }));
    else if (symbols && this.#jobs.length > 0) job.guess = yield* guessHere(segment, symbols);
    this.#jobs.push(job);
    yield* this.#writeReady(isLast ? 0 : (this.#pool?.capacity ?? 0));
  }

  /** Writes the segments that are ready, and waits until at most `most` are left. */
  *#writeReady(most: number): Output<Uint8Array> {
    for (let job = this.#jobs[0]; job && (!job.parsing || this.#jobs.length > most); job = this.#jobs[0]) {
      if (job.parsing) yield new Pause(job.parsing);
      this.#jobs.shift();
      if (job.guess) yield* this.#joinGuess(job.segment, job.guess);
      yield* this.finish(job.segment);
    }
  }

  *#joinGuess(segment: Segment, guess: Parse): Output<Uint8Array> {
    const { input, start, stop } = segment;
    const symbols = this.#guessedSymbols.get(input.buffer) as Int32Array;
    let index = 0;
    let guessed = 0;
    for (let size = FIRST_TRY; start + this.written < stop; size = Math.min(4 * size, STEP)) {
      while (guessed < this.written) guessed += spanOf(symbols[index++] as number);
      if (guessed === this.written && (symbols[index - 1] ?? 0) < DEFERRED) {
        yield* this.writer.add(symbols.subarray(index, guess.count), input, start + guessed);
        this.written = guess.end - start;
        yield BREATH;
      } else yield* this.advance(segment, size);
    }
  }
}

/** Guesses the parse of a segment on this thread, while the pool is busy with earlier ones. */
function* guessHere({ input, start, stop }: Segment, symbols: Int32Array): Generator<Pause, Parse> {
  const guess = { count: 0, end: start };
  while (guess.end < stop) {
    const until = Math.min(stop, guess.end + STEP);
    const { count, end } = parseMatches(input, guess.end, until, symbols.subarray(guess.count));
    guess.count += count;
    guess.end = end;
    yield BREATH;
  }
  return guess;
}
