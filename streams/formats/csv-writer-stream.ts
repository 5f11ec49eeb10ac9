import { type Codec, chain, eachChunk, identity } from '../../src/core/codec.ts';
import type { WarningOptions } from '../../src/core/error.ts';
import { checkOptions } from '../../src/core/known-options.ts';
import { oneOf } from '../../src/core/options.ts';
import { notesTable, placesTable } from '../../src/formats/csv/things-tables.ts';
import { tilesTable } from '../../src/formats/csv/tiles-table.ts';
import { withHtmlParser } from '../../src/html/with-parser.ts';
import type { LevelOptions } from '../../src/map/context/chosen-level.ts';
import { evenChunks } from '../../src/text/text-buffer.ts';
import { RecordStage } from '../plumbing/record-stage.ts';

export interface CsvWriterOptions extends LevelOptions, WarningOptions {
  /** What gets a line. The default is `tiles`; `places` are features and free labels. */
  table?: 'tiles' | 'places' | 'notes';
  /**
   * Starts with a byte-order mark, by which Excel knows that the text is UTF-8.
   * @default false
   */
  bom?: boolean;
}

function leadWithBom(): Codec<string, string> {
  const lead = ['\ufeff'];
  return eachChunk((text) => [...lead.splice(0), text]);
}

/**
 * Writes a table of a map as CSV.
 *
 * @example
 * const [csv] = await collect(records.pipeThrough(new CsvWriterStream({ table: 'places' })));
 * assert(csv.includes(',feature,Oxlea,Classic/Settlement Village,11,7,011.007,'));
 */
export class CsvWriterStream extends RecordStage<string> {
  constructor(options: CsvWriterOptions = {}) {
    checkOptions(options, ['table', 'bom', 'level']);
    const table = oneOf('table', options.table ?? 'tiles', ['tiles', 'places', 'notes']);
    const writer =
      table === 'notes'
        ? withHtmlParser((parse) => notesTable(options, parse))
        : (table === 'places' ? placesTable : tilesTable)(options);
    super(chain(writer, options.bom ? leadWithBom() : identity(), evenChunks()));
  }
}
