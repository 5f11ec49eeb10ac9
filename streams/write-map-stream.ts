import { chain } from '../src/codec.ts';
import { wxxEncoder } from '../src/container/encode.ts';
import { HIGHEST_LIMITS } from '../src/limits.ts';
import type { MapRecord } from '../src/map/records.ts';
import { MapWriter } from '../src/map/writer.ts';
import { evenChunks } from '../src/text/text-buffer.ts';
import { deflateEngine, type GzipOptions } from './engines/deflate.ts';
import { Stage } from './stage.ts';

/**
 * Turns records into the bytes of a `.wxx` file in one step.
 *
 * @example
 * const copy = await new Response(records.pipeThrough(new WriteMapStream())).arrayBuffer();
 * assert.deepEqual(new Uint8Array(copy), file);
 */
export class WriteMapStream extends Stage<MapRecord, Uint8Array> {
  constructor(options: GzipOptions = {}) {
    super(chain(new MapWriter(), evenChunks(), wxxEncoder(deflateEngine(options), HIGHEST_LIMITS)));
  }
}
