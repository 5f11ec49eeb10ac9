import { wxxEncoder } from '../../container/encode.ts';
import { type Codec, chain } from '../../core/codec.ts';
import type { WarningOptions } from '../../core/error.ts';
import { HIGHEST_LIMITS } from '../../core/limits.ts';
import type { DeflateEngine } from '../../gzip/engine.ts';
import type { MapRecord } from '../../map/schema/records.ts';
import { MapWriter } from '../../map/write/writer.ts';
import { evenChunks } from '../../text/text-buffer.ts';

/** Records to the bytes of a `.wxx` file. The writer's text is well-formed, so it is not checked again. */
export function recordWriter(engine: DeflateEngine, options: WarningOptions): Codec<MapRecord, Uint8Array> {
  return chain(new MapWriter(options), evenChunks(), wxxEncoder(engine, HIGHEST_LIMITS));
}
