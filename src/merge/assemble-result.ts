/** Builds the merged map without its tiles and things, and mends what two sound changes break together. */

import { withKeptNumbers } from '../compare/resized-settings.ts';
import type { PackedThing } from '../compare/thing-packer.ts';
import type { WarningOptions } from '../core/error.ts';
import { breathing, type Waiting } from '../core/start-late.ts';
import { quote } from '../core/wording.ts';
import type { Layer, MapRecord, Note } from '../map/schema/records.ts';
import type { Region } from '../map/space/geometry.ts';
import { allOf, LISTS, type ListedRecord } from '../model/map-records.ts';
import { keepKeyApart } from '../model/thing-maker.ts';
import type { WxxMap } from '../model/wxx-map.ts';
import { isUnchanged, type MatchedThings, type ThingTriple } from './matched-things.ts';
import { type MapFrames, movedIntoFrame, shiftFromBase } from './normalized-maps.ts';
import { SIDES, VERSIONS, type Versions } from './three-way.ts';

export function replaceList(map: WxxMap, kind: ListedRecord['kind'], records: readonly ListedRecord[]): void {
  const list: ListedRecord[] = map[LISTS[kind]];
  list.length = 0;
  for (const record of records) list.push(record);
}

/** Gives the merged settings the size of the result, and moves the map key and the hex numbers to match. */
export function resizeSettings(
  records: readonly MapRecord[],
  frame: Region,
  { frames, orientation }: MapFrames,
  keepsNumbers: boolean,
): MapRecord[] {
  const [first] = allOf(records, 'tiles');
  return records.map((record) => {
    if (record === first) return { ...record, tilesWide: frame.columns, tilesHigh: frame.rows };
    if (record.kind === 'mapKey') return movedIntoFrame(record, frame, orientation);
    return record.kind === 'grid' && keepsNumbers
      ? withKeptNumbers(record, shiftFromBase(frames.base, frame))
      : record;
  });
}

/**
 * The application finds a note by its key, which is its position. If each side pinned a note at one point, the second
 * steps aside. Notes that already shared a key in one of the three maps are left alone.
 */
export function* separateNoteKeys(things: MatchedThings): Waiting<void> {
  const notes = things.triples.filter(({ result }) => result?.kind === 'note');
  if (notes.every(isUnchanged)) return;
  const keyOf = (note: PackedThing | undefined): string | undefined =>
    (things.peek(note) as Note | undefined)?.key;
  const firstWithKey = new Map<string | undefined, ThingTriple>();
  const repeats: [later: ThingTriple, first: ThingTriple][] = [];
  yield* breathing(notes, (triple) => {
    const key = keyOf(triple.result);
    const first = firstWithKey.get(key);
    if (first) repeats.push([triple, first]);
    else firstWithKey.set(key, triple);
  });
  for (const [later, first] of repeats) {
    if (VERSIONS.some((version) => later[version] && keyOf(later[version]) === keyOf(first[version])))
      continue;
    later.result = things.packer.edit(later.result as PackedThing, (note) => {
      keepKeyApart(note as Note, (key) => firstWithKey.has(key));
      return note;
    });
    firstWithKey.set(keyOf(later.result), later);
  }
}

/** A layer that one side removed stays if things of the result lie on it. On a missing layer they would be secret. */
export function* restoreUsedLayers(
  map: WxxMap,
  things: MatchedThings,
  layers: Versions<readonly Layer[]>,
  { onWarning }: WarningOptions,
): Waiting<void> {
  const isRemoved = (layer: Layer): boolean => !map.layers.some(({ name }) => name === layer.name);
  if (!SIDES.some((side) => layers[side].some(isRemoved))) return;
  const used = new Set<string | undefined>();
  yield* breathing(things.results(), ([thing, { result }]) => {
    used.add('mapLayer' in thing ? thing.mapLayer : result?.extraLayer);
    if (thing.kind === 'feature') used.add(thing.label?.mapLayer);
  });
  for (const side of SIDES) {
    for (const [at, layer] of layers[side].entries()) {
      if (!isRemoved(layer) || !used.has(layer.name)) continue;
      map.layers.splice(at, 0, layer);
      onWarning?.(
        `One side removed the layer ${quote(layer.name)}, but it stays, because things still lie on it.`,
      );
    }
  }
}
