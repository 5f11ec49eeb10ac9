import { type Codec, chain } from '../codec.ts';
import type { InflateEngine } from '../gzip/engine.ts';
import { limitsOf } from '../limits.ts';
import { MapParser, type ParserOptions } from '../map/parser.ts';
import type { MapRecord } from '../map/records.ts';
import { anyText, byTextKind, type SurrogateOptions } from './any-text.ts';
import { unpack } from './unpack.ts';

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
