/**
 * What each kind of record is to a map-maker. Every tool asks here, through the other files of this folder. The
 * compiler wants a row for each kind, and the rules of a place for each kind that has a position.
 */

import { plainName } from '../schema/names.ts';
import type { MapRecord, RecordOf } from '../schema/records.ts';
import type { Point } from '../schema/values.ts';
import { HALF } from '../space/geometry.ts';
import {
  movedFeature,
  movedLocated,
  movedNote,
  movedShape,
  pinOf,
  pointAt,
  pointsOfShape,
} from './positions.ts';

type Kind = MapRecord['kind'];
type HasPosition<K extends Kind> = keyof RecordOf<K> & ('location' | 'points') extends never ? never : K;
type PlacedKind = { [K in Kind]: HasPosition<K> }[Kind];

/** A record that stands somewhere on the map, and so can be secret, cropped and moved. */
export type PlacedRecord = RecordOf<PlacedKind>;

interface Rules<R> {
  /** The name that a person gave it, as it is spelled. */
  name?(record: R): string | undefined;
  /** What to call a record that has no name. */
  fallbackName?(record: R): string | undefined;
  place?: PlaceRules<R>;
}

interface PlaceRules<R> {
  /** The one point that says where the thing is. */
  anchor(record: R): Point | undefined;
  /** All its points, where it has more than its anchor. */
  points?(record: R): Point[];
  /** The view level whose cells its points measure, if it says. */
  level(record: R): string | undefined;
  /** Its layer. `enclosing` is the layer of extra terrain that is open where the record stands. */
  layer(record: R, enclosing: string | undefined): string | undefined;
  /** The UUID of the feature that it belongs to. */
  parent?(record: R): string | undefined;
  /** A copy in which every position has moved. */
  moved(record: R, by: Point): R;
}

type Row<K extends Kind> = K extends PlacedKind
  ? Rules<RecordOf<K>> & { place: PlaceRules<RecordOf<K>> }
  : Rules<RecordOf<K>> & { place?: never };

const NAMED = { name: (record: { name?: string }) => record.name };

const KINDS: { [K in Kind]: Row<K> } = {
  feature: {
    name: (feature) => feature.label?.text,
    fallbackName: (feature) => feature.type && plainName(feature.type),
    place: {
      anchor: (feature) => pointAt(feature.location),
      level: (feature) => feature.location?.viewLevel,
      layer: (feature) => feature.mapLayer,
      moved: movedFeature,
    },
  },
  label: {
    name: (label) => label.text,
    place: {
      anchor: (label) => pointAt(label.location),
      level: (label) => label.location?.viewLevel,
      layer: (label) => label.mapLayer,
      moved: movedLocated,
    },
  },
  shape: {
    name: (shape) => shape.tags,
    fallbackName: (shape) => shape.type,
    place: {
      anchor: (shape) => pointAt(shape.points?.[0]),
      points: pointsOfShape,
      level: (shape) => shape.currentShapeViewLevel,
      layer: (shape) => shape.mapLayer,
      moved: movedShape,
    },
  },
  note: {
    name: (note) => note.title,
    place: {
      anchor: pinOf,
      level: (note) => note.location?.viewLevel ?? note.viewLevel,
      layer: () => undefined,
      parent: (note) => note.parent,
      moved: movedNote,
    },
  },
  extraTerrain: {
    ...NAMED,
    place: {
      // Its location is the corner of the box around its cell.
      anchor: ({ location }) => location && { x: location.x + HALF, y: location.y + HALF },
      level: () => undefined,
      layer: (_, enclosing) => enclosing,
      moved: movedLocated,
    },
  },
  lore: { name: (lore) => lore.title },
  layer: NAMED,
  extraTerrainLayer: NAMED,
  labelStyle: NAMED,
  shapeStyle: NAMED,
  header: {},
  grid: {},
  blur: {},
  terrainTable: {},
  tiles: {},
  tileColumn: {},
  mapKey: {},
  section: {},
  end: {},
  unknown: {},
};

const BY_KIND = new Map(Object.entries(KINDS));

/** A record of an unknown kind gets empty rules here. The writer refuses it later. */
export function rulesOf<R extends MapRecord>(record: R): Rules<R> {
  return (BY_KIND.get(record.kind) ?? {}) as Rules<R>;
}

export function placeRulesOf<R extends PlacedRecord>(record: R): PlaceRules<R> {
  return rulesOf(record).place as PlaceRules<R>;
}

export function isPlaced(record: MapRecord): record is PlacedRecord {
  return rulesOf(record).place !== undefined;
}
