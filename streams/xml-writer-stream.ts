import { chain } from '../src/core/codec.ts';
import { HIGHEST_LIMITS } from '../src/core/limits.ts';
import { declare } from '../src/formats/wxx/declare.ts';
import type { MapRecord } from '../src/map/schema/records.ts';
import { MapWriter } from '../src/map/write/writer.ts';
import { evenChunks } from '../src/text/text-buffer.ts';
import { Stage } from './plumbing/stage.ts';

/** A `MapWriterStream` for text that will be saved as UTF-8, whose declaration says so. */
export class XmlWriterStream extends Stage<MapRecord, string> {
  constructor() {
    super(chain(new MapWriter(), evenChunks(), declare('utf-8', HIGHEST_LIMITS)));
  }
}
