import { type Codec, type Output, onClose, Pause } from '../../src/core/codec.ts';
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
  if (!preview) return holding(job, stash);
  const side = new SideInput(preview);
  let editor: Codec<I, O> | undefined;

  function* prepared(): Generator<Pause, Codec<I, O>> {
    if (editor) return editor;
    for (const item of side.chunks()) {
      if (item instanceof Pause) yield item;
      else yield* job.survey.push(item);
      if (job.survey.done) break;
    }
    side.cancel();
    yield* job.survey.end();
    editor = job.edit();
    return editor;
  }

  function* first(chunk: I): Output<O> {
    yield* (yield* prepared()).push(chunk);
  }
  return side.tie({
    push: (chunk) => (editor ? editor.push(chunk) : first(chunk)),
    *end() {
      yield* (yield* prepared()).end();
    },
    close(reason) {
      job.survey.close?.(reason);
      editor?.close?.(reason);
    },
  });
}
