import type { Lore } from '../map/schema/records.ts';
import { NONE, type Pairing } from '../map/things/matcher.ts';
import { type Restorable, withDescendants } from './restorable.ts';
import type { Survivors } from './survivors.ts';

/**
 * The state of an item of the backup:
 * - `written`: it is in the output already, as a survivor or restored.
 * - `upcoming`: it has survived in a part of the damaged map that is still to be read.
 * - `missing`: the damaged map does not have it.
 */
type ItemState = 'written' | 'upcoming' | 'missing';

/** The backup's items of one kind, and how they match the damaged map's survivors of that kind. */
interface Group {
  name: string;
  items: Restorable[];
  /** For each item, its position among the section's records, or `NONE` for a lore entry within another. */
  positions: number[];
  /** How many of the group's survivors the second pass has read so far. */
  survivorsRead: number;
  /** Computed on first use, so that a section without damage needs no matching. */
  pairing?: Pairing;
}

/**
 * Decides which records of one section to restore. A record that the backup has and the damaged map lacks was either
 * lost in the damage, or deleted by the user since the backup. Saves keep their order, so the survivors on both sides of
 * the damage mark a range in the backup. Only the missing records within that range are restored.
 */
export class BackupSection {
  readonly #survivors: Survivors;
  /** False for notes, whose order changes from save to save. For them, the range is the whole section. */
  readonly #keepsOrder: boolean;
  /** The backup's records, in order. A position is an index into this list. */
  readonly #records: Restorable[] = [];
  readonly #groups = new Map<string, Group>();
  /** The index of each item in its group. */
  readonly #indexInGroup = new Map<Restorable, number>();
  readonly #restored = new Set<Restorable>();

  constructor(name: string, survivors: Survivors) {
    this.#survivors = survivors;
    this.#keepsOrder = name !== 'notes';
  }

  /** Adds a record of the backup. */
  add(record: Restorable): void {
    const name = record.group;
    const group = this.#groups.get(name) ?? { name, items: [], positions: [], survivorsRead: 0 };
    this.#groups.set(name, group);
    for (const item of withDescendants(record)) {
      this.#indexInGroup.set(item, group.items.length);
      group.items.push(item);
      group.positions.push(item === record ? this.#records.length : NONE);
    }
    this.#records.push(record);
  }

  /** Call this for each record of this section in the damaged map, in order. */
  seeSurvivor(survivor: Restorable): void {
    const group = this.#groups.get(survivor.group);
    if (group) group.survivorsRead += withDescendants(survivor).length;
  }

  /** The records that were lost between the last survivor and the next. For extra terrain, only those of `layer`. */
  takeGap(layer: string | undefined): Restorable[] {
    const start = this.#startOfDamage();
    const range = this.#records.slice(start, this.#endOfGap(start));
    const onLayer = range.filter(({ within }) => layer === undefined || within === layer);
    return this.#restore(onLayer, ['missing']);
  }

  /** The records that were lost with the end of the file. Nothing more will be read, so `upcoming` ones are lost too. */
  takeRest(): Restorable[] {
    return this.#restore(this.#records.slice(this.#startOfDamage()), ['missing', 'upcoming']);
  }

  /** The start of the range: the position after the last survivor so far that the backup has too. */
  #startOfDamage(): number {
    let start = 0;
    for (const group of this.#keepsOrder ? this.#groups.values() : []) {
      let survivor = group.survivorsRead - 1;
      while (survivor >= 0 && this.#positionOf(survivor, group) === NONE) survivor--;
      start = Math.max(start, this.#positionOf(survivor, group) + 1);
    }
    return start;
  }

  /** The end of the range: the position of the next survivor that the backup has at `start` or later. */
  #endOfGap(start: number): number {
    let end = this.#records.length;
    for (const group of this.#keepsOrder ? this.#groups.values() : []) {
      const survivors = this.#pairingOf(group).earlier.length;
      let survivor = group.survivorsRead;
      while (survivor < survivors && this.#positionOf(survivor, group) < start) survivor++;
      if (survivor < survivors) end = Math.min(end, this.#positionOf(survivor, group));
    }
    return end;
  }

  /** A survivor's position in the backup. It is `NONE` if the backup lacks it, or if either save has it within other lore. */
  #positionOf(survivor: number, group: Group): number {
    if (this.#survivors.isNested(group.name, survivor)) return NONE;
    const partner = this.#pairingOf(group).earlier[survivor] ?? NONE;
    return group.positions[partner] ?? NONE;
  }

  #pairingOf(group: Group): Pairing {
    group.pairing ??= this.#survivors.match(group.name, group.items);
    return group.pairing;
  }

  #stateOf(item: Restorable): ItemState {
    if (this.#restored.has(item)) return 'written';
    const group = this.#groups.get(item.group) as Group;
    const survivor = this.#pairingOf(group).later[this.#indexInGroup.get(item) as number] as number;
    if (survivor === NONE) return 'missing';
    return survivor < group.survivorsRead ? 'written' : 'upcoming';
  }

  /** Marks and returns the items whose state is in `lost`. A lore entry is restored without children that survive elsewhere. */
  #restore(items: readonly Restorable[], lost: readonly ItemState[]): Restorable[] {
    return items
      .filter((item) => lost.includes(this.#stateOf(item)))
      .map((item) => {
        this.#restored.add(item);
        if (item.children.length === 0) return item;
        const children = this.#restore(item.children, lost).map(({ record }) => {
          const { kind: _, ...entry } = record as Lore;
          return entry;
        });
        return { ...item, record: { ...(item.record as Lore), children } };
      });
  }
}
