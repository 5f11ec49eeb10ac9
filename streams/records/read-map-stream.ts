import type { Codec } from '../../src/core/codec.ts';
import { checkOptions } from '../../src/core/known-options.ts';
import { jsonParser } from '../../src/formats/json/json-parser.ts';
import { type ReadOptions, recordReader } from '../../src/formats/wxx/read-records.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import { type EngineOptions, inflateEngine } from '../engines/inflate.ts';
import { Stage } from '../plumbing/stage.ts';

export interface ReadMapOptions extends ReadOptions, EngineOptions {}

/**
 * Turns bytes into records in one step. It finds from the bytes whether they are a `.wxx` file, XML, or
 * our JSON or NDJSON.
 *
 * @example
 * const all = await collect(source.pipeThrough(new ReadMapStream()));
 * assert(all.some((record) => record.kind === 'feature'));
 */
export class ReadMapStream extends Stage<Uint8Array, MapRecord> {
  constructor(options: ReadMapOptions = {}) {
    checkOptions(options, ['loneSurrogates', 'engine', 'limits']);
    super(mapReader(options));
  }
}

/** The codec of `ReadMapStream`. A step that is chained to it costs far less than a stage of its own. */
export function mapReader(options: ReadMapOptions): Codec<Uint8Array, MapRecord> {
  return recordReader(inflateEngine(options), options, jsonParser);
}
