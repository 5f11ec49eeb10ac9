import type { WxxMap } from '../model/wxx-map.ts';
import { type Certainty, keyOfPlace, type MatchKey, pairKeys } from './match-keys.ts';
import type { PlaceRecord, PlaceRow } from './place-rows.ts';

/** For each row that has been matched, its place on the map. A place is matched to one row at most. */
export type PlacesByRow = ReadonlyMap<PlaceRow, PlaceRecord>;

/** One attempt to match rows to places. */
export interface PlaceQuery {
  rows: readonly PlaceRow[];
  rowKey(row: PlaceRow): MatchKey;
  /** Adjusts a place's key for this query. It returns `undefined` to leave the place out. */
  placeKey?(key: MatchKey): MatchKey | undefined;
  /** @default 'sure' */
  certainty?: Certainty;
}

/** The features and free labels of a map with their match keys, in which rows are looked up. */
export class PlaceIndex {
  readonly #keys: Map<PlaceRecord, MatchKey>;

  constructor(map: WxxMap) {
    this.#keys = new Map([...map.features, ...map.labels].map((place) => [place, keyOfPlace(place, map)]));
  }

  get size(): number {
    return this.#keys.size;
  }

  keyOf(place: PlaceRecord): MatchKey {
    return this.#keys.get(place) as MatchKey;
  }

  /** Returns a copy of `matched` with the matches of each query added. A query sees only what is still unmatched. */
  match(matched: PlacesByRow, ...queries: PlaceQuery[]): PlacesByRow {
    const result = new Map(matched);
    for (const query of queries) {
      this.#addMatches(result, query, 'feature');
      this.#addMatches(result, query, 'label');
    }
    return result;
  }

  #addMatches(matched: Map<PlaceRow, PlaceRecord>, query: PlaceQuery, kind: PlaceRecord['kind']): void {
    const { rowKey, placeKey = (key: MatchKey) => key, certainty = 'sure' } = query;
    const rows = query.rows.filter((row) => row.kind === kind && !matched.has(row));
    if (rows.length === 0) return;
    const taken = new Set(matched.values());
    const candidates = [...this.#keys].flatMap(([place, ownKey]) => {
      const key = place.kind === kind && !taken.has(place) ? placeKey(ownKey) : undefined;
      return key ? [{ place, key }] : [];
    });
    const candidateKeys = candidates.map(({ key }) => key);
    for (const [row, candidate] of pairKeys(kind, rows.map(rowKey), candidateKeys, certainty))
      matched.set(rows[row] as PlaceRow, candidates[candidate]?.place as PlaceRecord);
  }
}
