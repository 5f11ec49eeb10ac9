/** Says which things are secret and why, and works out the edit that would reveal or hide each. */
import type { Cell, Label, Point, WxxMap } from 'wxx-streams';
import type { Edits, ResultOf, ThingEdit, ThingRow } from '../messages.ts';
import { type LoadedMap, withThingEdit } from './loaded-map.ts';
import { type Hideable, idOfName } from './thing-ids.ts';

/** Where a thing goes when it is revealed from a hidden layer. */
const USUAL_LAYERS = { feature: 'Features', label: 'Labels', shape: 'Above Terrain' };

const withoutPrefix = (name = ''): string => name.replace(/^Classic\//, '');

/** A feature's name as a free label, so that the map can be asked whether it is secret. */
function nameAsLabel(thing: Hideable): Label | undefined {
  if (thing.kind !== 'feature' || !thing.label?.text?.trim()) return undefined;
  // A feature's label is shown wherever its feature is, whatever its own flags and position say.
  const { isWorld, isContinent, isKingdom, isProvince } = thing;
  const location = { ...thing.location, scale: thing.label.location?.scale };
  return { ...thing.label, kind: 'label', location, isWorld, isContinent, isKingdom, isProvince };
}

/** Whether a thing would stay secret if the fog were lifted. */
function isSecretWithoutFog(map: WxxMap, thing: Hideable): boolean {
  const reason = map.whySecret(thing);
  return reason !== undefined && reason !== 'on a GM-only tile';
}

/** `original` is the thing as the file has it. Of the edits that would do, the least is chosen. */
function toggleFor(
  map: WxxMap,
  thing: Hideable,
  original: Hideable,
  { layersOff }: Edits,
): ThingRow['toggle'] {
  const isSecretWith = (edit: ThingEdit | undefined): boolean =>
    isSecretWithoutFog(map, withThingEdit(original, edit));
  if (!isSecretWithoutFog(map, thing))
    return { verb: 'Hide', edit: isSecretWith(undefined) ? undefined : { isGMOnly: true } };
  // A layer that was only switched off here is switched on again, and its things are not moved.
  const mayMove = !layersOff.includes(original.mapLayer ?? '');
  const choices = [
    undefined,
    { isGMOnly: false },
    ...(mayMove ? [{ isGMOnly: false, layer: USUAL_LAYERS[thing.kind] }] : []),
  ];
  const chosen = choices.findIndex((edit) => !isSecretWith(edit));
  return chosen < 0 ? undefined : { verb: 'Reveal', edit: choices[chosen] };
}

function wordsFor(thing: Hideable): Pick<ThingRow, 'name' | 'type'> {
  if (thing.kind === 'feature')
    return { name: thing.label?.text?.trim() ?? '', type: withoutPrefix(thing.type) };
  if (thing.kind === 'label') return { name: thing.text?.trim() ?? '', type: 'Label' };
  return { name: thing.tags?.trim() ?? '', type: thing.type === 'Polygon' ? 'Area' : 'Line' };
}

export function hexContents(loaded: LoadedMap, edits: Edits, cell: Cell): ResultOf<'hexContents'> {
  const map = loaded.withEdits(edits);
  const { tile, features, labels, shapes } = map.at(cell);
  const here = new Set<Hideable | undefined>([...features, ...labels, ...shapes]);
  const rowFor = (id: string, thing: Hideable, original: Hideable): ThingRow => ({
    id,
    ...wordsFor(thing),
    reason: map.whySecret(thing),
    layer: map.layerOf(thing),
    toggle: toggleFor(map, thing, original, edits),
  });
  const things: ThingRow[] = [];
  for (const { id, original, list, index } of loaded.slots) {
    const thing = list[index] as Hideable;
    if (!here.has(thing)) continue;
    things.push(rowFor(id, thing, original));
    // A name gets a row of its own only while it is a secret of its own, or has been made public here.
    const [name, originalName] = [nameAsLabel(thing), nameAsLabel(original)];
    if (!name || !originalName || isSecretWithoutFog(map, thing)) continue;
    if (isSecretWithoutFog(map, name) || edits.things[idOfName(id)])
      things.push({ ...rowFor(idOfName(id), name, originalName), type: 'Its name' });
  }
  return { terrain: withoutPrefix(tile.terrain), things };
}

export function gmOnlyPoints(map: WxxMap): Point[] {
  // Asking the map about every thing would be slow, and only one with some kind of flag can be GM-only.
  const isGmOnly = (thing: Hideable | undefined): boolean =>
    Boolean(thing?.isGMOnly || thing?.unknownAttributes) && map.whySecret(thing as Hideable) === 'GM-only';
  const hasGmOnlyName = (thing: Hideable): boolean => isGmOnly(nameAsLabel(thing));
  return [...map.features, ...map.labels, ...map.shapes]
    .filter((thing) => (isGmOnly(thing) || hasGmOnlyName(thing)) && map.cellOf(thing))
    .map((thing) => {
      const place = thing.kind === 'shape' ? thing.points?.[thing.points.length >> 1] : thing.location;
      return { x: place?.x ?? 0, y: place?.y ?? 0 };
    });
}
