/** Pairs the records of one kind in two saves of a map. `diff`, `merge`, `repair`, `paste` and `import` all ask here. */

import { addTo } from '../../core/groups.ts';
import { breathing, type Waiting } from '../../core/start-late.ts';
import { increment } from '../../core/wording.ts';
import type { MapRecord } from '../schema/records.ts';
import type { Point } from '../schema/values.ts';
import { type Clues, type Course, cluesOf } from './identity.ts';

/** The partner of a record that has none. */
export const NONE = -1;

type KeyOf = (index: number) => unknown;

/** The pairs found so far, by their indexes in the two lists. A record without a partner is called free. */
export class Pairing {
  /** For each of the later save's records, its partner in the earlier one. */
  readonly earlier: Int32Array;
  /** For each of the earlier save's, its partner in the later one. */
  readonly later: Int32Array;

  constructor(before: number, after: number) {
    this.earlier = new Int32Array(after).fill(NONE);
    this.later = new Int32Array(before).fill(NONE);
  }

  join(before: number, after: number): void {
    this.earlier[after] = before;
    this.later[before] = after;
  }

  /** The earlier save's records that have no partner yet. */
  get lost(): number[] {
    return unpaired(this.later);
  }

  /** The later save's records that have no partner yet. */
  get gained(): number[] {
    return unpaired(this.earlier);
  }

  /** Pairs those that are still free and have the same key, in their order. A falsy key matches nothing. */
  byKey(keyBefore: KeyOf, keyAfter: KeyOf): void {
    const gained = this.gained;
    const waiting = groupByKey(gained.length > 0 ? this.lost.reverse() : [], keyBefore);
    for (const index of waiting.size > 0 ? gained : []) {
      const partner = waiting.get(keyAfter(index))?.pop();
      if (partner !== undefined) this.join(partner, index);
    }
  }
}

function unpaired(partners: Int32Array): number[] {
  const free: number[] = [];
  partners.forEach((partner, index) => {
    if (partner === NONE) free.push(index);
  });
  return free;
}

function groupByKey(indexes: readonly number[], keyOf: KeyOf): Map<unknown, number[]> {
  const groups = new Map<unknown, number[]>();
  for (const index of indexes) {
    const key = keyOf(index);
    if (key) addTo(groups, key, index);
  }
  return groups;
}

type CluesAt = (index: number) => Clues;

/** Pairs the free records by their clues, the best clue first. It asks once for the clues of each free record. */
export function matchByClues(
  pairing: Pairing,
  cluesBefore: CluesAt,
  cluesAfter: CluesAt,
  only?: 'sure',
): void {
  const [lost, gained] = [pairing.lost, pairing.gained];
  if (lost.length === 0 || gained.length === 0) return;
  const [before, after] = [remembered(cluesBefore), remembered(cluesAfter)];
  const { sure, likely } = before(lost[0] as number);
  for (const rank of sure.keys())
    pairing.byKey(
      (index) => before(index).sure[rank],
      (index) => after(index).sure[rank],
    );
  if (only) return;
  for (const rank of likely.keys()) byLikelyClue(pairing, before, after, rank);
  bySharedPoints(pairing, before, after);
  byCourse(pairing, before, after);
}

/** Reads the records of one save by their index. */
export interface Lookups {
  /** Equal for two records with the same content. */
  content(index: number): number;
  clues(index: number): Clues;
}

/** Pairs those that are still free by their content, and then by their clues, and lets other tasks run meanwhile. */
export function* matchWithPauses(
  pairing: Pairing,
  before: Lookups,
  after: Lookups,
  only?: 'sure' | 'content',
): Waiting<void> {
  function* prepared<T>(
    lookUp: (index: number) => T,
    free: number[],
    others: number[],
  ): Waiting<(index: number) => T> {
    const known = new Map<number, T>();
    yield* breathing(others.length > 0 ? free : [], (index) => known.set(index, lookUp(index)));
    return (index) => known.get(index) as T;
  }
  const { lost, gained } = pairing;
  pairing.byKey(yield* prepared(before.content, lost, gained), yield* prepared(after.content, gained, lost));
  if (only === 'content') return;
  const [stillLost, stillGained] = [pairing.lost, pairing.gained];
  matchByClues(
    pairing,
    yield* prepared(before.clues, stillLost, stillGained),
    yield* prepared(after.clues, stillGained, stillLost),
    only,
  );
}

/** For two lists of one kind that are both in memory. `within` is as for `cluesOf`. */
export function matchRecords<R extends MapRecord>(
  before: readonly R[],
  after: readonly R[],
  within: (record: R) => string | undefined = () => undefined,
): Pairing {
  const pairing = new Pairing(before.length, after.length);
  const cluesIn = (list: readonly R[]) => (index: number) =>
    cluesOf(list[index] as R, within(list[index] as R));
  matchByClues(pairing, cluesIn(before), cluesIn(after));
  return pairing;
}

function remembered(cluesAt: CluesAt): CluesAt {
  const known = new Map<number, Clues>();
  return (index) => {
    if (!known.has(index)) known.set(index, cluesAt(index));
    return known.get(index) as Clues;
  };
}

function byLikelyClue(pairing: Pairing, before: CluesAt, after: CluesAt, rank: number): void {
  const earlier = groupByKey(pairing.lost, (index) => before(index).likely[rank]);
  for (const [clue, later] of groupByKey(pairing.gained, (index) => after(index).likely[rank])) {
    const [old, rival] = earlier.get(clue) ?? [];
    const [now] = later as [number];
    if (old === undefined || rival !== undefined || later.length > 1) continue;
    if (!before(old).hasUuid || !after(now).hasUuid) pairing.join(old, now);
  }
}

/** If more shapes than this meet at one point, only the last of them are looked at. */
const MAX_AT_A_POINT = 20;

/** Pairs shapes if the smaller has at least half of its points, and two or more, in the other. Likewise lore, by its children. */
function bySharedPoints(pairing: Pairing, before: CluesAt, after: CluesAt): void {
  const owners = new Map<number, number[]>();
  for (const index of pairing.lost) {
    for (const point of before(index).outline ?? [])
      owners.set(point, [...(owners.get(point) ?? []).slice(-MAX_AT_A_POINT), index]);
  }
  for (const index of owners.size > 0 ? pairing.gained : []) {
    const { outline = [] } = after(index);
    const shared = new Map<number, number>();
    for (const point of outline) {
      for (const owner of owners.get(point) ?? [])
        if (pairing.later[owner] === NONE) increment(shared, owner);
    }
    const [best] = [...shared].sort((a, b) => b[1] - a[1]);
    if (!best) continue;
    const [owner, count] = best;
    const smaller = Math.min(outline.length, before(owner).outline?.length ?? 0);
    if (count >= smaller / 2 && (count > 1 || smaller <= 2)) pairing.join(owner, index);
  }
}

/** A shape that was drawn again has its ends, or the corners of its box, within this share of its size. */
const MAX_DRIFT = 0.25;
/** Every free shape of a sort is tried against every other, up to this many pairs. */
const MAX_TRIES = 1_000_000;

const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

function driftBetween(a: Course, b: Course): number {
  const apart = (one: readonly Point[], other: readonly Point[]): number =>
    Math.max(...one.map((point, at) => distance(point, other[at] as Point)));
  const size = Math.min(distance(...a.box), distance(...b.box));
  const length = Math.min(distance(...a.ends), distance(...b.ends));
  const byEnds = Math.min(apart(a.ends, b.ends), apart(a.ends, b.ends.toReversed())) / length;
  // The ends of a ring are one point, which says nothing.
  return Math.min(apart(a.box, b.box) / size, length > 0 ? byEnds : Infinity);
}

function byCourse(pairing: Pairing, before: CluesAt, after: CluesAt): void {
  const earlier = groupByKey(pairing.lost, (index) => before(index).course?.sort);
  for (const [sort, later] of groupByKey(pairing.gained, (index) => after(index).course?.sort)) {
    const olds = earlier.get(sort) ?? [];
    if (olds.length * later.length > MAX_TRIES) continue;
    const near = olds.flatMap((old) =>
      later
        .map((now) => ({
          old,
          now,
          drift: driftBetween(before(old).course as Course, after(now).course as Course),
        }))
        .filter(({ drift }) => drift <= MAX_DRIFT),
    );
    for (const { old, now } of near.sort((a, b) => a.drift - b.drift))
      if (pairing.later[old] === NONE && pairing.earlier[now] === NONE) pairing.join(old, now);
  }
}
