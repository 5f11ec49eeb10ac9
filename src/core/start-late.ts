import { BREATH, type Codec, type Output, Pause } from './codec.ts';

/** Work that may have to wait, and then has a result. A codec takes part in it with `yield*`. */
export type Waiting<T> = Generator<Pause, T>;

/** What `await` is to a function: `const parser = yield* waitFor(import('./parser.ts'))`. */
export function* waitFor<T>(promise: Promise<T>): Waiting<T> {
  let result: T | undefined;
  yield new Pause(promise.then((value) => (result = value)));
  return result as T;
}

/** Input that is kept back, because the codec that will read it depends on what it holds. */
export interface Backlog<I> {
  add(chunk: I): Output<never>;
  /** Whether the codec can start. At the end of the input it starts in any case. */
  readonly enough: boolean;
  /** Gives the chunks back, and forgets them. */
  drain(): Iterable<I>;
}

/**
 * A codec that cannot be made at once: it needs a library, another stream, or a first look at its own input.
 * `start` runs once, before the first chunk goes in, or when the `backlog` has enough.
 */
export function startLate<I, O>(start: () => Waiting<Codec<I, O>>, backlog?: Backlog<I>): Codec<I, O> {
  let codec: Codec<I, O> | undefined;

  function* begin(): Generator<O | Pause, Codec<I, O>> {
    codec = yield* start();
    for (const chunk of backlog?.drain() ?? []) yield* codec.push(chunk);
    return codec;
  }

  function* pushEarly(chunk: I): Output<O> {
    if (backlog) {
      yield* backlog.add(chunk);
      if (backlog.enough) yield* begin();
    } else {
      const started = yield* begin();
      yield* started.push(chunk);
    }
  }

  return {
    push: (chunk) => (codec ? codec.push(chunk) : pushEarly(chunk)),
    *end() {
      const started = codec ?? (yield* begin());
      yield* started.end();
    },
    close: (reason) => codec?.close?.(reason),
  };
}

/** Does something for each of many items, and lets other tasks run now and then. */
export function* breathing<T>(items: Iterable<T>, work: (item: T) => void, between = 50): Waiting<void> {
  let done = 0;
  for (const item of items) {
    work(item);
    if (++done % between === 0) yield BREATH;
  }
}
