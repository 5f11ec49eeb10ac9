import { type Codec, chain } from '../core/codec.ts';
import type { Limits } from '../core/limits.ts';
import type { DeflateEngine } from '../gzip/engine.ts';
import { Gzip } from '../gzip/gzip.ts';
import { reusingUtf16Encoder } from '../text/encoders.ts';
import { declare } from './declare.ts';

/** XML text that is known to be sound, to the bytes of a `.wxx` file. */
export function wxxEncoder(engine: DeflateEngine, limits: Limits): Codec<string, Uint8Array> {
  return chain(declare('utf-16', limits), reusingUtf16Encoder(), new Gzip(engine));
}
