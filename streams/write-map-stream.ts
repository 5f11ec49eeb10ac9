import { recordWriter } from '../src/container/write-records.ts';
import type { MapRecord } from '../src/map/records.ts';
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
    super(recordWriter(deflateEngine(options)));
  }
}
