import { WxxError } from '../../src/core/error.ts';
import { oneOf } from '../../src/core/options.ts';
import type { InflateEngine } from '../../src/gzip/engine.ts';
import { pakoInflateEngine } from '../../src/gzip/pako-inflater.ts';
import { nativeInflateEngine } from './native.ts';
import { PlatformGunzip } from './platform-gunzip.ts';

export interface EngineOptions {
  /** The default is `zlib` where `node:zlib` exists. Elsewhere it is `DecompressionStream`, with `pako` behind it. */
  engine?: 'pako' | 'zlib';
}

function platformEngine(): InflateEngine {
  if (typeof DecompressionStream !== 'function') return pakoInflateEngine;
  return { ...pakoInflateEngine, createReader: (limits) => new PlatformGunzip(pakoInflateEngine, limits) };
}

export function inflateEngine({ engine }: EngineOptions, native = nativeInflateEngine): InflateEngine {
  if (engine === undefined) return native ?? platformEngine();
  if (oneOf('engine', engine, ['pako', 'zlib']) === 'pako') return pakoInflateEngine;
  if (native) return native;
  throw new WxxError('NOT_IMPLEMENTED', 'This runtime has no zlib engine; use pako');
}
