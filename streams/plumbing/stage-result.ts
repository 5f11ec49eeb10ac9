import { type Codec, onClose } from '../../src/core/codec.ts';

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
    return onClose(codec, this.#reject);
  }
}
