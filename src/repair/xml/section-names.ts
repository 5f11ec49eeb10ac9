/** Names the parts of a map for the report's list of losses, which is read by game masters and so names no tags. */

import { sectionsDownTo } from '../../map/schema/structure.ts';

/** By their tags, in the order of the file, from the tiles on. */
const SECTION_NAMES = new Map([
  ['tiles', 'tiles'],
  ['mapkey', 'map key'],
  ['features', 'features'],
  ['extraTerrain', 'extra terrain'],
  ['labels', 'labels'],
  ['shapes', 'shapes'],
  ['notes', 'notes'],
  ['informations', 'lore'],
  ['configuration', 'styles and custom types'],
]);
/** The section that holds each of these, which `sectionsDownTo` does not know. */
const OUTER_SECTIONS = new Map([
  ['tilerow', 'tiles'],
  ['terrainmap', 'tiles'],
  ['mapLayer', 'extraTerrain'],
]);

/** The name of the part of the map that an element belongs to, such as `lore` for `informations`. */
export function sectionNameOf(tag: string): string {
  return SECTION_NAMES.get(OUTER_SECTIONS.get(tag) ?? sectionsDownTo(tag)[0] ?? tag) ?? 'map';
}

/** What a file loses if it is cut off inside an element, such as `the rest of the lore, and any styles and custom types`. */
export function describeRestFrom(tag: string): string {
  const names = [...SECTION_NAMES.values()];
  const name = sectionNameOf(tag);
  const later = names.includes(name) ? names.slice(names.indexOf(name) + 1) : [];
  return `the rest of the ${name}${later.length > 0 ? `, and any ${later.join(', ')}` : ''}`;
}
