/** Where a thing is, as far as its own record says. `Things` adds what depends on the rest of the map. */

import { parseNoteKey } from '../schema/defaults.ts';
import type { Feature, Label, MapKey, Note, Shape } from '../schema/records.ts';
import { isUuid } from '../schema/uuid.ts';
import type { Point } from '../schema/values.ts';
import { type Cell, Geometry, HALF, ORIENTATIONS } from '../space/geometry.ts';
import { type PlacedRecord, placeRulesOf } from './kinds.ts';
import { plus } from './positions.ts';

/** The view level whose cells a record's position measures, if it says. */
export function levelOf(record: PlacedRecord): string | undefined {
  const level = placeRulesOf(record).level(record);
  return level === 'null' ? undefined : level;
}

/** The UUID of the feature that a record says it belongs to. */
export function parentOf(record: PlacedRecord): string | undefined {
  const parent = placeRulesOf(record).parent?.(record);
  return isUuid(parent) ? parent : undefined;
}

const LEVEL_FLAGS = new Map<string | undefined, 'isWorld' | 'isContinent' | 'isKingdom' | 'isProvince'>([
  ['WORLD', 'isWorld'],
  ['CONTINENT', 'isContinent'],
  ['KINGDOM', 'isKingdom'],
  ['PROVINCE', 'isProvince'],
]);

/** A feature's label follows the feature: its own flags are false in every save. */
export function isShownAt(level: string | undefined, thing: Feature | Label | Shape | Note): boolean {
  const flag = LEVEL_FLAGS.get(level);
  return flag === undefined || thing[flag] !== false;
}

/** The point that stands for a record: its place, or where a shape starts. */
export function anchorOf(record: PlacedRecord): Point | undefined {
  return placeRulesOf(record).anchor(record);
}

/** The points that place a record: one, or all of a shape's, with its control points. */
export function pointsOf(record: PlacedRecord): Point[] {
  const rules = placeRulesOf(record);
  if (rules.points) return rules.points(record);
  const anchor = rules.anchor(record);
  return anchor ? [anchor] : [];
}

/** Which cell holds a point depends only on the orientation. */
const ENDLESS_GRIDS = new Map<string | undefined, Geometry>(
  ORIENTATIONS.map((orientation) => [orientation, new Geometry(orientation, 0, 0)]),
);

/**
 * The cell of a record's own anchor, in its own view level, on the map or off it. An orientation that we do not know
 * is taken for the usual one. A tool that shows where things are asks `Things.cellOf`.
 */
export function anchorCell(record: PlacedRecord, hexOrientation: string | undefined): Cell | undefined {
  const point = anchorOf(record);
  if (!point || !Number.isFinite(point.x + point.y)) return undefined;
  const grid = ENDLESS_GRIDS.get(hexOrientation) ?? (ENDLESS_GRIDS.get('COLUMNS') as Geometry);
  return grid.pointToCell(point.x, point.y);
}

/** Whether a note's key names the place that the note has. A note that lacks either has nothing to disagree with. */
export function keyAgrees(note: Note): boolean {
  const [key, place] = [parseNoteKey(note.key), anchorOf(note)];
  return !key || !place || Math.abs(key.x - place.x) + Math.abs(key.y - place.y) < 1e-3;
}

/** The notches in a hex map's edge count as on the map, but the middle of a cell beyond the edge does not. */
function isPointOn(geometry: Geometry, { x, y }: Point): boolean {
  if (x < 0 || y < 0 || x > geometry.width || y > geometry.height) return false;
  const { column, row } = geometry.pointToCell(x, y);
  const center = geometry.cellToPoint(column, row);
  return geometry.contains(column, row) || Math.hypot(x - center.x, y - center.y) >= HALF / 2;
}

/** Whether any part of a record may be on the map. A shape counts if the box around it overlaps the map. */
export function isOnMap(geometry: Geometry, record: PlacedRecord): boolean {
  const points = pointsOf(record);
  if (points.length === 0 || points.some((point) => isPointOn(geometry, point))) return true;
  const overlaps = (axis: 'x' | 'y', size: number): boolean =>
    points.some((point) => point[axis] > 0) && points.some((point) => point[axis] < size);
  return points.length > 1 && overlaps('x', geometry.width) && overlaps('y', geometry.height);
}

/** A copy in which every position has moved: a feature's label and a note's key too. */
export function moved<T extends PlacedRecord | MapKey>(record: T, by: Point): T {
  const known: PlacedRecord | MapKey = record;
  return (known.kind === 'mapKey' ? movedKey(known, by) : placeRulesOf(known).moved(known, by)) as T;
}

function movedKey(key: MapKey, by: Point): MapKey {
  const copy = { ...key };
  if (copy.positionx !== undefined) copy.positionx = plus(copy.positionx, by.x);
  if (copy.positiony !== undefined) copy.positiony = plus(copy.positiony, by.y);
  return copy;
}
