import { BREATH, type Output } from '../core/codec.ts';
import { fingerprint } from '../core/fingerprints.ts';
import type { Waiting } from '../core/start-late.ts';
import { counted } from '../core/wording.ts';
import type { HexNumbers } from '../map/space/hex-numbers.ts';
import { type Lookups, matchPatiently, NONE, Pairing } from '../map/things/matcher.ts';
import type { MapChange } from './change.ts';
import { describeEdit, describeUnpaired } from './describe-edit.ts';
import type { Item } from './items.ts';

/** One map's things of a kind. Each is a string, which is equal for two that are surely the same. */
export interface Side {
  packed: string[];
  itemAt(index: number): Item;
}

/** Pairs those that are spelled alike, then those that say the same, and then those that have changed. */
function* pair(before: Side, after: Side): Waiting<Pairing> {
  const pairing = new Pairing(before.packed.length, after.packed.length);
  const spelling = (side: Side) => (index: number) => side.packed[index];
  const lookupsOf = (side: Side): Lookups => ({
    content: (index) => fingerprint(side.itemAt(index).entries.join('\n')),
    clues: (index) => side.itemAt(index).clues(),
  });
  pairing.byKey(spelling(before), spelling(after));
  yield* matchPatiently(pairing, lookupsOf(before), lookupsOf(after));
  return pairing;
}

const LORE_LINKS = ['uuid', 'culture', 'cultures'];

/** A newer release gives all lore new UUIDs, which is one event and not hundreds. */
function isRenumbering({ subject, fields = [] }: MapChange): boolean {
  const names = fields.map(({ name }) => name);
  return (
    subject === 'lore entry' && names.includes('uuid') && names.every((name) => LORE_LINKS.includes(name))
  );
}

/** Whether the records that both inputs have stand in another order. */
export function isReordered({ earlier }: Pairing): boolean {
  const order = earlier.filter((partner) => partner !== NONE);
  return order.some((partner, index) => partner < (order[index - 1] ?? NONE));
}

/** Compares what two maps have of one kind that is not a tile. */
export function* compareItems(
  subject: string,
  before: Side,
  after: Side,
  numbers: HexNumbers,
): Output<MapChange> {
  const pairing = yield* pair(before, after);
  for (const index of pairing.lost) yield describeUnpaired('removed', before.itemAt(index), numbers);
  let renumbered = 0;
  for (const [index, partner] of pairing.earlier.entries()) {
    if (partner === NONE) {
      yield describeUnpaired('added', after.itemAt(index), numbers);
    } else if (before.packed[partner] !== after.packed[index]) {
      const change = describeEdit(before.itemAt(partner), after.itemAt(index), numbers);
      if (change && isRenumbering(change)) renumbered++;
      else yield change ?? BREATH;
    }
  }
  if (renumbered > 0)
    yield { type: 'edited', subject, description: `new UUIDs for ${counted(renumbered, subject)}` };
  if (isReordered(pairing) && after.itemAt(0).ordered) {
    const kept = after.packed.length - pairing.gained.length;
    yield { type: 'reordered', subject, description: `${counted(kept, subject)} in a different order` };
  }
}
