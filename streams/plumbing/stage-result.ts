import { type Codec, onClose } from '../../src/core/codec.ts';
import { WxxError } from '../../src/core/error.ts';
import { quote } from '../../src/core/wording.ts';

/** The errors that readers have given as their reason to cancel, as opposed to those of a failure. */
export const cancellations = new WeakSet<Error>();

/** Something that a stage learns from its input. Nobody has to wait for it. */
export class StageResult<T> {
  readonly promise: Promise<T>;
  resolve: (value: T) => void = () => {};
  #reject: (reason: unknown) => void = () => {};

  constructor() {
    this.promise = new Promise<T>((resolve, reject) => {
      this.resolve = resolve;
      this.#reject = reject;
    });
    this.promise.catch(() => {});
  }

  /** The same codec, which rejects the promise if it stops before the result is made. */
  watch<I, O>(codec: Codec<I, O>): Codec<I, O> {
    return onClose(codec, (reason) => {
      if (reason instanceof Error && !cancellations.has(reason)) return this.#reject(reason);
      const why = reason === undefined ? '' : `: ${quote(reason instanceof Error ? reason.message : reason)}`;
      this.#reject(new WxxError('CANCELLED', `The stream was stopped before this was known${why}`));
    });
  }
}
