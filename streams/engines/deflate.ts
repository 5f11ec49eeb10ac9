import type { WarningOptions } from '../../src/core/error.ts';
import type { DeflateEngine } from '../../src/gzip/engine.ts';
import { exactEngine, fastEngine } from './native.ts';

export interface GzipOptions extends WarningOptions {
  /** Compress faster, into a file up to about 5% larger whose bytes are not Worldographer's own. */
  fast?: boolean;
}

export function deflateEngine({ fast }: GzipOptions): DeflateEngine {
  return fast ? fastEngine : exactEngine;
}
