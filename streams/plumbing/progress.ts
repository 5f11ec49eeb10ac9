import { isBufferSource } from '../../src/core/chunks.ts';
import { WxxError } from '../../src/core/error.ts';
import { quote } from '../../src/core/wording.ts';
import { nextTurn, turnIsOver } from './event-loop.ts';
import { pulled } from './sources.ts';

/** How much of its input a job has taken. */
export interface Progress {
  /** `bytes` of a file as it is stored, or `records` where the input is a map or its records. */
  unit: 'bytes' | 'records';
  done: number;
  /** Absent while it is not known, as with a stream. In the last report, it equals `done`. */
  total?: number;
}

export interface ProgressOptions {
  /** Stops the job, which then fails with the signal's reason. */
  signal?: AbortSignal;
  /** Called as the input is taken, and once more at its end. The job waits for an async one, and fails with it. */
  onProgress?: (progress: Progress) => void;
}

const RECORDS_PER_REPORT = 64;

export function checkProgressOptions({ signal, onProgress }: ProgressOptions): void {
  // `fetch` takes null for no signal too.
  if (signal != null && typeof signal.addEventListener !== 'function')
    throw new WxxError('INVALID_ARGUMENT', `signal must be an AbortSignal, not ${quote(signal)}`);
  if (onProgress != null && typeof onProgress !== 'function')
    throw new WxxError('INVALID_ARGUMENT', `onProgress must be a function, not ${quote(onProgress)}`);
}

/** The same chunks, counted. `totalOf` is asked once, before the first of them. */
export function withProgress<T>(
  stream: ReadableStream<T>,
  { onProgress }: ProgressOptions,
  totalOf: () => number | undefined | Promise<number | undefined>,
): ReadableStream<T> {
  if (!onProgress) return stream;
  const reader = stream.getReader();
  let expected: ReturnType<typeof totalOf> | 'not asked' = 'not asked';
  let unit: Progress['unit'] = 'bytes';
  let done = 0;

  async function next(): Promise<ReadableStreamReadResult<T>> {
    if (expected === 'not asked') expected = totalOf();
    const total = await expected;
    const step = await reader.read();
    if (step.done) {
      await onProgress?.({ unit, done, total: done });
      return step;
    }
    unit = isBufferSource(step.value) ? 'bytes' : 'records';
    done += isBufferSource(step.value) ? step.value.byteLength : 1;
    // A total that has been passed was wrong, as for a response that was compressed on its way.
    if (unit === 'bytes' || done % RECORDS_PER_REPORT === 1)
      await onProgress?.(total !== undefined && done <= total ? { unit, done, total } : { unit, done });
    return step;
  }

  return pulled<T>(
    () =>
      next().catch((error) => {
        reader.cancel(error).catch(() => {});
        throw error;
      }),
    (reason) => reader.cancel(reason),
  );
}

export async function countItems(items: Iterable<unknown>, { signal }: ProgressOptions): Promise<number> {
  let count = 0;
  for (const _ of items) {
    count++;
    if (turnIsOver()) await nextTurn();
    signal?.throwIfAborted();
  }
  return count;
}

/** The same chunks, until the signal fails the stream at once and cancels all that is before it. */
export function untilAborted<T>(stream: ReadableStream<T>, { signal }: ProgressOptions): ReadableStream<T> {
  if (!signal) return stream;
  const reader = stream.getReader();
  let open = true;
  let abort = (): void => {};
  const finish = (): void => {
    open = false;
    signal.removeEventListener('abort', abort);
  };
  reader.closed.catch(() => signal.removeEventListener('abort', abort));
  return new ReadableStream<T>(
    {
      start(controller) {
        abort = () => {
          finish();
          controller.error(signal.reason);
          reader.cancel(signal.reason).catch(() => {});
        };
        if (signal.aborted) abort();
        else signal.addEventListener('abort', abort);
      },
      async pull(controller) {
        const step = await reader.read();
        if (!open) return;
        if (!step.done) return controller.enqueue(step.value);
        finish();
        controller.close();
      },
      cancel(reason) {
        finish();
        return reader.cancel(reason);
      },
    },
    { highWaterMark: 0 },
  );
}
