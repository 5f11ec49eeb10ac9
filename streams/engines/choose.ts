import { WxxError } from '../../src/error.ts';
import type { DeflateEngine, InflateEngine } from '../../src/gzip/engine.ts';
import { exactDeflateEngine } from '../../src/gzip/pako-deflater.ts';
import { pakoInflateEngine } from '../../src/gzip/pako-inflater.ts';
import { oneOf } from '../../src/options.ts';
import { nativeDeflateEngine, nativeInflateEngine } from './native.ts';

export interface EngineOptions {
  /** The default is `zlib` where `node:zlib` exists, and `pako` elsewhere. */
  engine?: 'pako' | 'zlib';
}

export interface GzipOptions {
  /**
   * Compress on several cores, into a file about 5% larger whose bytes are not Worldographer's own.
   * It has no effect without `node:zlib`.
   */
  fast?: boolean;
}

export function inflateEngine({ engine }: EngineOptions): InflateEngine {
  if (engine === undefined) return nativeInflateEngine ?? pakoInflateEngine;
  if (oneOf('engine', engine, ['pako', 'zlib']) === 'pako') return pakoInflateEngine;
  if (nativeInflateEngine) return nativeInflateEngine;
  throw new WxxError('NOT_IMPLEMENTED', 'This runtime has no zlib engine; use pako');
}

export function deflateEngine({ fast }: GzipOptions): DeflateEngine {
  if (!nativeDeflateEngine) return exactDeflateEngine;
  return fast ? nativeDeflateEngine : { ...exactDeflateEngine, crc32: nativeDeflateEngine.crc32 };
}
