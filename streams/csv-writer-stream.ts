import { chain } from '../src/core/codec.ts';
import type { WarningOptions } from '../src/core/error.ts';
import { csvWriter } from '../src/formats/csv.ts';
import { evenChunks } from '../src/text/text-buffer.ts';
import { RecordStage } from './plumbing/record-stage.ts';

/**
 * Writes a line of CSV for each tile.
 *
 * @example
 * const [csv] = await collect(records.pipeThrough(new CsvWriterStream()));
 * assert(csv.startsWith('column,row,terrain,elevation,'));
 */
export class CsvWriterStream extends RecordStage<string> {
  constructor(options: WarningOptions = {}) {
    super(chain(csvWriter(options), evenChunks()));
  }
}
