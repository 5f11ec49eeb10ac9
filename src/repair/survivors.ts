import type { MapRecord } from '../map/schema/records.ts';
import { cluesOf } from '../map/things/identity.ts';
import { matchByClues, Pairing } from '../map/things/matcher.ts';
import { contentOf, type Item, ItemReader, withDescendants } from './items.ts';
import { PackedClues } from './packed-clues.ts';

/** The survivors of one kind in one section, numbered from 0. */
interface SurvivingGroup {
  /** Those of their packed clues. */
  handles: number[];
  contents: number[];
  /** The numbers of the lore entries that stand within another. */
  nested: Set<number>;
}

/** What the damaged map still has. It keeps no record, only what the matcher needs to know each one again. */
export class Survivors {
  readonly #reader = new ItemReader();
  readonly #clues = new PackedClues();
  readonly #groups = new Map<string, SurvivingGroup>();

  see(record: MapRecord): void {
    const top = this.#reader.see(record);
    if (!top) return;
    const group = this.#groups.get(top.group) ?? { handles: [], contents: [], nested: new Set() };
    this.#groups.set(top.group, group);
    for (const item of withDescendants(top)) {
      if (item !== top) group.nested.add(group.handles.length);
      group.handles.push(this.#clues.add(cluesOf(item.record, item.within)));
      group.contents.push(contentOf(item));
    }
  }

  isNested(group: string, number: number): boolean {
    return this.#groups.get(group)?.nested.has(number) ?? false;
  }

  /** `older` are all the backup's items of one group, and are the earlier save of the pairing. */
  match(group: string, older: readonly Item[]): Pairing {
    const { handles = [], contents = [] } = this.#groups.get(group) ?? {};
    const olderItem = (index: number): Item => older[index] as Item;
    const cluesBefore = (index: number) => cluesOf(olderItem(index).record, olderItem(index).within);
    const cluesAfter = (index: number) => this.#clues.get(handles[index] as number);
    const pairing = new Pairing(older.length, handles.length);
    pairing.byKey(
      (index) => contentOf(olderItem(index)),
      (index) => contents[index],
    );
    matchByClues(pairing, cluesBefore, cluesAfter);
    return pairing;
  }
}
