/** The edits that a row can make to a feature or a label. Each `set` function returns whether it changed anything. */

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
import type { PlaceRecord } from './place-rows.ts';
import { sameCell } from './row-locator.ts';

/** Whether the table's text is just the map's text after a trip through CSV, which trims it and may respell accents. */
const isUnchanged = (tableText: string, mapText: string | undefined): boolean =>
  asSeen(tableText) === asSeen(asReadBack(mapText ?? ''));

/** A feature type as the map's version spells it. */
export function spellType(map: WxxMap, type: string): string {
  return nameIn(eraOf(map.header), knownSpelling(type, FEATURE_TYPES));
}

/** Moves a place to another cell, or gives it a location if it has none. That is always a change. */
export function moveTo(map: WxxMap, place: PlaceRecord, cell: Cell): true {
  if (anchorOf(place)) map.move(place, cell);
  else place.location = { ...place.location, ...map.geometry.cellToPoint(cell) };
  return true;
}

export function setName(place: PlaceRecord, name: string): boolean {
  const label = place.kind === 'label' ? place : place.label;
  if (isUnchanged(name, label?.text)) return false;
  if (place.kind === 'label') place.text = name;
  else {
    const location = place.label?.location ?? (place.location && { ...place.location });
    place.label = { ...(place.label ?? { mapLayer: place.mapLayer }), text: name, location };
  }
  return true;
}

export function setType(map: WxxMap, feature: Feature, type: string): boolean {
  if (isUnchanged(type, feature.type)) return false;
  const spelled = spellType(map, type);
  if (sameName(spelled, feature.type)) return false;
  feature.type = spelled;
  return true;
}

/** `useLayer` returns the map's spelling of a layer's name, after adding that layer if the map lacks it. */
export function setLayer(place: PlaceRecord, given: string, useLayer: (name: string) => string): boolean {
  if (isUnchanged(given, place.mapLayer)) return false;
  const layer = useLayer(given);
  if (layer === place.mapLayer) return false;
  place.mapLayer = layer;
  return true;
}

export function setTags(place: PlaceRecord, tags: string): boolean {
  if (isUnchanged(tags, place.tags)) return false;
  place.tags = tags;
  return true;
}

/** Clears the GM-only flag of a place and of a feature's label, including a flag with an odd value such as `yes`. */
export function clearGmOnlyFlags(place: PlaceRecord): boolean {
  const parts = place.kind === 'feature' && place.label ? [place, place.label] : [place];
  const marked = parts.filter(isMarkedSecret);
  for (const part of marked) {
    const { isGMOnly: _, gmOnly: __, ...others } = part.unknownAttributes ?? {};
    if (part.unknownAttributes) part.unknownAttributes = others;
    part.isGMOnly = false;
  }
  return marked.length > 0;
}

/** A note's text without markup, case or spaces, for comparing two notes. */
const lettersOf = (html = ''): string => folded(wordsOf(html)).replaceAll(' ', '');

/** A note is secret along with its feature, but a label cannot own a note. So a secret label's note needs its own flag. */
export function isSecretLabel(map: WxxMap, place: PlaceRecord): boolean {
  return place.kind === 'label' && map.isSecret(place);
}

/** Whether players see a feature and its notes, but not its name. The export says `gmOnly` is true for such a feature. */
export function hasOnlySecretName(map: WxxMap, place: PlaceRecord): boolean {
  return map.isGmOnly(place) && !map.isSecret(place);
}

/**
 * Adds a note to a place unless it has a note with the same text, and returns whether it did. No existing note is
 * replaced. For a label, the notes in its cell count as its own.
 */
export function addNoteIfNew(map: WxxMap, place: PlaceRecord, text: string, isNewPlace: boolean): boolean {
  const cell = map.cellOf(place);
  const belongsToPlace = (note: Note): boolean =>
    place.kind === 'label'
      ? sameCell(map.cellOf(note), cell)
      : parentOf(note) !== undefined && note.parent === place.uuid;
  const letters = lettersOf(noteHtml(text));
  if (!isNewPlace && map.notes.some((note) => belongsToPlace(note) && lettersOf(note.body?.text) === letters))
    return false;
  map.addNote({
    title: hasOnlySecretName(map, place)
      ? nameOf({ kind: 'feature', type: (place as Feature).type })
      : nameOf(place),
    text,
    ...(place.kind === 'feature'
      ? { parent: place }
      : { at: cell, ...(isSecretLabel(map, place) && { isGMOnly: true }) }),
  });
  return true;
}
