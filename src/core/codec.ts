import { WxxError } from './error.ts';

/** Yielded in place of output by a codec that waits for work done elsewhere, such as in `node:zlib`. */
export class Pause {
  readonly until: Promise<unknown>;

  constructor(until: Promise<unknown>) {
    this.until = until;
  }
}

/** Waits for nothing. Long work yields this every few milliseconds, so that its stage can let other tasks run. */
export const BREATH: Pause = /* @__PURE__ */ new Pause(/* @__PURE__ */ Promise.resolve());

export type Output<T> = Iterable<T | Pause>;

/**
 * The one contract of every algorithm here. Output is lazy, so the caller sets the pace however far
 * a chunk expands, and must be read to its end before the next call.
 */
export interface Codec<I, O> {
  push(chunk: I): Output<O>;
  end(): Output<O>;
  /** Releases resources. It is called after success, failure and cancellation alike. */
  close?(reason?: unknown): void;
}

export function identity<T>(): Codec<T, T> {
  return { push: (chunk) => [chunk], end: () => [] };
}

/** A codec that shows each chunk to `inspect` and passes it on. */
export function tap<T>(inspect: (chunk: T) => void, end?: () => void): Codec<T, T> {
  return {
    *push(chunk) {
      inspect(chunk);
      yield chunk;
    },
    end() {
      end?.();
      return [];
    },
  };
}

/** A codec that turns each chunk into any number of others, and has nothing to add at the end. */
export function eachChunk<I, O>(push: (chunk: I) => Output<O>): Codec<I, O> {
  return { push, end: () => [] };
}

export function* feed<I, O>(input: Output<I>, codec: Codec<I, O>): Output<O> {
  for (const item of input) {
    if (item instanceof Pause) yield item;
    else yield* codec.push(item);
  }
}

/** Joins codecs so that each reads the output of the one before. */
export function chain<A, B, C>(a: Codec<A, B>, b: Codec<B, C>): Codec<A, C>;
export function chain<A, B, C, D>(a: Codec<A, B>, b: Codec<B, C>, c: Codec<C, D>): Codec<A, D>;
export function chain(...codecs: Codec<unknown, unknown>[]): Codec<unknown, unknown> {
  return codecs.reduce((first, second) => ({
    push(chunk) {
      const output = first.push(chunk);
      // Most records pass a codec as they are. Going on without a generator saves a few percent of a rewrite.
      const isSingle = Array.isArray(output) && output.length === 1 && !(output[0] instanceof Pause);
      return isSingle ? second.push(output[0]) : feed(output, second);
    },
    *end() {
      yield* feed(first.end(), second);
      yield* second.end();
    },
    close(reason) {
      first.close?.(reason);
      second.close?.(reason);
    },
  }));
}

/** Runs a codec over a whole input. It must have no pause but `BREATH`. */
export function* run<I, O>(codec: Codec<I, O>, input: Iterable<I>): Generator<O> {
  for (const item of feed(input, codec)) if (item !== BREATH) yield item as O;
  for (const item of codec.end()) if (item !== BREATH) yield item as O;
}

/** Turns the first `WxxError` of a codec into last output, and ignores the input after it. */
export function recovering<I, O>(codec: Codec<I, O>, recover: (error: WxxError) => Output<O>): Codec<I, O> {
  let failed = false;
  function* attempt(step: () => Output<O>): Output<O> {
    if (failed) return;
    try {
      yield* step();
    } catch (error) {
      // A chunk of the wrong kind is the caller's mistake, and no fault of the input.
      if (!(error instanceof WxxError) || error.code === 'INVALID_ARGUMENT') throw error;
      failed = true;
      yield* recover(error);
    }
  }
  return {
    push: (chunk) => attempt(() => codec.push(chunk)),
    end: () => attempt(() => codec.end()),
    close: (reason) => codec.close?.(reason),
  };
}

/** The same codec, with something to do once all its output has been read. */
export function atEnd<I, O>(codec: Codec<I, O>, action: () => void): Codec<I, O> {
  return chain(
    codec,
    tap(() => {}, action),
  );
}

/** The same codec, with something more to release. */
export function onClose<I, O>(codec: Codec<I, O>, release: (reason: unknown) => void): Codec<I, O> {
  return {
    push: (chunk) => codec.push(chunk),
    end: () => codec.end(),
    close(reason) {
      release(reason);
      codec.close?.(reason);
    },
  };
}
