/**
 * A crash or a failing disk can leave zeros in place of a file's data. Zeros inflate without an error, to the commonest
 * symbol repeated, which can look just like more tiles. `ZeroGuard` keeps such zeros from reaching the inflater.
 */

import { asBytes } from '../core/chunks.ts';
import type { Codec, Output } from '../core/codec.ts';
import { WxxError } from '../core/error.ts';
import type { Gunzip } from '../gzip/gunzip.ts';

/** Valid compressed data has this many zeros in a row only where a map repeats one tile for a long time. */
const LONG_RUN = 24;
/** A valid gzip file can end in this many zeros: the high bytes of the length in its trailer. */
const MOST_FINAL_ZEROS = 3;
/** How many held zeros are passed to the inflater at a time. */
const RELEASE_SIZE = 64 * 1024;

export class ZeroGuard implements Codec<Uint8Array, Uint8Array> {
  /** The offset of the first long run of zeros that has data after it. It is damage only if the checksum then fails. */
  firstLongRun: number | undefined;
  readonly #gunzip: Gunzip;
  readonly #stop: number;
  #offset = 0;
  /** How many zeros at the end of the input so far are held back. They are passed on if other data follows. */
  #heldZeros = 0;

  /** Input from the offset `stop` on is ignored. */
  constructor(gunzip: Gunzip, stop = Infinity) {
    this.#gunzip = gunzip;
    this.#stop = stop;
  }

  *push(chunk: Uint8Array): Output<Uint8Array> {
    const bytes = asBytes(chunk).subarray(0, Math.max(0, this.#stop - this.#offset));
    let run = this.#heldZeros;
    for (let at = 0; at < bytes.length; at++) {
      if (bytes[at] !== 0 && run >= LONG_RUN) this.firstLongRun ??= this.#offset + at - run;
      run = bytes[at] === 0 ? run + 1 : 0;
    }
    this.#offset += bytes.length;
    if (run < bytes.length) {
      yield* this.#releaseZeros();
      yield* this.#gunzip.push(bytes.subarray(0, bytes.length - run));
    }
    this.#heldZeros = run;
  }

  *end(): Output<Uint8Array> {
    if (this.#gunzip.pastData) yield* this.#releaseZeros();
    else if (this.#heldZeros > MOST_FINAL_ZEROS || this.#offset === this.#stop) {
      throw new WxxError(
        'TRUNCATED',
        'The file has zeros in place of its data, as a crash or a failed copy leaves',
        { offset: this.#offset - this.#heldZeros },
      );
    }
    yield* this.#gunzip.end();
  }

  *#releaseZeros(): Output<Uint8Array> {
    while (this.#heldZeros > 0) {
      const count = Math.min(RELEASE_SIZE, this.#heldZeros);
      yield* this.#gunzip.push(new Uint8Array(count));
      this.#heldZeros -= count;
    }
  }
}
