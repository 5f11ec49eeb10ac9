/** Turns a held map into a list of items for each noun, which is what `item-diff.ts` compares. */

import { addTo } from '../core/groups.ts';
import { RECORDS } from '../map/schema/elements.ts';
import type { MapRecord } from '../map/schema/records.ts';
import type { Cell } from '../map/space/geometry.ts';
import type { PlacedRecord } from '../map/things/kinds.ts';
import { isOrdered } from './content.ts';
import type { PackedLists } from './held-map.ts';
import { type DiffItem, itemsOf } from './items.ts';
import type { PackedThing, ThingPacker } from './thing-packer.ts';

/** The items of one map that have the same noun. Things stay packed until they are asked for. */
export interface DiffItemList {
  /** For each item, a text that is equal for two items only if they have the same content. */
  keys: string[];
  itemAt(index: number): DiffItem;
  /** As `DiffItem.ordered`, without unpacking the item. */
  isOrdered(index: number): boolean;
}

export interface MapParts {
  /** The records that are not things. */
  records: readonly MapRecord[];
  packed: PackedLists;
  cellOf(thing: PlacedRecord): Cell | undefined;
}

export const NO_ITEMS: DiffItemList = /* @__PURE__ */ listOf([]);

function listOf(items: DiffItem[]): DiffItemList {
  return {
    keys: items.map(({ title, entries }) => JSON.stringify([title, entries])),
    itemAt: (index) => items[index] as DiffItem,
    isOrdered: (index) => (items[index] as DiffItem).ordered,
  };
}

export function itemListsOf(
  { records, packed, cellOf }: MapParts,
  packer: ThingPacker,
): Map<string, DiffItemList> {
  const byNoun = new Map<string, DiffItem[]>();
  for (const record of records)
    for (const item of itemsOf(record, { extraLayer: '', cellOf })) addTo(byNoun, item.noun, item);
  const lists = new Map(Array.from(byNoun, ([noun, items]) => [noun, listOf(items)]));
  for (const [kind, things] of packed) {
    lists.set(RECORDS[kind].noun, {
      keys: things.map(({ content }) => content),
      isOrdered: () => isOrdered(kind),
      itemAt(index) {
        const thing = things[index] as PackedThing;
        const [item] = itemsOf(packer.peek(thing), { extraLayer: thing.extraLayer, cellOf });
        return item as DiffItem;
      },
    });
  }
  return lists;
}

/** The nouns of two maps in the order of a file, and then those of content that we do not know. */
export function nounsInOrder(...maps: Map<string, DiffItemList>[]): string[] {
  const nouns = [
    ...Object.values(RECORDS).map(({ noun }) => noun),
    ...maps.flatMap((lists) => [...lists.keys()]),
  ];
  return [...new Set<string>(nouns)];
}
