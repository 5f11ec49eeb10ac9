import { type Codec, type Output, Pause } from '../../src/core/codec.ts';

/**
 * A codec as a transform stream.
 *
 * Like `CompressionStream`, it is a `{ readable, writable }` pair and not a subclass. A plain
 * `TransformStream` cannot pause while one chunk expands, and in Chromium it never learns of a cancel.
 * Output is handed only to a waiting reader, so an error never discards what came before it.
 */
export class Stage<I, O> implements TransformStream<I, O> {
  readonly readable: ReadableStream<O>;
  readonly writable: WritableStream<I>;

  constructor(codec: Codec<I, O>) {
    let output: ReadableStreamDefaultController<O>;
    let input: WritableStreamDefaultController;
    let wanted = false;
    let wake: (() => void) | undefined;
    let stopped: { reason: unknown } | undefined;

    function stop(reason: unknown): void {
      if (stopped) return;
      stopped = { reason };
      output.error(reason);
      codec.close?.(reason);
      wake?.();
    }

    async function deliver(produce: () => Output<O>): Promise<void> {
      try {
        if (stopped) throw stopped.reason;
        for (const item of produce()) {
          if (item instanceof Pause) await item.until;
          else {
            if (!wanted) await new Promise<void>((resolve) => (wake = resolve));
            wanted = false;
            if (!stopped) output.enqueue(item);
          }
          if (stopped) throw (stopped as { reason: unknown }).reason;
        }
      } catch (error) {
        stop(error);
        throw error;
      }
    }

    this.readable = new ReadableStream<O>(
      {
        start(controller) {
          output = controller;
        },
        pull() {
          wanted = true;
          wake?.();
        },
        cancel(reason) {
          stop(reason);
          input.error(reason);
        },
      },
      { highWaterMark: 0 },
    );

    this.writable = new WritableStream<I>({
      start(controller) {
        input = controller;
        // `abort` below is not called until a write has finished, which a stalled reader prevents.
        controller.signal?.addEventListener('abort', () =>
          queueMicrotask(() => stop(controller.signal.reason)),
        );
      },
      write: (chunk) => deliver(() => codec.push(chunk)),
      async close() {
        await deliver(() => codec.end());
        if (stopped) return;
        stopped = { reason: undefined };
        codec.close?.();
        output.close();
      },
      abort: stop,
    });
  }
}
