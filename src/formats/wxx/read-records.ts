import { anyText, byTextKind, type SurrogateOptions } from '../../container/any-text.ts';
import { unpack } from '../../container/unpack.ts';
import { type Codec, chain } from '../../core/codec.ts';
import { limitsOf } from '../../core/limits.ts';
import type { InflateEngine } from '../../gzip/engine.ts';
import { MapParser, type ParserOptions } from '../../map/read/parser.ts';
import type { MapRecord } from '../../map/schema/records.ts';

export interface ReadOptions extends ParserOptions, SurrogateOptions {}

/**
 * The bytes of a `.wxx` file, of XML, or of our JSON or NDJSON, to records. The caller brings the JSON
 * parser, so that the command can load it only when it meets JSON.
 */
export function recordReader(
  engine: InflateEngine,
  options: ReadOptions,
  json: (options: ParserOptions) => Codec<string, MapRecord>,
  xml: Codec<string, MapRecord> = new MapParser(options),
): Codec<Uint8Array, MapRecord> {
  const limits = limitsOf(options);
  const parser = byTextKind(
    () => xml,
    () => json(options),
  );
  return unpack(engine, limits, chain(anyText(limits, options), parser));
}
