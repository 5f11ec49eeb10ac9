import { chain } from '../src/codec.ts';
import { declare } from '../src/container/declare.ts';
import { HIGHEST_LIMITS } from '../src/limits.ts';
import type { MapRecord } from '../src/map/records.ts';
import { MapWriter } from '../src/map/writer.ts';
import { evenChunks } from '../src/text/text-buffer.ts';
import { Stage } from './stage.ts';

/** A `MapWriterStream` for text that will be saved as UTF-8, whose declaration says so. */
export class XmlWriterStream extends Stage<MapRecord, string> {
  constructor() {
    super(chain(new MapWriter(), evenChunks(), declare('utf-8', HIGHEST_LIMITS)));
  }
}
