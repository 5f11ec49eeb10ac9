import { type Codec, chain } from '../../src/core/codec.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import { Nesting } from '../../src/map/write/nesting.ts';
import { type CodecOutput, Stage } from './stage.ts';

/** A stage that reads records. Its codec sees every `section` and `end`, even if the caller left them out. */
export class RecordStage<O> extends Stage<MapRecord, O> {
  constructor(codec: Codec<MapRecord, CodecOutput<O>>) {
    super(chain(new Nesting(), codec));
  }
}
