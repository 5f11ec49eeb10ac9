import { chain } from '../../src/core/codec.ts';
import type { WarningOptions } from '../../src/core/error.ts';
import { checkOptions } from '../../src/core/known-options.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import { MapWriter } from '../../src/map/write/writer.ts';
import { evenChunks } from '../../src/text/text-buffer.ts';
import { Stage } from '../plumbing/stage.ts';

/**
 * Writes records as XML text. What was parsed and not edited comes back as it was, an edit changes only
 * its own value, and a new record is spelled and completed as the application would.
 *
 * @example
 * const copy = await collect(records.pipeThrough(new MapWriterStream()));
 * assert.equal(copy.join(''), (await collect(text)).join(''));
 */
export class MapWriterStream extends Stage<MapRecord, string> {
  constructor(options: WarningOptions = {}) {
    checkOptions(options, []);
    super(chain(new MapWriter(options), evenChunks()));
  }
}
