/** Lines up the records of one kind in the three maps. */

import { contentOf, isOrdered } from '../compare/content.ts';
import { isReordered } from '../compare/item-diff.ts';
import { BREATH } from '../core/codec.ts';
import { fingerprint } from '../core/fingerprints.ts';
import { addTo } from '../core/groups.ts';
import type { Waiting } from '../core/start-late.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { cluesOf } from '../map/things/identity.ts';
import { type Lookups, matchPatiently, NONE, Pairing } from '../map/things/matcher.ts';
import { otherSide, type Side, type Versions } from './three-way.ts';

/** One thing. A version that lacks it has nothing. */
export type Triple<R = MapRecord> = Partial<Versions<R | undefined>>;

/** The layer of extra terrain, which the record itself does not say. */
export type LayerOf = (record: MapRecord) => string | undefined;

/** Two additions are one thing only by a sure clue, and two shapes only if all is alike: a road may follow a river. */
function* pair(
  before: readonly MapRecord[],
  after: readonly MapRecord[],
  layerOf: LayerOf,
  only?: 'sure',
): Waiting<Pairing> {
  const pairing = new Pairing(before.length, after.length);
  const lookupsOf = (list: readonly MapRecord[]): Lookups => {
    const at = (index: number): MapRecord => list[index] as MapRecord;
    return {
      content: (index) => fingerprint(contentOf(at(index)) + layerOf(at(index))),
      clues: (index) => cluesOf(at(index), layerOf(at(index))),
    };
  };
  // The maps share the records that they spell alike, so most are paired at once.
  pairing.byKey(
    (index) => before[index],
    (index) => after[index],
  );
  yield BREATH;
  yield* matchPatiently(
    pairing,
    lookupsOf(before),
    lookupsOf(after),
    only && before[0]?.kind === 'shape' ? 'content' : only,
  );
  return pairing;
}

export interface MatchedLists<R> {
  /** In the order of the result. */
  triples: Triple<R>[];
  /** Whether a side has the base's records in another order, where that means something. */
  reordered: Record<Side, boolean>;
  /** Whether both did so, in different ways. */
  ordersClash: boolean;
}

export function* matchVersions<R extends MapRecord>(
  lists: Versions<readonly R[]>,
  winner: Side,
  layerOf: LayerOf = () => undefined,
): Waiting<MatchedLists<R>> {
  const ofBase: Triple<R>[] = lists.base.map((base) => ({ base }));
  const reordered = { ours: false, theirs: false };
  function* triplesOf(side: Side): Waiting<Triple<R>[]> {
    // Its layer is no field of extra terrain, so a move to another one counts as a removal and an addition.
    const only = lists.base[0]?.kind === 'extraTerrain' ? 'sure' : undefined;
    const pairing = yield* pair(lists.base, lists[side], layerOf, only);
    reordered[side] = lists[side].some(({ kind }) => isOrdered(kind)) && isReordered(pairing);
    return lists[side].map((record, at) => {
      const triple = ofBase[pairing.earlier[at] as number] ?? {};
      triple[side] = record;
      return triple;
    });
  }
  const own = { ours: yield* triplesOf('ours'), theirs: yield* triplesOf('theirs') };
  own.theirs = yield* withSharedAdditions(own, layerOf);
  yield BREATH;
  const leader = reordered.theirs && (!reordered.ours || winner === 'theirs') ? 'theirs' : 'ours';
  const inBoth = (side: Side): Triple<R>[] =>
    own[side].filter(({ base, ours, theirs }) => base && ours && theirs);
  const theirOrder = reordered.ours && reordered.theirs ? inBoth('theirs') : undefined;
  return {
    triples: [
      ...interleaved(own[leader], own[otherSide(leader)], leader),
      ...ofBase.filter(({ ours, theirs }) => !ours && !theirs),
    ],
    reordered,
    ordersClash: theirOrder !== undefined && inBoth('ours').some((triple, at) => triple !== theirOrder[at]),
  };
}

/** The same at once, for a list that is always short. */
export function matchShortLists<R extends MapRecord>(
  lists: Versions<readonly R[]>,
  winner: Side,
): MatchedLists<R> {
  const steps = matchVersions(lists, winner);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Their triples, with those that ours added too replaced by ours. */
function* withSharedAdditions<R extends MapRecord>(
  own: Record<Side, Triple<R>[]>,
  layerOf: LayerOf,
): Waiting<Triple<R>[]> {
  const [ours, theirs] = [own.ours.filter(({ base }) => !base), own.theirs.filter(({ base }) => !base)];
  const { earlier } = yield* pair(
    ours.map((triple) => triple.ours as R),
    theirs.map((triple) => triple.theirs as R),
    layerOf,
    'sure',
  );
  const joined = new Map<Triple<R>, Triple<R>>();
  for (const [at, triple] of theirs.entries()) {
    const partner = earlier[at] === NONE ? undefined : ours[earlier[at] as number];
    if (partner) joined.set(triple, Object.assign(partner, triple));
  }
  return own.theirs.map((triple) => joined.get(triple) ?? triple);
}

/** The leader's order. What only the other side has follows what it followed there, and the leader's additions at that point. */
function interleaved<R extends MapRecord>(
  leading: Triple<R>[],
  other: Triple<R>[],
  leader: Side,
): Triple<R>[] {
  const followers = new Map<Triple<R> | undefined, Triple<R>[]>();
  let last: Triple<R> | undefined;
  for (const triple of other) {
    if (triple[leader]) last = triple;
    else addTo(followers, last, triple);
  }
  const runs: Triple<R>[][] = [];
  let waiting = followers.get(undefined);
  for (const triple of leading) {
    const inBoth = triple[otherSide(leader)] !== undefined;
    if (waiting && (inBoth || triple.base)) {
      runs.push(waiting);
      waiting = undefined;
    }
    runs.push([triple]);
    waiting ??= followers.get(triple);
  }
  return [...runs, waiting ?? []].flat();
}
