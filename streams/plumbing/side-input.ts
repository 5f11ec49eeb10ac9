import { type Codec, type Output, onClose, Pause } from '../../src/core/codec.ts';
import { type Waiting, waitFor } from '../../src/core/start-late.ts';
import { type Stash, type TwoPass, twoPassOver } from '../../src/model/two-pass.ts';

/** A second stream that a codec reads at its own pace, and that is cancelled with the stage. */
export class SideInput<T> {
  readonly #reader: ReadableStreamDefaultReader<T>;

  constructor(stream: ReadableStream<T>) {
    this.#reader = stream.getReader();
  }

  *chunks(): Output<T> {
    for (;;) {
      const step = yield* waitFor(this.#reader.read());
      if (step.done) return;
      yield step.value;
    }
  }

  /** Pushes the stream into a codec that has no output until it ends, as far as that wants it. */
  *readInto(codec: Codec<T, unknown> & { readonly done?: boolean }): Waiting<void> {
    for (const item of this.chunks()) {
      if (item instanceof Pause) yield item;
      else yield* codec.push(item) as Output<never>;
      if (codec.done) break;
    }
    this.cancel();
  }

  cancel(reason?: unknown): void {
    this.#reader.cancel(reason).catch(() => {});
  }

  /** The same codec, which also cancels this input when it closes. */
  tie<I, O>(codec: Codec<I, O>): Codec<I, O> {
    return onClose(codec, (reason) => this.cancel(reason));
  }
}

/** Surveys `preview` and then streams the input. Without a preview, it has to hold the input. */
export function twoPass<I, O>(
  job: TwoPass<I, O>,
  preview: ReadableStream<I> | undefined,
  stash: Stash<I>,
): Codec<I, O> {
  if (!preview) return twoPassOver(job, { stash });
  const side = new SideInput(preview);
  return side.tie(twoPassOver(job, { preview: () => side.readInto(job.survey) }));
}
