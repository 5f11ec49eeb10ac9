import { checkOptions } from '../../src/core/known-options.ts';
import { recordWriter } from '../../src/formats/wxx/write-records.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import { deflateEngine, type GzipOptions } from '../engines/deflate.ts';
import { Stage } from '../plumbing/stage.ts';

/**
 * Turns records into the bytes of a `.wxx` file in one step.
 *
 * @example
 * const copy = await new Response(records.pipeThrough(new WriteMapStream())).arrayBuffer();
 * assert.deepEqual(new Uint8Array(copy), file);
 */
export class WriteMapStream extends Stage<MapRecord, Uint8Array<ArrayBuffer>> {
  constructor(options: GzipOptions = {}) {
    checkOptions(options, ['fast']);
    super(recordWriter(deflateEngine(options), options));
  }
}
