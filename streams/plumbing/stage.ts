import { asBytes, slices, textSlices } from '../../src/core/chunks.ts';
import { BREATH, type Codec, type Output, Pause } from '../../src/core/codec.ts';
import { WxxError } from '../../src/core/error.ts';
import { nextTurn, turnIsOver } from './event-loop.ts';
import { PlatformStream } from './platform-stream.ts';
import { cancellations } from './stage-result.ts';

/** A codec may work through a whole chunk before it yields, so a longer one than this goes in by parts. */
const LONGEST_PUSH = 256 * 1024;

function pushInParts<I, O>(codec: Codec<I, O>, chunk: I): Output<O> {
  function* each(parts: Iterable<unknown>): Output<O> {
    for (const part of parts) {
      yield* codec.push(part as I);
      yield BREATH;
    }
  }
  if (typeof chunk === 'string' && chunk.length > LONGEST_PUSH) return each(textSlices(chunk));
  if ((ArrayBuffer.isView(chunk) || chunk instanceof ArrayBuffer) && chunk.byteLength > LONGEST_PUSH)
    return each(slices(asBytes(chunk), LONGEST_PUSH));
  return codec.push(chunk);
}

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
 * error never discards what came before it. Between any two items of input or output, other tasks get their turn.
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
        if (turnIsOver()) await nextTurn();
        if (stopped) throw stopped.reason;
        for (const item of produce()) {
          if (item instanceof Pause) {
            if (item !== BREATH) await item.until;
          } else {
            if (!wanted) await new Promise<void>((resolve) => (wake = resolve));
            wanted = false;
            if (!stopped) output.enqueue((item instanceof Uint8Array ? owned(item, chunk) : item) as O);
          }
          if (turnIsOver()) await nextTurn();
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
      write: (chunk) => deliver(() => pushInParts(codec, chunk), chunk),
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
