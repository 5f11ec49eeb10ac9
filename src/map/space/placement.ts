/** Where the things on a map are, and how to move them. */

import { noteKey } from '../schema/defaults.ts';
import { parseDecimals, rounded } from '../schema/numbers.ts';
import type { MapRecord, RecordOf } from '../schema/records.ts';
import { type ElementSpec, rewrite } from '../schema/spec.ts';
import { specOf } from '../schema/structure.ts';
import type { Point } from '../schema/values.ts';
import { type Geometry, HALF } from './geometry.ts';

export type PlacedRecord = RecordOf<'feature' | 'label' | 'shape' | 'note' | 'extraTerrain'>;

export function isPlaced(record: MapRecord): record is PlacedRecord {
  return ['feature', 'label', 'shape', 'note', 'extraTerrain'].includes(record.kind);
}

export function parseNoteKey(key: string | undefined): (Point & { viewLevel: string }) | undefined {
  const [, viewLevel, place = ''] = /^([^,]*),(.*)$/.exec(key ?? '') ?? [];
  const [x, y] = parseDecimals(place, 2) ?? [];
  return viewLevel === undefined || x === undefined || y === undefined ? undefined : { viewLevel, x, y };
}

function pointOf(x: number | undefined, y: number | undefined): Point[] {
  return x === undefined || y === undefined ? [] : [{ x, y }];
}

/** The points that place a record: one, or all of a shape's, with its control points. */
export function pointsOf(record: PlacedRecord): Point[] {
  if (record.kind === 'shape') {
    return (record.points ?? []).flatMap((p) => [
      ...pointOf(p.x, p.y),
      ...pointOf(p.cx1, p.cy1),
      ...pointOf(p.cx2, p.cy2),
    ]);
  }
  if (record.kind === 'extraTerrain')
    return record.location ? [{ x: record.location.x + HALF, y: record.location.y + HALF }] : [];
  const fallback =
    record.kind === 'note' ? (record.x === undefined ? parseNoteKey(record.key) : record) : undefined;
  const place = record.location ?? fallback;
  return pointOf(place?.x, place?.y);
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

export function moved<T extends PlacedRecord>(record: T, by: Point): T {
  return rewrite(specOf(record) as ElementSpec, record, (spec, fields) => {
    for (const field of ['x', 'y', 'cx1', 'cy1', 'cx2', 'cy2']) {
      const value = fields[field];
      if (typeof value === 'number') fields[field] = plus(value, field.includes('x') ? by.x : by.y);
    }
    const shift = ({ x, y }: Point): Point => ({ x: plus(x, by.x), y: plus(y, by.y) });
    if (spec.tag === 'terrainAndLocation' && fields.location)
      fields.location = shift(fields.location as Point);
    const key =
      spec.tag === 'note' && (by.x || by.y) ? parseNoteKey(fields.key as string | undefined) : undefined;
    if (key) fields.key = noteKey(key.viewLevel, shift(key));
  });
}
