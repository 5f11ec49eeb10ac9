import type { MapRecord } from '../../map/schema/records.ts';
import { type Clues, cluesOf } from '../../map/things/identity.ts';
import { matchByClues, NONE, Pairing } from '../../map/things/matcher.ts';

/**
 * Only a sure clue can show that a thing outside the patch's area is one of the patch's. A UUID alone is none: ours
 * are derived, so the "Ruins" at 1,1 of a cropped region has that of the "Ruins" at 1,1 of the whole map.
 */
function sureCluesOf(record: MapRecord): Clues {
  const { sure, likely, hasUuid } = cluesOf(
    record.kind === 'feature' ? { ...record, uuid: undefined } : record,
  );
  return { sure, likely: likely.map(() => 0), hasUuid };
}

/**
 * For each of the base's records, the place in `patch` of the one that stands for the same thing, if any. Both lists
 * are of one kind, and in the base's cells.
 */
export function replacementsFor<R extends MapRecord>(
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
