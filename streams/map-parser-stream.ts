import { MapParser, type ParserOptions } from '../src/map/parser.ts';
import type { MapRecord } from '../src/map/records.ts';
import { Stage } from './stage.ts';

/**
 * Parses XML text into typed records, one for each tile column, feature, label and so on.
 *
 * @example
 * const [header] = await collect(text.pipeThrough(new MapParserStream()));
 * assert(header.kind === 'header' && header.hexOrientation === 'COLUMNS');
 */
export class MapParserStream extends Stage<string, MapRecord> {
  constructor(options: ParserOptions = {}) {
    super(new MapParser(options));
  }
}
