import { type Codec, type Output, Pause } from '../../src/core/codec.ts';

export const BLOCK = 1024 * 1024;

/** A block that has been deflated. `buffer` may be filled again. */
export interface DeflatedBlock {
  output: Uint8Array;
  buffer: ArrayBufferLike;
}

/** Deflates blocks away from the main thread. Every block is full but the last, which may be empty. */
export interface BlockCompressor {
  /** How many blocks it may hold at once. */
  capacity: number;
  compress(block: Uint8Array, last: boolean): Promise<DeflatedBlock>;
  close?(): void;
}

interface Job {
  done: Promise<unknown>;
  result?: DeflatedBlock;
}

/** Cuts its input into blocks for a compressor, and gives the results in order. */
export class BlockDeflater implements Codec<Uint8Array, Uint8Array> {
  readonly #compressor: BlockCompressor;
  readonly #jobs: Job[] = [];
  readonly #spare: ArrayBufferLike[] = [];
  #block: Uint8Array = new Uint8Array(BLOCK);
  #length = 0;

  constructor(compressor: BlockCompressor) {
    this.#compressor = compressor;
  }

  *push(chunk: Uint8Array): Output<Uint8Array> {
    for (let at = 0; at < chunk.length; ) {
      const part = chunk.subarray(at, at + BLOCK - this.#length);
      this.#block.set(part, this.#length);
      this.#length += part.length;
      at += part.length;
      if (this.#length < BLOCK) continue;
      this.#start(false);
      yield* this.#collect(this.#compressor.capacity - 1);
      this.#block = new Uint8Array(this.#spare.pop() ?? new ArrayBuffer(BLOCK));
    }
  }

  end(): Output<Uint8Array> {
    this.#start(true);
    return this.#collect(0);
  }

  close(): void {
    this.#compressor.close?.();
  }

  #start(last: boolean): void {
    const job: Job = {
      done: this.#compressor
        .compress(this.#block.subarray(0, this.#length), last)
        .then((result) => (job.result = result)),
    };
    // After a cancel, nobody waits for this job.
    job.done.catch(() => {});
    this.#jobs.push(job);
    this.#length = 0;
  }

  /** Yields finished blocks, and waits until at most `most` are left. */
  *#collect(most: number): Output<Uint8Array> {
    for (let job = this.#jobs[0]; job && (job.result || this.#jobs.length > most); job = this.#jobs[0]) {
      if (!job.result) yield new Pause(job.done);
      this.#jobs.shift();
      const { output, buffer } = job.result as DeflatedBlock;
      this.#spare.push(buffer);
      if (output.length > 0) yield output;
    }
  }
}
