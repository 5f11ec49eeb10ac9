/** The shape of our JSON and NDJSON. `docs/json.md` describes it, and `json-schema.ts` specifies it. */
import type { MapRecord } from '../../map/schema/records.ts';
import type { SectionName } from '../../map/schema/sections.ts';

export const FORMAT = 'wxx-streams';
export const FORMAT_VERSION = 1;

/** A key of the JSON document, which holds one record or a run of them. */
export interface Group {
  key: string;
  kinds: readonly MapRecord['kind'][];
  list?: true;
  /** The section that the list stands for. Its `section` and `end` records are left out. */
  section?: SectionName;
}

function section(key: string, name: SectionName, ...kinds: MapRecord['kind'][]): Group {
  return { key, kinds: [...kinds, 'section', 'unknown'], list: true, section: name };
}

export const COLUMNS: Group = { key: 'columns', kinds: ['tileColumn', 'unknown'], list: true };

/** In the application's order. */
export const GROUPS: readonly Group[] = [
  { key: 'map', kinds: ['header'] },
  { key: 'grid', kinds: ['grid'] },
  { key: 'blur', kinds: ['blur'] },
  { key: 'terrainTable', kinds: ['terrainTable'] },
  { key: 'layers', kinds: ['layer'], list: true },
  { key: 'tiles', kinds: ['tiles'] },
  COLUMNS,
  { key: 'mapKey', kinds: ['mapKey'] },
  section('features', 'features', 'feature'),
  section('extraTerrain', 'extraTerrain', 'extraTerrainLayer', 'extraTerrain', 'end'),
  section('labels', 'labels', 'label'),
  section('shapes', 'shapes', 'shape'),
  section('notes', 'notes', 'note'),
  section('lore', 'informations', 'lore'),
  section('configuration', 'configuration', 'labelStyle', 'shapeStyle', 'end'),
  { key: 'unknown', kinds: ['unknown'], list: true },
  { key: 'end', kinds: ['end'] },
];

/** The group that a child of `<map>` starts. */
export function groupOf(record: MapRecord): Group {
  const matches = (group: Group): boolean =>
    record.kind === 'section' ? group.section === record.name : group.kinds[0] === record.kind;
  return GROUPS.find(matches) as Group;
}

/** A group that comes again has a number after its key: `tiles`, `tiles2`. */
export function parseKey(key: string): { group: Group; occurrence: number } | undefined {
  const [, name, number] = /^([a-zA-Z]+)([1-9]\d*)?$/.exec(key) ?? [];
  const group = GROUPS.find((candidate) => candidate.key === name);
  return group && { group, occurrence: Number(number ?? 1) };
}
