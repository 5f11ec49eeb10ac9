import { fingerprint } from '../core/fingerprints.ts';
import { counted, increment } from '../core/wording.ts';
import type { HexNumbers } from '../map/space/hex-numbers.ts';
import type { MapChange } from './change.ts';
import { describeEdit, placeOf } from './describe-edit.ts';
import type { Item } from './items.ts';

/** One map's things of a kind. Each is a string, which is equal for two that are surely the same. */
export interface Side {
  packed: string[];
  unpack(packed: string): Item;
}

const LORE_LINKS = ['uuid', 'culture', 'cultures'];
const NONE = -1;

/** Pairs what two maps have of one kind. */
class Pairing {
  /** For each of the later map's, the index of its partner. */
  readonly partners: Int32Array;
  readonly taken: Uint8Array;

  constructor(before: number, after: number) {
    this.partners = new Int32Array(after).fill(NONE);
    this.taken = new Uint8Array(before);
  }

  join(before: number, after: number): void {
    this.partners[after] = before;
    this.taken[before] = 1;
  }

  /** Pairs those that are still free and have the same key, in their order. */
  byKey<Key>(
    keyBefore: (index: number) => Key | undefined,
    keyAfter: (index: number) => Key | undefined,
  ): void {
    const waiting = new Map<Key | undefined, number>();
    const next = new Int32Array(this.taken.length);
    for (let index = this.taken.length - 1; index >= 0; index--) {
      const key = this.taken[index] ? undefined : keyBefore(index);
      if (key === undefined) continue;
      next[index] = waiting.get(key) ?? NONE;
      waiting.set(key, index);
    }
    this.partners.forEach((partner, index) => {
      const key = partner === NONE ? keyAfter(index) : undefined;
      const found = waiting.get(key) ?? NONE;
      if (found === NONE) return;
      waiting.set(key, next[found] as number);
      this.join(found, index);
    });
  }

  /** Pairs shapes where the smaller has at least half of its points, and two or more, in the other. */
  byOutline(before: (number[] | undefined)[], after: (number[] | undefined)[]): void {
    const owners = new Map<number, number[]>();
    before.forEach((outline, index) => {
      for (const point of this.taken[index] ? [] : (outline ?? []))
        owners.set(point, [...(owners.get(point) ?? []).slice(-20), index]);
    });
    after.forEach((outline = [], index) => {
      const shared = new Map<number, number>();
      for (const point of this.partners[index] === NONE ? outline : []) {
        for (const owner of owners.get(point) ?? []) if (!this.taken[owner]) increment(shared, owner);
      }
      const [[best, count] = [NONE, 0]] = [...shared].sort((a, b) => b[1] - a[1]);
      const smaller = Math.min(outline.length, before[best]?.length ?? 0);
      if (best !== NONE && count >= smaller / 2 && (count > 1 || smaller <= 2)) this.join(best, index);
    });
  }
}

/** Pairs those that are the same, and then those that share an identity, the surest first. */
function pair(before: Side, after: Side): Pairing {
  const pairing = new Pairing(before.packed.length, after.packed.length);
  pairing.byKey(
    (index) => before.packed[index],
    (index) => after.packed[index],
  );
  const clues = (
    side: Side,
    isFree: (index: number) => boolean,
  ): ({ keys: (number | undefined)[]; outline?: number[] } | undefined)[] =>
    side.packed.map((packed, index) => {
      if (!isFree(index)) return undefined;
      const { entries, identities, outline } = side.unpack(packed);
      const keys = [entries.join('\n'), ...identities].map((key) =>
        key === undefined ? key : fingerprint(key),
      );
      return { keys, outline: outline?.map(fingerprint) };
    });
  const [old, now] = [
    clues(before, (index) => !pairing.taken[index]),
    clues(after, (index) => pairing.partners[index] === NONE),
  ];
  for (let level = 0; level < 5; level++)
    pairing.byKey(
      (index) => old[index]?.keys[level],
      (index) => now[index]?.keys[level],
    );
  pairing.byOutline(
    old.map((clue) => clue?.outline),
    now.map((clue) => clue?.outline),
  );
  return pairing;
}

/** Compares what two maps have of one kind that is not a tile. */
export function* compareItems(
  subject: string,
  before: Side,
  after: Side,
  numbers: HexNumbers,
): Generator<MapChange> {
  const { partners, taken } = pair(before, after);
  for (const [index, packed] of before.packed.entries()) {
    if (!taken[index])
      yield { type: 'removed', subject, description: `${placeOf(before.unpack(packed), numbers)} removed` };
  }
  let renumbered = 0;
  for (const [index, packed] of after.packed.entries()) {
    const old = before.packed[partners[index] as number];
    if (old === packed) continue;
    const item = after.unpack(packed);
    if (old === undefined) yield { type: 'added', subject, description: `${placeOf(item, numbers)} added` };
    const change = old === undefined ? undefined : describeEdit(before.unpack(old), item, numbers);
    // A newer release gives all lore new UUIDs, which is one event and not hundreds.
    const names = change?.fields?.map(({ name }) => name) ?? [];
    if (
      subject === 'lore entry' &&
      names.includes('uuid') &&
      names.every((name) => LORE_LINKS.includes(name))
    )
      renumbered++;
    else if (change) yield change;
  }
  if (renumbered > 0)
    yield { type: 'edited', subject, description: `new UUIDs for ${counted(renumbered, subject)}` };
  const order = partners.filter((partner) => partner !== NONE);
  if (
    order.some((partner, index) => partner < (order[index - 1] ?? NONE)) &&
    after.unpack(after.packed[0] as string).ordered
  ) {
    yield {
      type: 'reordered',
      subject,
      description: `${counted(order.length, subject)} in a different order`,
    };
  }
}
