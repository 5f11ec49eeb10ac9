import { type Codec, type Output, Pause } from '../src/codec.ts';
import type { InflateEngine } from '../src/gzip/engine.ts';
import { nativeInflateEngine } from '../streams/engines/native.ts';

/** The command always has `node:zlib`, and naming it here spares most runs the loading of pako. */
export const zlibEngine = nativeInflateEngine as InflateEngine;

/** A codec whose code is loaded with its first chunk. */
export function lazily<I, O>(load: () => Promise<Codec<I, O>>): Codec<I, O> {
  let codec: Codec<I, O> | undefined;
  return {
    *push(chunk): Output<O> {
      if (!codec) yield new Pause(load().then((loaded) => (codec = loaded)));
      yield* codec?.push(chunk) ?? [];
    },
    end: () => codec?.end() ?? [],
  };
}
