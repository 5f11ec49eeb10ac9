/** Finds which records of one kind in the three maps are versions of the same thing, and their order in the result. */

import { contentOf, isOrdered } from '../compare/content.ts';
import { isReordered } from '../compare/item-diff.ts';
import { BREATH } from '../core/codec.ts';
import { fingerprint } from '../core/fingerprints.ts';
import { addTo } from '../core/groups.ts';
import type { Waiting } from '../core/start-late.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { cluesOf } from '../map/things/identity.ts';
import { type Lookups, matchWithPauses, NONE, Pairing } from '../map/things/matcher.ts';
import { otherSide, type Side, type Versions } from './three-way.ts';

/** The versions of one thing. It is `undefined` in a map that lacks it. */
export type Triple<T> = Partial<Versions<T | undefined>>;

/** How to read the items of the lists, which are records or packed things. */
export interface ItemReader<T> {
  kind: MapRecord['kind'];
  recordOf(item: T): MapRecord;
  /** Items with equal keys have the same content, and are matched without being read. */
  keyOf?(item: T): string;
  /** The layer of extra terrain, which its record does not say. */
  extraLayerOf?(item: T): string;
}

export interface MatchedLists<T> {
  /** In the order of the result. Those that both sides removed come last. */
  triples: Triple<T>[];
  /** Whether a side has the base's records in another order, for a kind whose order means something. */
  reordered: Record<Side, boolean>;
  /** Whether both sides reordered them, in different ways. */
  ordersClash: boolean;
}

/** `only` limits how alike two items must be: equal in `content`, or alike by a `sure` clue. */
function* pairLists<T>(
  before: readonly T[],
  after: readonly T[],
  { recordOf, keyOf, extraLayerOf }: ItemReader<T>,
  only?: 'sure' | 'content',
): Waiting<Pairing> {
  const pairing = new Pairing(before.length, after.length);
  const lookupsOf = (list: readonly T[]): Lookups => ({
    content: (index) => fingerprint(contentOf(recordOf(list[index] as T)) + extraLayerOf?.(list[index] as T)),
    clues: (index) => cluesOf(recordOf(list[index] as T), extraLayerOf?.(list[index] as T)),
  });
  pairing.byKey(
    (index) => keyOf?.(before[index] as T),
    (index) => keyOf?.(after[index] as T),
  );
  yield BREATH;
  yield* matchWithPauses(pairing, lookupsOf(before), lookupsOf(after), only);
  return pairing;
}

export function* matchVersions<T>(
  lists: Versions<readonly T[]>,
  winner: Side,
  reader: ItemReader<T>,
): Waiting<MatchedLists<T>> {
  const ofBase: Triple<T>[] = lists.base.map((base) => ({ base, ours: undefined, theirs: undefined }));
  const reordered = { ours: false, theirs: false };
  function* triplesOf(side: Side): Waiting<Triple<T>[]> {
    // The layer of extra terrain is not a field that can be merged, so a move to another layer is a removal and an addition.
    const pairing = yield* pairLists(
      lists.base,
      lists[side],
      reader,
      reader.kind === 'extraTerrain' ? 'sure' : undefined,
    );
    reordered[side] = isReordered(pairing, () => isOrdered(reader.kind));
    return lists[side].map((item, at) => {
      const triple = ofBase[pairing.earlier[at] as number] ?? {};
      triple[side] = item;
      return triple;
    });
  }
  const own = { ours: yield* triplesOf('ours'), theirs: yield* triplesOf('theirs') };
  own.theirs = yield* joinSharedAdditions(own, reader);
  yield BREATH;
  const leader = reordered.theirs && (!reordered.ours || winner === 'theirs') ? 'theirs' : 'ours';
  const removedByBoth = ofBase.filter(({ ours, theirs }) => !ours && !theirs);
  return {
    triples: [...interleave(own, ofBase, leader), ...removedByBoth],
    reordered,
    ordersClash: reordered.ours && reordered.theirs && !haveSameOrder(own),
  };
}

/** `matchVersions` without pauses, for short lists of records. */
export function matchShortLists<R extends MapRecord>(
  lists: Versions<readonly R[]>,
  winner: Side,
): MatchedLists<R> {
  const { kind = 'unknown' } = lists.base[0] ?? {};
  const steps = matchVersions(lists, winner, { kind, recordOf: (record) => record });
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Of the things that all three maps have. */
function haveSameOrder<T>(own: Record<Side, Triple<T>[]>): boolean {
  const inAll = (side: Side): Triple<T>[] =>
    own[side].filter(({ base, ours, theirs }) => base && ours && theirs);
  const theirOrder = inAll('theirs');
  return inAll('ours').every((triple, at) => triple === theirOrder[at]);
}

/**
 * A thing that both sides added becomes one triple. Only a sure clue shows that, and for shapes only equal content,
 * because a new road may follow a new river. Returns their triples, with the joined ones in place.
 */
function* joinSharedAdditions<T>(
  own: Record<Side, Triple<T>[]>,
  reader: ItemReader<T>,
): Waiting<Triple<T>[]> {
  const [ours, theirs] = [own.ours.filter(({ base }) => !base), own.theirs.filter(({ base }) => !base)];
  const { earlier } = yield* pairLists(
    ours.map((triple) => triple.ours as T),
    theirs.map((triple) => triple.theirs as T),
    reader,
    reader.kind === 'shape' ? 'content' : 'sure',
  );
  const joined = new Map<Triple<T>, Triple<T>>();
  for (const [at, triple] of theirs.entries()) {
    const partner = earlier[at] === NONE ? undefined : ours[earlier[at] as number];
    if (partner) joined.set(triple, Object.assign(partner, triple));
  }
  return own.theirs.map((triple) => joined.get(triple) ?? triple);
}

/**
 * All the triples, in the order of the `leader` side. A triple that only the other side has comes after the last shared
 * one that it followed there. Between two shared triples, those of the base come first, in their old order, and then the
 * additions, the leader's first. Each side's own order always holds.
 */
function interleave<T>(own: Record<Side, Triple<T>[]>, ofBase: Triple<T>[], leader: Side): Triple<T>[] {
  const isShared = ({ ours, theirs }: Triple<T>): boolean => Boolean(ours && theirs);
  const baseOrder = new Map(ofBase.filter((triple) => !isShared(triple)).map((triple, at) => [triple, at]));
  const rankOf = (triple: Triple<T>): number => baseOrder.get(triple) ?? Infinity;

  const followers = new Map<Triple<T> | undefined, Triple<T>[]>();
  let last: Triple<T> | undefined;
  for (const triple of own[otherSide(leader)]) {
    if (isShared(triple)) last = triple;
    else addTo(followers, last, triple);
  }

  const all: Triple<T>[] = [];
  /** The followers of the last shared triple that are still to come, with the next one last. */
  let waiting = followers.get(undefined)?.reverse() ?? [];
  for (const triple of own[leader]) {
    while (waiting.length > 0 && (isShared(triple) || rankOf(waiting.at(-1) as Triple<T>) < rankOf(triple)))
      all.push(waiting.pop() as Triple<T>);
    all.push(triple);
    waiting = followers.get(triple)?.reverse() ?? waiting;
  }
  return all.concat(waiting.reverse());
}
