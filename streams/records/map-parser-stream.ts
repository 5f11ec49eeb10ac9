import { checkOptions } from '../../src/core/known-options.ts';
import { MapParser, type ParserOptions } from '../../src/map/read/parser.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import { Stage } from '../plumbing/stage.ts';

/**
 * Parses XML text into typed records, one for each tile column, feature, label and so on.
 *
 * @example
 * const [header] = await collect(text.pipeThrough(new MapParserStream()));
 * assert(header.kind === 'header' && header.hexOrientation === 'COLUMNS');
 */
export class MapParserStream extends Stage<string, MapRecord> {
  constructor(options: ParserOptions = {}) {
    checkOptions(options, ['limits']);
    super(new MapParser(options));
  }
}
