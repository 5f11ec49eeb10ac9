import { WxxError } from '../../src/core/error.ts';
import { oneOf } from '../../src/core/options.ts';
import type { InflateEngine } from '../../src/gzip/engine.ts';
import { pakoInflateEngine } from '../../src/gzip/pako-inflater.ts';
import { nativeInflateEngine } from './native.ts';

export interface EngineOptions {
  /** The default is `zlib` where `node:zlib` exists. Elsewhere it is `DecompressionStream`, with `pako` behind it. */
  engine?: 'pako' | 'zlib';
}

export function inflateEngine({ engine }: EngineOptions): InflateEngine {
  if (engine === undefined) return nativeInflateEngine ?? { ...pakoInflateEngine, platformFirst: true };
  if (oneOf('engine', engine, ['pako', 'zlib']) === 'pako') return pakoInflateEngine;
  if (nativeInflateEngine) return nativeInflateEngine;
  throw new WxxError('NOT_IMPLEMENTED', 'This runtime has no zlib engine; use pako');
}
