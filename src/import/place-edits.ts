/** The changes that a row can make to a place. Each leaves alone what is so already, and says whether it changed anything. */

import { folded } from '../core/nearest.ts';
import { asReadBack, asSeen } from '../formats/csv/cells.ts';
import { wordsOf } from '../html/html-text.ts';
import { FEATURE_TYPES } from '../map/schema/built-in-names.ts';
import { nameIn } from '../map/schema/names.ts';
import type { Feature, Note } from '../map/schema/records.ts';
import { eraOf } from '../map/schema/versions.ts';
import type { Cell } from '../map/space/geometry.ts';
import { isMarkedSecret } from '../map/things/marks.ts';
import { nameOf, sameName } from '../map/things/naming.ts';
import { anchorOf, parentOf } from '../map/things/placement.ts';
import { noteHtml } from '../model/new-things.ts';
import type { WxxMap } from '../model/wxx-map.ts';
import { knownSpelling } from './import-target.ts';
import { sameCell } from './row-cells.ts';
import type { Place } from './sketches.ts';

/** Whether a table would give this text for that of the map. */
const isSaidBy = (text: string, own: string | undefined): boolean =>
  asSeen(text) === asSeen(asReadBack(own ?? ''));

/** A feature type as the map's version spells it. */
export function spellType(map: WxxMap, type: string): string {
  return nameIn(eraOf(map.header), knownSpelling(type, FEATURE_TYPES));
}

/** For a cell that the place is not in. */
export function moveTo(map: WxxMap, place: Place, cell: Cell): true {
  if (anchorOf(place)) map.move(place, cell);
  else place.location = { ...place.location, ...map.geometry.cellToPoint(cell) };
  return true;
}

export function setName(place: Place, name: string): boolean {
  const label = place.kind === 'label' ? place : place.label;
  if (isSaidBy(name, label?.text)) return false;
  if (place.kind === 'label') place.text = name;
  else {
    const location = place.label?.location ?? (place.location && { ...place.location });
    place.label = { ...(place.label ?? { mapLayer: place.mapLayer }), text: name, location };
  }
  return true;
}

export function setType(map: WxxMap, feature: Feature, type: string): boolean {
  if (isSaidBy(type, feature.type)) return false;
  const spelled = spellType(map, type);
  if (sameName(spelled, feature.type)) return false;
  feature.type = spelled;
  return true;
}

/** A layer as the map spells it, if it has one of that name. */
export function spellLayer(map: WxxMap, layer: string): string {
  return knownSpelling(
    layer,
    map.layers.map(({ name = '' }) => name),
  );
}

export function setLayer(map: WxxMap, place: Place, given: string): boolean {
  const layer = spellLayer(map, given);
  if (isSaidBy(given, place.mapLayer) || layer === place.mapLayer) return false;
  place.mapLayer = layer;
  map.ensureLayer(layer);
  return true;
}

export function setTags(place: Place, tags: string): boolean {
  if (isSaidBy(tags, place.tags)) return false;
  place.tags = tags;
  return true;
}

/** Takes the GM-only mark off a place and off its name, however the mark is spelled. */
export function clearMarks(place: Place): boolean {
  const parts = place.kind === 'feature' && place.label ? [place, place.label] : [place];
  const marked = parts.filter(isMarkedSecret);
  for (const part of marked) {
    const { isGMOnly: _, gmOnly: __, ...others } = part.unknownAttributes ?? {};
    if (part.unknownAttributes) part.unknownAttributes = others;
    part.isGMOnly = false;
  }
  return marked.length > 0;
}

const lettersOf = (html = ''): string => folded(wordsOf(html)).replaceAll(' ', '');

/** A note can belong only to a feature, so that of a secret label needs a mark of its own. */
export function hidesItsNote(map: WxxMap, place: Place): boolean {
  return place.kind === 'label' && map.isSecret(place);
}

/** A table says `gmOnly` of such a feature too, though players see it, and its notes. */
export function hidesOnlyItsName(map: WxxMap, place: Place): boolean {
  return map.isGmOnly(place) && !map.isSecret(place);
}

/** A note that says something else is the user's, and stays beside the new one. A label's notes are those of its cell. */
export function addNoteOnce(map: WxxMap, place: Place, text: string, isNewPlace: boolean): boolean {
  const cell = map.cellOf(place);
  const isOwn = (note: Note): boolean =>
    place.kind === 'label'
      ? sameCell(map.cellOf(note), cell)
      : parentOf(note) !== undefined && note.parent === place.uuid;
  const letters = lettersOf(noteHtml(text));
  if (!isNewPlace && map.notes.some((note) => isOwn(note) && lettersOf(note.body?.text) === letters))
    return false;
  map.addNote({
    title: hidesOnlyItsName(map, place)
      ? nameOf({ kind: 'feature', type: (place as Feature).type })
      : nameOf(place),
    text,
    ...(place.kind === 'feature'
      ? { parent: place }
      : { at: cell, ...(hidesItsNote(map, place) && { isGMOnly: true }) }),
  });
  return true;
}
