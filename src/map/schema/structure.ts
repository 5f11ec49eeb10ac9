/** Where each record stands in the document. */

import { RECORDS } from './elements.ts';
import type { MapRecord } from './records.ts';
import { SECTIONS, type SectionName } from './sections.ts';
import { type ElementSpec, type Fields, lookUp, type RecordSpec } from './spec.ts';

/** The children of `<map>`, in the application's order. */
export const MAP_ORDER: readonly string[] = [
  'gridandnumbering',
  'blurTerrainBG',
  'terrainmap',
  'maplayer',
  'tiles',
  'mapkey',
  'features',
  'extraTerrain',
  'labels',
  'shapes',
  'notes',
  'informations',
  'configuration',
];

export const VIEW_LEVELS: readonly string[] = [
  'WORLD',
  'CONTINENT',
  'KINGDOM',
  'PROVINCE',
  'SETTLEMENT',
  'BATTLEMAT',
];

/** The layers of a new map, from the top one down. */
export const STANDARD_LAYERS: readonly string[] = [
  'Labels',
  'Grid',
  'Features',
  'Above Terrain',
  'Terrain Land',
  'Above Water',
  'Terrain Water',
  'Below All',
];

const BY_PLACE = new Map<string, [kind: string, spec: RecordSpec]>([
  ...Object.entries<RecordSpec>(RECORDS).map(([kind, spec]) => place(kind, spec)),
  ...Object.values(SECTIONS).map((spec) => place('section', spec)),
]);

function place(kind: string, spec: RecordSpec): [string, [string, RecordSpec]] {
  return [`${spec.parent} ${spec.tag}`, [kind, spec]];
}

export function findElement(parent: string, tag: string): [kind: string, spec: RecordSpec] | undefined {
  return BY_PLACE.get(`${parent} ${tag}`);
}

/** Gives nothing for `end` and `unknown` records. */
export function specOf(record: MapRecord): RecordSpec | undefined {
  return record.kind === 'section' ? lookUp(SECTIONS, record.name) : lookUp<RecordSpec>(RECORDS, record.kind);
}

/** The layer that an element says it lies on. */
export function layerOf(spec: ElementSpec, fields: Fields): string | undefined {
  return (spec.tag === 'mapLayer' ? fields.name : fields.mapLayer) as string | undefined;
}

export function isEndOf(record: MapRecord, name: string): boolean {
  return record.kind === 'end' && record.name === name;
}

/** The sections that lead from `<map>` down to `tag`, which is the last of them. */
export function sectionsDownTo(tag: string): SectionName[] {
  const spec = lookUp(SECTIONS, tag);
  return spec ? [...sectionsDownTo(spec.parent), tag as SectionName] : [];
}
