import type { DeflateEngine } from '../../src/gzip/engine.ts';
import { exactDeflateEngine } from '../../src/gzip/exact/deflater.ts';
import { nativeDeflateEngine } from './native.ts';

export interface GzipOptions {
  /**
   * Compress on several cores, into a file about 5% larger whose bytes are not Worldographer's own.
   * It has no effect without `node:zlib`.
   */
  fast?: boolean;
}

export function deflateEngine({ fast }: GzipOptions): DeflateEngine {
  if (!nativeDeflateEngine) return exactDeflateEngine;
  return fast ? nativeDeflateEngine : { ...exactDeflateEngine, crc32: nativeDeflateEngine.crc32 };
}
