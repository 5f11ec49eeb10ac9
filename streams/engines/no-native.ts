import type { DeflateEngine, InflateEngine } from '../../src/gzip/engine.ts';

// Takes the place of `native.ts` in browser builds, where pako does all the work.

export const nativeInflateEngine: InflateEngine | undefined = undefined;
export const nativeDeflateEngine: DeflateEngine | undefined = undefined;
