import { crc32 } from '../../src/gzip/crc32.ts';
import type { DeflateEngine, InflateEngine } from '../../src/gzip/engine.ts';
import { ExactDeflater } from '../../src/gzip/exact/deflater.ts';

// Takes the place of `native.ts` in browser builds, which have no `node:zlib` and pack on one thread.

export { exactDeflateEngine as exactEngine } from '../../src/gzip/exact/deflater.ts';

export const nativeInflateEngine: InflateEngine | undefined = undefined;

/** Our own deflater with less searching, since the platform's `CompressionStream` is slower than that. */
export const fastEngine: DeflateEngine = { createDeflater: () => new ExactDeflater({ fast: true }), crc32 };
