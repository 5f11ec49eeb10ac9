import { type Codec, type Output, Pause } from '../../src/core/codec.ts';
import { WxxError } from '../../src/core/error.ts';
import { PlatformStream } from './platform-stream.ts';
import { cancellations } from './stage-result.ts';

/** Bytes that the reader may keep, change or transfer: a whole buffer that nothing else looks at. */
function owned(bytes: Uint8Array, input: unknown): Uint8Array {
  const { buffer } = bytes;
  const borrowed = buffer === input || buffer === (input as Uint8Array | undefined)?.buffer;
  const whole =
    bytes.length === buffer.byteLength && bytes.constructor === Uint8Array && buffer instanceof ArrayBuffer;
  return whole && !borrowed ? bytes : new Uint8Array(bytes);
}

/** A codec's bytes may lie in any buffer, and a stage's lie in their own. */
export type CodecOutput<O> = O | (O extends Uint8Array ? Uint8Array : never);

/**
 * A codec as a transform stream.
 *
 * It has a `readable` and a `writable` of its own, because those of a plain `TransformStream` cannot pause while
 * one chunk expands, and in Chromium never learn of a cancel. Output is handed only to a waiting reader, so an
 * error never discards what came before it.
 */
export class Stage<I, O> extends PlatformStream implements TransformStream<I, O> {
  readonly readable: ReadableStream<O>;
  readonly writable: WritableStream<I>;

  constructor(codec: Codec<I, CodecOutput<O>>) {
    super();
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

    async function deliver(produce: () => Output<CodecOutput<O>>, chunk?: I): Promise<void> {
      try {
        if (stopped) throw stopped.reason;
        for (const item of produce()) {
          if (item instanceof Pause) await item.until;
          else {
            if (!wanted) await new Promise<void>((resolve) => (wake = resolve));
            wanted = false;
            if (!stopped) output.enqueue((item instanceof Uint8Array ? owned(item, chunk) : item) as O);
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
          if (reason instanceof Error && !(reason instanceof WxxError)) cancellations.add(reason);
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
      write: (chunk) => deliver(() => codec.push(chunk), chunk),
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
