/** Where the things on a map are, and how to move them. */

import { noteKey, parseNoteKey } from '../schema/defaults.ts';
import { plainName } from '../schema/names.ts';
import { rounded } from '../schema/numbers.ts';
import type {
  Feature,
  Label,
  Location,
  MapKey,
  MapRecord,
  Note,
  RecordOf,
  Shape,
  ShapePoint,
} from '../schema/records.ts';
import type { Point } from '../schema/values.ts';
import { type Geometry, HALF } from '../space/geometry.ts';

export type PlacedRecord = RecordOf<'feature' | 'label' | 'shape' | 'note' | 'extraTerrain'>;

export function isPlaced(record: MapRecord): record is PlacedRecord {
  const { kind } = record;
  return (
    kind === 'feature' || kind === 'shape' || kind === 'note' || kind === 'label' || kind === 'extraTerrain'
  );
}

/** The view level whose cells a record's position measures, if it says. */
export function levelOf(record: PlacedRecord): string | undefined {
  if (record.kind === 'extraTerrain') return undefined;
  const own = record.kind === 'note' ? record.viewLevel : undefined;
  const level = record.kind === 'shape' ? record.currentShapeViewLevel : (record.location?.viewLevel ?? own);
  return level === 'null' ? undefined : level;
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

/** What a map-maker would call a record. */
export function nameOf(record: MapRecord): string | undefined {
  if (record.kind === 'feature') return record.label?.text || (record.type && plainName(record.type));
  if (record.kind === 'label') return record.text;
  if (record.kind === 'shape') return record.tags || record.type;
  if (record.kind === 'note' || record.kind === 'lore') return record.title;
  return 'name' in record && record.kind !== 'section' ? record.name : undefined;
}

function pointOf(x: number | undefined, y: number | undefined): Point[] {
  return x === undefined || y === undefined ? [] : [{ x, y }];
}

/** The points that place a record: one, or all of a shape's, with its control points. */
export function pointsOf(record: PlacedRecord): Point[] {
  if (record.kind === 'shape') {
    const points: Point[] = [];
    for (const { x, y, cx1, cy1, cx2, cy2 } of record.points ?? []) {
      if (x !== undefined && y !== undefined) points.push({ x, y });
      if (cx1 !== undefined || cx2 !== undefined) points.push(...pointOf(cx1, cy1), ...pointOf(cx2, cy2));
    }
    return points;
  }
  if (record.kind === 'extraTerrain')
    return record.location ? [{ x: record.location.x + HALF, y: record.location.y + HALF }] : [];
  const fallback =
    record.kind === 'note' ? (record.x === undefined ? parseNoteKey(record.key) : record) : undefined;
  const place = record.location ?? fallback;
  return pointOf(place?.x, place?.y);
}

/** The point that stands for a record: its place, or where a shape starts. */
export function anchorOf(record: PlacedRecord): Point | undefined {
  const first = record.kind === 'shape' ? record.points?.[0] : undefined;
  return (first ? pointOf(first.x, first.y) : pointsOf(record))[0];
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

/** A moved position is rounded to remove the binary noise of the sum, so moving back restores its digits. */
export const MOVE_DECIMALS = 9;

function plus(value: number, by: number): number {
  return by === 0 ? value : rounded(value + by, MOVE_DECIMALS);
}

/** Moves a point that has just been copied. Each caller copies in its own code, which V8 does far faster. */
function shift<T extends ShapePoint | Location | Note>(copy: T, by: Point): T {
  const point: ShapePoint = copy;
  if (point.x !== undefined) point.x = plus(point.x, by.x);
  if (point.y !== undefined) point.y = plus(point.y, by.y);
  if (point.cx1 !== undefined) point.cx1 = plus(point.cx1, by.x);
  if (point.cy1 !== undefined) point.cy1 = plus(point.cy1, by.y);
  if (point.cx2 !== undefined) point.cx2 = plus(point.cx2, by.x);
  if (point.cy2 !== undefined) point.cy2 = plus(point.cy2, by.y);
  return copy;
}

function copyOf(record: PlacedRecord | MapKey): PlacedRecord | MapKey {
  if (record.kind === 'feature') return { ...record };
  if (record.kind === 'shape') return { ...record };
  return record.kind === 'note' ? { ...record } : { ...record };
}

/** A copy in which every position has moved: a feature's label and a note's key too. */
export function moved<T extends PlacedRecord | MapKey>(record: T, by: Point): T {
  const copy = copyOf(record);
  if (copy.kind === 'mapKey') {
    if (copy.positionx !== undefined) copy.positionx = plus(copy.positionx, by.x);
    if (copy.positiony !== undefined) copy.positiony = plus(copy.positiony, by.y);
  } else if (copy.kind === 'shape') copy.points &&= copy.points.map((point) => shift({ ...point }, by));
  else if (copy.location) copy.location = shift({ ...copy.location }, by);
  if (copy.kind === 'feature' && copy.label?.location) {
    const label = { ...copy.label };
    label.location = shift({ ...label.location }, by);
    copy.label = label;
  }
  if (copy.kind === 'note') {
    const key = by.x || by.y ? parseNoteKey(copy.key) : undefined;
    if (key) copy.key = noteKey(key.viewLevel, shift(key, by));
    shift(copy, by);
  }
  return copy as T;
}
