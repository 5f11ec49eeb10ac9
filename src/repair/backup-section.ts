import type { Lore } from '../map/schema/records.ts';
import { NONE, type Pairing } from '../map/things/matcher.ts';
import { type Item, withDescendants } from './items.ts';
import type { Survivors } from './survivors.ts';

/** What became of an item of the backup. One that is `ahead` has survived, in a part that is still to be read. */
type Fate = 'written' | 'ahead' | 'missing';

/** The backup's items of one kind, and the damaged map's survivors of that kind. Each side is numbered from 0. */
interface Group {
  name: string;
  items: Item[];
  /** For each item, its place in the section, or `NONE` for a lore entry within another. */
  places: number[];
  survivorsRead: number;
  /** It is made when first needed, so a section without damage costs no matching. */
  pairing?: Pairing;
}

/**
 * One section of a backup, beside the same section of the damaged map as that is read. An item that is missing where
 * the damage is was lost. One that is missing from an undamaged stretch was deleted since, and stays out.
 */
export class BackupSection {
  readonly #survivors: Survivors;
  /** Notes change their order from save to save, so there the place of the damage says nothing. */
  readonly #keepsOrder: boolean;
  /** By their places. */
  readonly #records: Item[] = [];
  readonly #groups = new Map<string, Group>();
  readonly #numbers = new Map<Item, number>();
  readonly #restored = new Set<Item>();

  constructor(name: string, survivors: Survivors) {
    this.#survivors = survivors;
    this.#keepsOrder = name !== 'notes';
  }

  /** Adds a record of the backup. */
  add(record: Item): void {
    const name = record.group;
    const group = this.#groups.get(name) ?? { name, items: [], places: [], survivorsRead: 0 };
    this.#groups.set(name, group);
    for (const item of withDescendants(record)) {
      this.#numbers.set(item, group.items.length);
      group.items.push(item);
      group.places.push(item === record ? this.#records.length : NONE);
    }
    this.#records.push(record);
  }

  /** Follows a record of the damaged map. */
  pass(survivor: Item): void {
    const group = this.#groups.get(survivor.group);
    if (group) group.survivorsRead += withDescendants(survivor).length;
  }

  /** What was lost between the last survivor and the next. `layer` is the layer of extra terrain that is open. */
  takeGap(layer: string | undefined): Item[] {
    const start = this.#startOfDamage();
    const stretch = this.#records.slice(start, this.#endOfGap(start));
    const inReach = stretch.filter(({ within }) => layer === undefined || within === layer);
    return this.#restore(inReach, ['missing']);
  }

  /** What was lost with the end of the file. Nothing more will be read, so what seemed to be ahead is lost too. */
  takeRest(): Item[] {
    return this.#restore(this.#records.slice(this.#startOfDamage()), ['missing', 'ahead']);
  }

  /** The place after the last survivor that was read and that the backup has too. */
  #startOfDamage(): number {
    let start = 0;
    for (const group of this.#keepsOrder ? this.#groups.values() : []) {
      let survivor = group.survivorsRead - 1;
      while (survivor >= 0 && this.#placeOf(survivor, group) === NONE) survivor--;
      start = Math.max(start, this.#placeOf(survivor, group) + 1);
    }
    return start;
  }

  /** The place of the next survivor that the backup has from `start` on. */
  #endOfGap(start: number): number {
    let end = this.#records.length;
    for (const group of this.#keepsOrder ? this.#groups.values() : []) {
      const survivors = this.#pairingOf(group).earlier.length;
      let survivor = group.survivorsRead;
      while (survivor < survivors && this.#placeOf(survivor, group) < start) survivor++;
      if (survivor < survivors) end = Math.min(end, this.#placeOf(survivor, group));
    }
    return end;
  }

  /** Where the backup has a survivor, or `NONE`. An entry that has moved into another says nothing of the order. */
  #placeOf(survivor: number, group: Group): number {
    if (this.#survivors.isNested(group.name, survivor)) return NONE;
    const partner = this.#pairingOf(group).earlier[survivor] ?? NONE;
    return group.places[partner] ?? NONE;
  }

  #pairingOf(group: Group): Pairing {
    group.pairing ??= this.#survivors.match(group.name, group.items);
    return group.pairing;
  }

  #fateOf(item: Item): Fate {
    if (this.#restored.has(item)) return 'written';
    const group = this.#groups.get(item.group) as Group;
    const survivor = this.#pairingOf(group).later[this.#numbers.get(item) as number] as number;
    if (survivor === NONE) return 'missing';
    return survivor < group.survivorsRead ? 'written' : 'ahead';
  }

  /** The items whose fate is one of `lost`. A lore entry comes without those within it that live on elsewhere. */
  #restore(items: readonly Item[], lost: readonly Fate[]): Item[] {
    return items
      .filter((item) => lost.includes(this.#fateOf(item)))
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
