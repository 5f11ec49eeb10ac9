import { type Codec, feed, type Output, onClose, Pause } from '../../src/core/codec.ts';
import { holding, type Stash, type TwoPass } from '../../src/model/two-pass.ts';

/** A second stream that a codec reads at its own pace, and that is cancelled with the stage. */
export class SideInput<T> {
  readonly #reader: ReadableStreamDefaultReader<T>;

  constructor(stream: ReadableStream<T>) {
    this.#reader = stream.getReader();
  }

  *chunks(): Output<T> {
    for (;;) {
      let result: ReadableStreamReadResult<T> | undefined;
      yield new Pause(this.#reader.read().then((step) => (result = step)));
      if (result?.done !== false) return;
      yield result.value;
    }
  }

  /** The same codec, which also cancels this input when it closes. */
  tie<I, O>(codec: Codec<I, O>): Codec<I, O> {
    return onClose(codec, (reason) => void this.#reader.cancel(reason).catch(() => {}));
  }
}

/** Surveys `preview` and then streams the input. Without a preview, it has to hold the input. */
export function twoPass<I, O>(
  job: TwoPass<I, O>,
  preview: ReadableStream<I> | undefined,
  stash: Stash<I>,
): Codec<I, O> {
  if (!preview) return holding(job, stash);
  const side = new SideInput(preview);
  let editor: Codec<I, O> | undefined;

  function* prepared(): Generator<Pause, Codec<I, O>> {
    if (editor) return editor;
    yield* feed(side.chunks(), job.survey);
    yield* job.survey.end();
    editor = job.edit();
    return editor;
  }

  return side.tie({
    *push(chunk) {
      yield* (yield* prepared()).push(chunk);
    },
    *end() {
      yield* (yield* prepared()).end();
    },
    close(reason) {
      job.survey.close?.(reason);
      editor?.close?.(reason);
    },
  });
}
