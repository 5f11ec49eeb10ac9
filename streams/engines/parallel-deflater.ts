import zlib from 'node:zlib';
import { type Codec, type Output, Pause } from '../../src/codec.ts';

const BLOCK = 1024 * 1024;
const DICTIONARY = 32 * 1024;
/** Node's thread pool has four threads; one more block waits, so that none is idle. */
const IN_FLIGHT = 5;
/** On maps, level 5 is twice as fast as level 6 and 5% larger. Level 4 is 13% larger. */
const LEVEL = 5;
const EMPTY_FINAL_BLOCK = [0x03, 0x00];

interface Job {
  block: Uint8Array;
  done: Promise<void>;
  result?: Uint8Array;
}

/**
 * Deflates blocks side by side. Each is primed with the end of the one before and ends on a byte
 * boundary, so together they are one ordinary deflate stream.
 */
export class ParallelDeflater implements Codec<Uint8Array, Uint8Array> {
  readonly #jobs: Job[] = [];
  readonly #spare: Uint8Array[] = [];
  #block: Uint8Array = new Uint8Array(BLOCK);
  #length = 0;
  #dictionary: Uint8Array | undefined;

  *push(chunk: Uint8Array): Output<Uint8Array> {
    for (let at = 0; at < chunk.length; ) {
      const part = chunk.subarray(at, at + BLOCK - this.#length);
      this.#block.set(part, this.#length);
      this.#length += part.length;
      at += part.length;
      if (this.#length < BLOCK) continue;
      this.#start();
      yield* this.#collect(IN_FLIGHT - 1);
      this.#block = this.#spare.pop() ?? new Uint8Array(BLOCK);
    }
  }

  *end(): Output<Uint8Array> {
    if (this.#length > 0) this.#start();
    yield* this.#collect(0);
    yield Uint8Array.from(EMPTY_FINAL_BLOCK);
  }

  #start(): void {
    const input = this.#block.subarray(0, this.#length);
    const options: zlib.ZlibOptions = {
      level: LEVEL,
      finishFlush: zlib.constants.Z_SYNC_FLUSH,
      chunkSize: BLOCK / 4,
      ...(this.#dictionary && { dictionary: this.#dictionary }),
    };
    const done = new Promise<void>((resolve, reject) => {
      zlib.deflateRaw(input, options, (error, result) => {
        job.result = result;
        if (error) reject(error);
        else resolve();
      });
    });
    // After a cancel, nobody waits for this job.
    done.catch(() => {});
    const job: Job = { block: this.#block, done };
    this.#jobs.push(job);
    this.#dictionary = input.slice(-DICTIONARY);
    this.#length = 0;
  }

  /** Yields finished blocks in order, and waits until at most `most` are left. */
  *#collect(most: number): Output<Uint8Array> {
    for (let job = this.#jobs[0]; job && (job.result || this.#jobs.length > most); job = this.#jobs[0]) {
      if (!job.result) yield new Pause(job.done);
      this.#jobs.shift();
      this.#spare.push(job.block);
      const { buffer, byteOffset, length } = job.result as Uint8Array;
      yield new Uint8Array(buffer, byteOffset, length);
    }
  }
}
