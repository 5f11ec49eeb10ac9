import type { MapRecord } from '../../map/schema/records.ts';
import { type Clues, cluesOf } from '../../map/things/identity.ts';
import { matchByClues, NONE, Pairing } from '../../map/things/matcher.ts';

/**
 * The clues of a thing outside the patch's area, which matches only if its name and place agree. A shared UUID is not
 * enough, because the UUIDs that we derive can collide: between two maps of one size, and in maps from earlier releases.
 */
function sureCluesOf(record: MapRecord): Clues {
  const { sure, likely, hasUuid } = cluesOf(
    record.kind === 'feature' ? { ...record, uuid: undefined } : record,
  );
  return { sure, likely: likely.map(() => 0), hasUuid };
}

/**
 * For each record of `base`, the index in `patch` of the record that is the same thing, if there is one. Both lists are
 * of one kind, and in the base's cells.
 */
export function findReplacements<R extends MapRecord>(
  base: readonly R[],
  patch: readonly R[],
  isInArea: (record: R) => boolean,
): (number | undefined)[] {
  const pairing = new Pairing(base.length, patch.length);
  const cluesInBase = (index: number): Clues => {
    const record = base[index] as R;
    return isInArea(record) ? cluesOf(record) : sureCluesOf(record);
  };
  matchByClues(pairing, cluesInBase, (index) => cluesOf(patch[index] as R));
  return Array.from(pairing.later, (partner) => (partner === NONE ? undefined : partner));
}
