/** Compares the items of one noun in two maps: it pairs them up, and says what was added, removed, edited or reordered. */

import { BREATH, type Output } from '../core/codec.ts';
import { fingerprint } from '../core/fingerprints.ts';
import type { Waiting } from '../core/start-late.ts';
import { counted } from '../core/wording.ts';
import type { HexNumbers } from '../map/space/hex-numbers.ts';
import { type Lookups, matchWithPauses, NONE, Pairing } from '../map/things/matcher.ts';
import type { MapChange } from './change.ts';
import { LORE_LINKS } from './content.ts';
import { describeEdit, describeUnpaired } from './describe-edit.ts';
import type { DiffItemList } from './item-lists.ts';
import type { DiffItem } from './items.ts';

/** Pairs the items whose keys are equal, then those with the same content, and then those that were edited. */
function* pairItems(before: DiffItemList, after: DiffItemList): Waiting<Pairing> {
  const pairing = new Pairing(before.keys.length, after.keys.length);
  const lookupsOf = ({ itemAt }: DiffItemList): Lookups => ({
    content: (index) => fingerprint(itemAt(index).entries.join('\n')),
    clues: (index) => itemAt(index).clues(),
  });
  pairing.byKey(
    (index) => before.keys[index],
    (index) => after.keys[index],
  );
  yield* matchWithPauses(pairing, lookupsOf(before), lookupsOf(after));
  return pairing;
}

/** A newer release gives all lore new UUIDs. That is reported once, and not for each of hundreds of entries. */
function isNewLoreUuid({ subject, fields = [] }: MapChange): boolean {
  const names = new Set(fields.map(({ name }) => name));
  for (const link of LORE_LINKS) names.delete(link);
  return subject === 'lore entry' && names.size === 1 && names.has('uuid');
}

/** Whether the records that both saves have are in another order. `isOrdered` picks those of the later save that count. */
export function isReordered({ earlier }: Pairing, isOrdered: (index: number) => boolean): boolean {
  const order = earlier.filter((partner, index) => partner !== NONE && isOrdered(index));
  return order.some((partner, at) => partner < (order[at - 1] ?? NONE));
}

/** A lore entry's `within` names its parents. If those were only renamed, the entry itself did not change. */
function withoutPath(item: DiffItem): DiffItem {
  return { ...item, entries: item.entries.filter(([path]) => path !== 'within') };
}

export function* compareItems(
  subject: string,
  before: DiffItemList,
  after: DiffItemList,
  numbers: HexNumbers,
): Output<MapChange> {
  const pairing = yield* pairItems(before, after);
  for (const index of pairing.lost) yield describeUnpaired('removed', before.itemAt(index), numbers);
  let newUuids = 0;
  for (const [index, partner] of pairing.earlier.entries()) {
    if (partner === NONE) yield describeUnpaired('added', after.itemAt(index), numbers);
    else if (before.keys[partner] !== after.keys[index]) {
      const [old, now] = [before.itemAt(partner), after.itemAt(index)];
      const keptParent =
        old.parentOffset &&
        now.parentOffset &&
        pairing.earlier[index - now.parentOffset] === partner - old.parentOffset;
      const change = keptParent
        ? describeEdit(withoutPath(old), withoutPath(now), numbers)
        : describeEdit(old, now, numbers);
      if (change && isNewLoreUuid(change)) newUuids++;
      else yield change ?? BREATH;
    }
  }
  if (newUuids > 0)
    yield { type: 'edited', subject, description: `new UUIDs for ${counted(newUuids, subject)}` };
  if (isReordered(pairing, after.isOrdered)) {
    const kept = after.keys.length - pairing.gained.length;
    yield { type: 'reordered', subject, description: `${counted(kept, subject)} in a different order` };
  }
}
