import { type Codec, type Output, Pause } from '../../src/core/codec.ts';

export const FAST_SEGMENT = 1024 * 1024;

/** A segment that has been deflated. `buffer` may be filled again. */
export interface DeflatedSegment {
  output: Uint8Array;
  buffer: ArrayBufferLike;
}

/** Deflates segments away from the main thread. Every segment is full but the last, which may be empty. */
export interface SegmentCompressor {
  /** How many segments it may hold at once. */
  capacity: number;
  compress(segment: Uint8Array, last: boolean): Promise<DeflatedSegment>;
}

interface Job {
  done: Promise<unknown>;
  result?: DeflatedSegment;
}

/** Cuts its input into segments for a compressor, and gives the results in order. */
export class SegmentDeflater implements Codec<Uint8Array, Uint8Array> {
  readonly #compressor: SegmentCompressor;
  readonly #jobs: Job[] = [];
  readonly #spare: ArrayBufferLike[] = [];
  #segment: Uint8Array = new Uint8Array(FAST_SEGMENT);
  #length = 0;

  constructor(compressor: SegmentCompressor) {
    this.#compressor = compressor;
  }

  *push(chunk: Uint8Array): Output<Uint8Array> {
    for (let at = 0; at < chunk.length; ) {
      const part = chunk.subarray(at, at + FAST_SEGMENT - this.#length);
      this.#segment.set(part, this.#length);
      this.#length += part.length;
      at += part.length;
      if (this.#length < FAST_SEGMENT) continue;
      this.#start(false);
      yield* this.#collect(this.#compressor.capacity - 1);
      this.#segment = new Uint8Array(this.#spare.pop() ?? new ArrayBuffer(FAST_SEGMENT));
    }
  }

  end(): Output<Uint8Array> {
    this.#start(true);
    return this.#collect(0);
  }

  #start(last: boolean): void {
    const job: Job = {
      done: this.#compressor
        .compress(this.#segment.subarray(0, this.#length), last)
        .then((result) => (job.result = result)),
    };
    // After a cancel, nobody waits for this job.
    job.done.catch(() => {});
    this.#jobs.push(job);
    this.#length = 0;
  }

  /** Yields finished segments, and waits until at most `most` are left. */
  *#collect(most: number): Output<Uint8Array> {
    for (let job = this.#jobs[0]; job && (job.result || this.#jobs.length > most); job = this.#jobs[0]) {
      if (!job.result) yield new Pause(job.done);
      this.#jobs.shift();
      const { output, buffer } = job.result as DeflatedSegment;
      this.#spare.push(buffer);
      if (output.length > 0) yield output;
    }
  }
}
