/** Importing this module gives a runtime WHATWG streams if it has none, or only some. */
import * as ponyfill from 'web-streams-polyfill';
import { streamOf } from './plumbing/sources.ts';

const globals = globalThis as Record<string, unknown> & Partial<Pick<typeof globalThis, 'ReadableStream'>>;

const complete =
  typeof globals.ReadableStream?.prototype?.pipeThrough === 'function' &&
  typeof globals.ReadableStream.prototype.pipeTo === 'function' &&
  typeof globals.WritableStream === 'function' &&
  typeof globals.TransformStream === 'function';

// All the classes or none: native and polyfilled streams cannot be piped together.
if (!complete) {
  for (const [name, value] of Object.entries(ponyfill)) {
    if (/^[A-Z]/.test(name))
      Object.defineProperty(globalThis, name, { value, writable: true, configurable: true });
  }
}

// WebKit has the classes, but neither of these.
const Readable = ReadableStream as typeof ReadableStream & { from?: unknown };
const define = (owner: object, name: PropertyKey, value: unknown): void => {
  if (!(name in owner)) Object.defineProperty(owner, name, { value, writable: true, configurable: true });
};

async function* values<T>(this: ReadableStream<T>, { preventCancel = false } = {}): AsyncGenerator<T> {
  const reader = this.getReader();
  let waiting = false;
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) {
      waiting = true;
      yield step.value;
      waiting = false;
    }
  } finally {
    const cancelled = waiting && !preventCancel ? reader.cancel() : undefined;
    reader.releaseLock();
    await cancelled;
  }
}

define(Readable.prototype, 'values', values);
define(Readable.prototype, Symbol.asyncIterator, values);
define(
  Readable,
  'from',
  <T>(items: Iterable<T> | AsyncIterable<T>): ReadableStream<T> =>
    streamOf(
      (async function* () {
        yield* items;
      })(),
    ),
);
