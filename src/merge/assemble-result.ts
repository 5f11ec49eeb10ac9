/** Puts what has been merged into the lists of the result. */

import type { WarningOptions } from '../core/error.ts';
import { breathing, type Waiting } from '../core/start-late.ts';
import { quote } from '../core/wording.ts';
import type { Layer, Note } from '../map/schema/records.ts';
import type { Region } from '../map/space/geometry.ts';
import type { PlacedRecord } from '../map/things/kinds.ts';
import { allOf, LISTS, type ListedRecord } from '../model/map-records.ts';
import { keepKeyApart } from '../model/thing-maker.ts';
import type { WxxMap } from '../model/wxx-map.ts';
import type { SecretKeeper } from './keep-secrets.ts';
import type { MergedThing } from './merge-things.ts';
import type { NormalizedMaps } from './normalized-maps.ts';
import { SIDES, type Versions } from './three-way.ts';

export function fill(map: WxxMap, kind: ListedRecord['kind'], records: readonly ListedRecord[]): void {
  const list: ListedRecord[] = map[LISTS[kind]];
  list.length = 0;
  for (const record of records) list.push(record);
}

/** Each side may have pinned a note at one point. Notes that shared a key in a version already are left so. */
function withKeysApart(notes: Note[], versions: Versions<readonly Note[]>): Note[] {
  const keys = new Set(notes.map(({ key }) => key));
  if (keys.size === notes.length) return notes;
  const repeated = new Set<string | undefined>();
  for (const list of Object.values(versions)) {
    const seen = new Set<string | undefined>();
    for (const { key } of list) (seen.has(key) ? repeated : seen).add(key);
  }
  const taken = new Set<string | undefined>();
  return notes.map((given) => {
    const note = taken.has(given.key) && !repeated.has(given.key) ? { ...given } : given;
    if (note !== given) keepKeyApart(note, (key) => keys.has(key));
    taken.add(note.key);
    keys.add(note.key);
    return note;
  });
}

/** A layer that one side removed stays if the other put something on it, or that would be shown, or not at all. */
function keepUsedLayers(
  map: WxxMap,
  things: readonly PlacedRecord[],
  layers: Versions<readonly Layer[]>,
  { onWarning }: WarningOptions,
): void {
  const isIn = (list: readonly Layer[], { name }: Layer): boolean =>
    list.some((layer) => layer.name === name);
  for (const side of SIDES) {
    for (const [at, layer] of layers[side].entries()) {
      const liesOn = (thing: PlacedRecord): boolean =>
        map.layerOf(thing) === layer.name ||
        (thing.kind === 'feature' && thing.label?.mapLayer === layer.name);
      if (isIn(map.layers, layer) || !things.some(liesOn)) continue;
      map.layers.splice(Math.min(at, map.layers.length), 0, layer);
      onWarning?.(
        `One side removed the layer ${quote(layer.name)}, but it stays, because things still lie on it.`,
      );
    }
  }
}

export interface Filling extends WarningOptions {
  ground: NormalizedMaps;
  secrets: SecretKeeper;
  frame: Region;
}

/** Returns the things that are meant to be secret. */
export function* fillThings(
  map: WxxMap,
  merged: readonly MergedThing[],
  filling: Filling,
): Waiting<PlacedRecord[]> {
  const { ground, secrets, frame } = filling;
  const secret: PlacedRecord[] = [];
  const things: PlacedRecord[] = [];
  yield* breathing(merged, ([thing, versions]) => {
    const final = ground.intoFrame(secrets.keptOnLostLayer(versions, thing), frame);
    if (secrets.isMeantSecret(versions)) secret.push(final);
    const origin = secrets.originalOf((versions.ours ?? versions.theirs) as PlacedRecord);
    things.push(final.kind === 'extraTerrain' ? map.putOnLayer(final, ground.extraLayerOf(origin)) : final);
  });
  for (const kind of ['feature', 'extraTerrain', 'label', 'shape'] as const)
    fill(map, kind, allOf(things, kind));
  fill(map, 'note', withKeysApart(allOf(things, 'note'), ground.listsOf('note')));
  keepUsedLayers(map, things, ground.listsOf('layer'), filling);
  return secret;
}
