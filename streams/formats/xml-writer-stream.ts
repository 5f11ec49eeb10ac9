import { declare } from '../../src/container/declare.ts';
import { chain } from '../../src/core/codec.ts';
import type { WarningOptions } from '../../src/core/error.ts';
import { checkOptions } from '../../src/core/known-options.ts';
import { HIGHEST_LIMITS } from '../../src/core/limits.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import { MapWriter } from '../../src/map/write/writer.ts';
import { evenChunks } from '../../src/text/text-buffer.ts';
import { Stage } from '../plumbing/stage.ts';

/**
 * A `MapWriterStream` for text that will be saved as UTF-8, whose declaration says so.
 *
 * @example
 * const [start] = await collect(records.pipeThrough(new XmlWriterStream()));
 * assert(start.includes("encoding='utf-8'"));
 */
export class XmlWriterStream extends Stage<MapRecord, string> {
  constructor(options: WarningOptions = {}) {
    checkOptions(options, []);
    super(chain(new MapWriter(options), evenChunks(), declare('utf-8', HIGHEST_LIMITS)));
  }
}
