import { type Codec, chain, recovering, tap } from '../../core/codec.ts';
import { type FaultHandler, WxxError, type WxxErrorCode } from '../../core/error.ts';
import { jsonParser } from '../../formats/json/json-parser.ts';
import { recordReader } from '../../formats/wxx/read-records.ts';
import { pakoInflateEngine } from '../../gzip/pako-inflater.ts';
import { MapParser, type ParserOptions } from '../../map/read/parser.ts';
import type { MapRecord } from '../../map/schema/records.ts';
import { Nesting } from '../../map/write/nesting.ts';
import type { OpenToken } from '../../xml/tokenizer.ts';

export interface Damage {
  error: WxxError;
  /** The start of the record that the damage cut through. */
  unfinished: OpenToken | undefined;
  /** The innermost element that was open, if the map's end was never reached. */
  inside: string | undefined;
}

/** These are not damage, and writing a part of the map would only hide them. */
const REFUSALS: readonly WxxErrorCode[] = ['LIMIT_EXCEEDED', 'UNSUPPORTED_VERSION', 'INVALID_ARGUMENT'];

/**
 * Bytes to all the whole records before the first damage, closed into a map. It inflates with pako,
 * because `node:zlib` discards the good output that shares a buffer with the damage.
 */
export function salvager(
  options: ParserOptions,
  onFault: FaultHandler,
  onDamage: (damage: Damage) => void,
): Codec<Uint8Array, MapRecord> {
  const parser = new MapParser(options, onFault);
  const nesting = new Nesting();
  let sized = false;
  const reader = chain(
    recordReader(pakoInflateEngine, options, jsonParser, parser),
    tap((record: MapRecord) => {
      sized ||= record.kind === 'tiles';
    }),
  );
  const rescue = recovering(reader, (error) => {
    if (REFUSALS.includes(error.code) || (!nesting.started && error.code !== 'TRUNCATED')) throw error;
    const { record, unfinished } = parser.salvage();
    const whole = nesting.finished || record?.kind === 'end';
    if (!sized && !whole) {
      const reason = `Nothing can be rescued, since the damage comes before the map's size. ${error.reason}`;
      throw new WxxError(error.code, reason, error.position);
    }
    onDamage({ error, unfinished, inside: whole ? undefined : nesting.innermost });
    return record ? [record] : [];
  });
  return chain(rescue, nesting);
}
