import { checkOptions } from '../../src/core/known-options.ts';
import { jsonParser } from '../../src/formats/json/json-parser.ts';
import type { ParserOptions } from '../../src/map/read/parser.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import { Stage } from '../plumbing/stage.ts';

/**
 * Parses our JSON or NDJSON into records, one at a time.
 *
 * @example
 * const json = records.pipeThrough(new JsonWriterStream({ ndjson: true }));
 * const [header] = await collect(json.pipeThrough(new JsonParserStream()));
 * assert.equal(header.version, '2.06');
 */
export class JsonParserStream extends Stage<string, MapRecord> {
  constructor(options: ParserOptions = {}) {
    checkOptions(options, ['limits']);
    super(jsonParser(options));
  }
}
