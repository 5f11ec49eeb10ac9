import { type Codec, chain } from '../codec.ts';
import { jsonParser } from '../formats/json-parser.ts';
import type { InflateEngine } from '../gzip/engine.ts';
import { limitsOf } from '../limits.ts';
import { MapParser, type ParserOptions } from '../map/parser.ts';
import type { MapRecord } from '../map/records.ts';
import { anyText, byTextKind, type SurrogateOptions } from './any-text.ts';
import { unpack } from './unpack.ts';

export interface ReadOptions extends ParserOptions, SurrogateOptions {}

/** The bytes of a `.wxx` file, of XML, or of our JSON or NDJSON, to records. */
export function recordReader(
  engine: InflateEngine,
  options: ReadOptions,
  xml: Codec<string, MapRecord> = new MapParser(options),
): Codec<Uint8Array, MapRecord> {
  const limits = limitsOf(options);
  const parser = byTextKind(
    () => xml,
    () => jsonParser(options),
  );
  return unpack(engine, limits, chain(anyText(limits, options), parser));
}
