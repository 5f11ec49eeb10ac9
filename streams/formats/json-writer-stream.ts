import { chain } from '../../src/core/codec.ts';
import type { WarningOptions } from '../../src/core/error.ts';
import { checkOptions } from '../../src/core/known-options.ts';
import { JsonWriter, ndjsonWriter } from '../../src/formats/json/json-writer.ts';
import { evenChunks } from '../../src/text/text-buffer.ts';
import { RecordStage } from '../plumbing/record-stage.ts';

export interface JsonWriterOptions extends WarningOptions {
  /** Write one record to a line, instead of one document. */
  ndjson?: boolean;
}

/**
 * Writes records as JSON or NDJSON, with all their content.
 *
 * @example
 * const json = JSON.parse((await collect(records.pipeThrough(new JsonWriterStream()))).join(''));
 * assert.equal(json.columns.length, json.tiles.tilesWide);
 */
export class JsonWriterStream extends RecordStage<string> {
  constructor(options: JsonWriterOptions = {}) {
    checkOptions(options, ['ndjson']);
    super(chain(options.ndjson ? ndjsonWriter() : new JsonWriter(), evenChunks()));
  }
}
