/**
 * A crash or a failing disk leaves zeros in place of data. They inflate without any error, to the commonest
 * code over and over, which looks just like more tiles. So they must never reach the inflater.
 */

import { asBytes } from '../core/chunks.ts';
import type { Codec, Output } from '../core/codec.ts';
import { WxxError } from '../core/error.ts';
import type { Gunzip } from '../gzip/gunzip.ts';

/** Sound data has a run this long only where a map is all one tile. */
const LONG_RUN = 24;
/** The length in a sound trailer ends in up to this many zeros. */
const MOST_FINAL_ZEROS = 3;
/** How many zeros are handed on at a time. */
const ZEROS = 64 * 1024;

export class ZeroGuard implements Codec<Uint8Array, Uint8Array> {
  /** Where the first long run within the data starts. It is a hole only if the checksum then fails. */
  firstRun: number | undefined;
  readonly #gunzip: Gunzip;
  readonly #stop: number;
  #offset = 0;
  /** Zeros that wait to see whether data follows them. */
  #held = 0;

  /** The input is taken to end at `stop`. */
  constructor(gunzip: Gunzip, stop = Infinity) {
    this.#gunzip = gunzip;
    this.#stop = stop;
  }

  *push(chunk: Uint8Array): Output<Uint8Array> {
    const bytes = asBytes(chunk).subarray(0, Math.max(0, this.#stop - this.#offset));
    let run = this.#held;
    for (let at = 0; at < bytes.length; at++) {
      if (bytes[at] !== 0 && run >= LONG_RUN) this.firstRun ??= this.#offset + at - run;
      run = bytes[at] === 0 ? run + 1 : 0;
    }
    this.#offset += bytes.length;
    if (run < bytes.length) {
      yield* this.#release();
      yield* this.#gunzip.push(bytes.subarray(0, bytes.length - run));
    }
    this.#held = run;
  }

  *end(): Output<Uint8Array> {
    if (this.#gunzip.pastData) yield* this.#release();
    else if (this.#held > MOST_FINAL_ZEROS || this.#offset === this.#stop) {
      throw new WxxError(
        'TRUNCATED',
        'The file has zeros in place of its data, as a crash or a failed copy leaves',
        { offset: this.#offset - this.#held },
      );
    }
    yield* this.#gunzip.end();
  }

  *#release(): Output<Uint8Array> {
    while (this.#held > 0) {
      const count = Math.min(ZEROS, this.#held);
      yield* this.#gunzip.push(new Uint8Array(count));
      this.#held -= count;
    }
  }
}
