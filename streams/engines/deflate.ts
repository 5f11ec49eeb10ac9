import type { WarningOptions } from '../../src/core/error.ts';
import type { DeflateEngine } from '../../src/gzip/engine.ts';
import { exactDeflateEngine } from '../../src/gzip/exact/deflater.ts';
import { nativeDeflateEngine, nativeExactEngine } from './native.ts';

export interface GzipOptions extends WarningOptions {
  /**
   * Compress faster, into a file about 5% larger whose bytes are not Worldographer's own.
   * It has no effect without `node:zlib`.
   */
  fast?: boolean;
}

export function deflateEngine({ fast }: GzipOptions): DeflateEngine {
  return (fast ? nativeDeflateEngine : nativeExactEngine) ?? exactDeflateEngine;
}
