import { asBytes, isBufferSource, slices } from '../../src/core/chunks.ts';
import { WxxError } from '../../src/core/error.ts';
import { quote } from '../../src/core/wording.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import { nextTurn, turnIsOver } from './event-loop.ts';

/** The bytes of a map in any form, or its records. A Node stream is an async iterable. */
export type MapSource =
  | ReadableStream<Uint8Array>
  | AsyncIterable<Uint8Array>
  | ArrayBufferView
  | ArrayBuffer
  | Blob
  | Response
  | ReadableStream<MapRecord>
  | AsyncIterable<MapRecord>
  | Iterable<MapRecord>;

/** `ReadableStream.from`, which Chromium lacks. */
export function streamOf<T>(items: Iterable<T> | AsyncIterable<T>): ReadableStream<T> {
  const iterator = Symbol.asyncIterator in items ? items[Symbol.asyncIterator]() : items[Symbol.iterator]();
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
        if (turnIsOver()) await nextTurn();
        if (cancelled) return;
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

export function chunksOf(source: MapSource): ReadableStream<Uint8Array | MapRecord> {
  if (isBufferSource(source)) return streamOf(slices(asBytes(source), 1 << 18));
  if (typeof source === 'object' && source !== null) {
    if ('getReader' in source) return adopt<Uint8Array | MapRecord>(source);
    if (Symbol.asyncIterator in source || Symbol.iterator in source)
      return streamOf<Uint8Array | MapRecord>(source);
    if ('stream' in source) return adopt(source.stream());
    if ('ok' in source) {
      if (source.ok) return source.body ? adopt(source.body) : streamOf([]);
      source.body?.cancel().catch(() => {});
      throw new WxxError('NOT_A_MAP', `The response has the HTTP status ${source.status}, and no map`);
    }
  }
  throw new WxxError(
    'INVALID_ARGUMENT',
    `Expected a stream, bytes, a Blob, a Response or records, but got ${quote(source)}${typeof source === 'string' ? '; openMap of wxx-streams/node opens a path' : ''}`,
  );
}

/** How many bytes or records `chunksOf` will give, where the source says so. */
export function sizeOf(source: MapSource): number | undefined {
  if (isBufferSource(source)) return source.byteLength;
  if (Array.isArray(source)) return source.some(isBufferSource) ? undefined : source.length;
  if ('stream' in source && 'size' in source) return source.size;
  if (!('ok' in source) || source.headers?.has('content-encoding')) return undefined;
  return Number(source.headers?.get('content-length')) || undefined;
}

export async function collect<T>(stream: ReadableStream<T>): Promise<T[]> {
  const reader = stream.getReader();
  const chunks: T[] = [];
  for (let step = await reader.read(); !step.done; step = await reader.read()) chunks.push(step.value);
  return chunks;
}
