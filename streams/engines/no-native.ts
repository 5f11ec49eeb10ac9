import type { DeflateEngine, InflateEngine } from '../../src/gzip/engine.ts';

// Takes the place of `native.ts` in browser builds, which inflate with pako and pack on one thread.

export const nativeInflateEngine: InflateEngine | undefined = undefined;
export const nativeDeflateEngine: DeflateEngine | undefined = undefined;

export const nativeExactEngine: DeflateEngine | undefined = undefined;
