import { isAlike } from '../core/alike.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { isPlaced } from '../map/things/kinds.ts';

const spellingOf = (record: MapRecord | undefined): string => record?.source?.text ?? '';

/** How many things may be missing between two that the inputs share, before the next is looked up by its text. */
const NEAR = 4;

/** The things of one save, so that another which has them in the same spelling takes memory for them only once. */
export class Twins {
  /** One that was given out is cleared. */
  readonly #things: (MapRecord | undefined)[];
  #next = 0;
  #missesInARow = 0;
  #bySpelling: Map<string, number> | undefined;

  constructor(records: readonly MapRecord[]) {
    // Extra terrain that is spelled alike may lie on different layers.
    this.#things = records.filter((record) => isPlaced(record) && record.kind !== 'extraTerrain');
  }

  /** The record's twin, or else a copy, since its own texts would keep whole chunks of the input alive. */
  standIn(record: MapRecord): MapRecord {
    const spelling = spellingOf(record);
    if (spelling === '') return record;
    const at = this.#find(spelling);
    const twin = this.#things[at];
    if (!twin || !isAlike(twin, record)) return structuredClone(record);
    this.#things[at] = undefined;
    this.#next = at + 1;
    return twin;
  }

  /** Saves mostly keep their order, and to compare a long text is much quicker than to look it up. */
  #find(spelling: string): number {
    for (let at = this.#next; at <= this.#next + NEAR; at++) {
      if (spellingOf(this.#things[at]) !== spelling) continue;
      this.#missesInARow = 0;
      return at;
    }
    if (++this.#missesInARow <= NEAR) return -1;
    this.#bySpelling ??= new Map(this.#things.map((thing, at) => [spellingOf(thing), at]));
    return this.#bySpelling.get(spelling) ?? -1;
  }
}
