/** A held map keeps its tile columns and things apart from its other records. This puts them back in the order of a file. */

import type { HeldMap } from '../compare/held-map.ts';
import type { PackedThing } from '../compare/thing-packer.ts';
import { type Output, Pause, run } from '../core/codec.ts';
import { addTo } from '../core/groups.ts';
import { RECORDS } from '../map/schema/elements.ts';
import type { MapRecord } from '../map/schema/records.ts';
import type { SectionName } from '../map/schema/sections.ts';
import { specOf } from '../map/schema/structure.ts';
import { isPlaced } from '../map/things/kinds.ts';
import { addToSections, type Insertions } from '../map/write/add-to-sections.ts';

/** The records for each element that holds columns or things, by keys such as `tiles 0`, `notes` and `mapLayer Roads`. */
export type Contents = Map<string, Output<MapRecord>>;

const EXTRA_LAYER_KEY = 'mapLayer ';

export const levelKey = (level: number): string => `tiles ${level}`;

/** Sorts items that each stand for a thing into the elements that will hold them. `unpack` is called as each is written. */
export function contentsOfThings<T>(
  items: Iterable<T>,
  thingOf: (item: T) => PackedThing,
  unpack: (item: T) => MapRecord,
): Contents {
  const lists = new Map<string, T[]>();
  for (const item of items) {
    const { kind, extraLayer } = thingOf(item);
    addTo(lists, kind === 'extraTerrain' ? EXTRA_LAYER_KEY + extraLayer : RECORDS[kind].parent, item);
  }
  function* unpackAll(list: T[]): Generator<MapRecord> {
    for (const item of list) yield unpack(item);
  }
  return new Map(Array.from(lists, ([key, list]) => [key, unpackAll(list)]));
}

/** A held map's own things, just as they came. */
export function ownThings({ packed, packer }: HeldMap): Contents {
  return contentsOfThings(
    [...packed.values()].flat(),
    (thing) => thing,
    (thing) => packer.unpack(thing),
  );
}

/** For each record, the key of the element that it stands in. An `end` record stands in the element that it ends. */
function parentKeysOf(records: readonly MapRecord[]): (string | undefined)[] {
  const open: string[] = [];
  let levels = 0;
  return records.map((record) => {
    const parent = open.at(-1);
    const spec = specOf(record);
    if (record.kind === 'end') open.pop();
    else if (record.kind === 'tiles') open.push(levelKey(levels++));
    else if (record.kind === 'extraTerrainLayer') open.push(EXTRA_LAYER_KEY + (record.name ?? ''));
    else if (spec?.opens) open.push(spec.tag);
    return parent;
  });
}

/** Adds the sections and layers of extra terrain that some contents need, and that the records lack. */
function withAllElements(records: readonly MapRecord[], contents: Contents): MapRecord[] {
  const present = new Set(parentKeysOf(records));
  const layers: MapRecord[] = [];
  const insertions: Insertions = { extraTerrain: () => layers };
  for (const key of [...contents.keys()].filter((key) => !present.has(key))) {
    if (key.startsWith(EXTRA_LAYER_KEY))
      layers.push(
        { kind: 'extraTerrainLayer', name: key.slice(EXTRA_LAYER_KEY.length) },
        { kind: 'end', name: 'mapLayer' },
      );
    else insertions[key] = () => [{ kind: 'section', name: key as SectionName }];
  }
  return [...run(addToSections(insertions), records)];
}

function* take(source: Iterator<MapRecord | Pause> | undefined, count: number): Output<MapRecord> {
  for (let taken = 0; source && taken < count; ) {
    const step = source.next();
    if (step.done) return;
    if (!(step.value instanceof Pause)) taken++;
    yield step.value;
  }
}

/**
 * `countBefore` is that of the held map which the records came from, so a comment between two features keeps its place.
 * What is left of an element's contents goes at its end, but before any things that are among the records.
 */
export function* insertContents(
  given: readonly MapRecord[],
  contents: Contents,
  countBefore: HeldMap['countBefore'],
): Output<MapRecord> {
  const records = withAllElements(given, contents);
  const parentKeys = parentKeysOf(records);
  const lastIndexes = new Map(parentKeys.map((key, index) => [key, index]));
  const sources = new Map<string | undefined, Iterator<MapRecord | Pause>>(
    Array.from(contents, ([key, output]) => [key, output[Symbol.iterator]()]),
  );
  for (const [index, record] of records.entries()) {
    const key = parentKeys[index];
    const takesRest = lastIndexes.get(key) === index || isPlaced(record);
    yield* take(sources.get(key), takesRest ? Infinity : (countBefore.get(record) ?? 0));
    yield record;
  }
}
