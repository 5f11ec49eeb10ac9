import zlib from 'node:zlib';
import { type Crc32, crc32 as portableCrc32 } from '../../src/gzip/crc32.ts';
import type { DeflateEngine, InflateEngine } from '../../src/gzip/engine.ts';
import { ExactDeflater } from '../../src/gzip/exact/deflater.ts';
import { BlockDeflater } from './block-deflater.ts';
import { threadPool } from './thread-pool.ts';
import { zlibCompressor } from './zlib-compressor.ts';
import { ZlibInflater } from './zlib-inflater.ts';

// Browser builds get `no-native.ts` in place of this file.

/** Node has had `zlib.crc32` since 20.15. */
const crc32: Crc32 = zlib.crc32 ?? portableCrc32;

export const nativeInflateEngine: InflateEngine | undefined = {
  createInflater: () => new ZlibInflater(),
  crc32,
};

export const nativeDeflateEngine: DeflateEngine | undefined = {
  createDeflater: () => new BlockDeflater(zlibCompressor()),
  crc32,
};

export const nativeExactEngine: DeflateEngine | undefined = {
  createDeflater: () => new ExactDeflater({ startHelpers: threadPool }),
  crc32,
};
