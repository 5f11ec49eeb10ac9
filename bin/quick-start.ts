import type { InflateEngine } from '../src/gzip/engine.ts';
import { nativeInflateEngine } from '../streams/engines/native.ts';

/** The command always has `node:zlib`, and naming it here spares most runs the loading of pako. */
export const zlibEngine = nativeInflateEngine as InflateEngine;
