import zlib from 'node:zlib';
import { type Crc32, crc32 as portableCrc32 } from '../../src/gzip/crc32.ts';
import type { DeflateEngine, InflateEngine } from '../../src/gzip/engine.ts';
import { ThreadedDeflater } from '../../src/gzip/exact/threaded-deflater.ts';
import { SegmentDeflater } from './segment-deflater.ts';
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

export const fastEngine: DeflateEngine = {
  createDeflater: () => new SegmentDeflater(zlibCompressor()),
  crc32,
};

export const exactEngine: DeflateEngine = {
  createDeflater: () => new ThreadedDeflater(threadPool),
  crc32,
};
