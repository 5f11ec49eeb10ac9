import { asBytes, slices } from '../../src/core/chunks.ts';
import { WxxError } from '../../src/core/error.ts';
import { quote } from '../../src/core/wording.ts';

export type MapSource = ReadableStream<Uint8Array> | ArrayBufferView | ArrayBuffer | Blob | Response;

/** `ReadableStream.from`, which Chromium lacks. */
export function streamOf<T>(items: Iterable<T>): ReadableStream<T> {
  const iterator = items[Symbol.iterator]();
  return pulled(
    () => iterator.next(),
    () => iterator.return?.(),
  );
}

type Step<T> = { done: true } | { done?: false; value: T };

export function pulled<T>(
  next: () => Step<T> | Promise<Step<T>>,
  cancel: (reason: unknown) => unknown,
  Stream: typeof ReadableStream = ReadableStream,
): ReadableStream<T> {
  let cancelled = false;
  return new Stream<T>(
    {
      async pull(controller) {
        const step = await next();
        if (cancelled) return;
        if (step.done) controller.close();
        else controller.enqueue(step.value);
      },
      async cancel(reason) {
        cancelled = true;
        await cancel(reason);
      },
    },
    { highWaterMark: 0 },
  );
}

/** The same stream in the class that the stages use, since native and polyfilled streams cannot be piped together. */
export function adopt<T>(stream: ReadableStream<T>): ReadableStream<T> {
  const reader = stream.getReader();
  return pulled<T>(
    () => reader.read(),
    (reason) => reader.cancel(reason),
  );
}

export function bytesOf(source: MapSource): ReadableStream<Uint8Array> {
  if (ArrayBuffer.isView(source) || source instanceof ArrayBuffer)
    return streamOf(slices(asBytes(source), 1 << 18));
  if (typeof source === 'object' && source !== null) {
    if ('getReader' in source) return adopt(source);
    if ('stream' in source) return adopt(source.stream());
    if ('ok' in source) {
      if (source.ok) return source.body ? adopt(source.body) : streamOf([]);
      source.body?.cancel().catch(() => {});
      throw new WxxError('NOT_A_MAP', `The response has the HTTP status ${source.status}, and no map`);
    }
  }
  throw new WxxError(
    'INVALID_ARGUMENT',
    `Expected a stream, bytes, a Blob or a Response, but got ${quote(source)}`,
  );
}

export async function collect<T>(stream: ReadableStream<T>): Promise<T[]> {
  const reader = stream.getReader();
  const chunks: T[] = [];
  for (let step = await reader.read(); !step.done; step = await reader.read()) chunks.push(step.value);
  return chunks;
}
