import type { MapRecord } from '../map/schema/records.ts';
import { type Clues, cluesOf, getsNewUuid } from '../map/things/identity.ts';
import { matchByClues, Pairing } from '../map/things/matcher.ts';
import { PackedClues } from './packed-clues.ts';
import { contentHashOf, type Restorable, SectionTracker, withDescendants } from './restorable.ts';

/** The survivors of one kind in one section. Each is known by its index, in the order of the file. */
interface SurvivingGroup {
  /** For each survivor, its handle in `PackedClues`. */
  handles: number[];
  /** For each survivor, the hash of its content. */
  contents: number[];
  /** The indexes of the lore entries that are within another entry. */
  nested: Set<number>;
}

/**
 * The matcher also pairs lore entries by their children. If a child was moved from a lost entry to a surviving one,
 * that would pair the two, and the lost entry would not be restored.
 * Only an entry whose UUID changes at each save needs that clue.
 */
function cluesInBackup({ record, within }: Restorable): Clues {
  const clues = cluesOf(record, within);
  return record.kind === 'lore' && !getsNewUuid(record) ? { ...clues, outline: [] } : clues;
}

/**
 * The survivors are the records that can still be read in the damaged map. To keep memory low, this holds only what is
 * needed to match each of them with the backup, and not the records themselves.
 */
export class Survivors {
  readonly #tracker = new SectionTracker();
  readonly #clues = new PackedClues();
  readonly #groups = new Map<string, SurvivingGroup>();

  see(record: MapRecord): void {
    const top = this.#tracker.see(record);
    if (!top) return;
    const group = this.#groups.get(top.group) ?? { handles: [], contents: [], nested: new Set() };
    this.#groups.set(top.group, group);
    for (const item of withDescendants(top)) {
      if (item !== top) group.nested.add(group.handles.length);
      group.handles.push(this.#clues.add(cluesOf(item.record, item.within)));
      group.contents.push(contentHashOf(item));
    }
  }

  isNested(group: string, index: number): boolean {
    return this.#groups.get(group)?.nested.has(index) ?? false;
  }

  /** Matches the backup's items of one group (`older`) with the survivors: identical ones first, and then by clues. */
  match(group: string, older: readonly Restorable[]): Pairing {
    const { handles = [], contents = [] } = this.#groups.get(group) ?? {};
    const olderItem = (index: number): Restorable => older[index] as Restorable;
    const cluesBefore = (index: number) => cluesInBackup(olderItem(index));
    const cluesAfter = (index: number) => this.#clues.get(handles[index] as number);
    const pairing = new Pairing(older.length, handles.length);
    pairing.byKey(
      (index) => contentHashOf(olderItem(index)),
      (index) => contents[index],
    );
    matchByClues(pairing, cluesBefore, cluesAfter);
    return pairing;
  }
}
