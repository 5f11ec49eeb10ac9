/** The coordinates that records hold, and copies in which they have moved. */

import { noteKey, parseNoteKey } from '../schema/defaults.ts';
import { rounded } from '../schema/numbers.ts';
import type { Feature, Location, Note, Shape, ShapePoint } from '../schema/records.ts';
import type { Point } from '../schema/values.ts';

/** A position needs both `x` and `y`. */
export function pointAt(place: Partial<Point> | undefined): Point | undefined {
  return place?.x === undefined || place.y === undefined ? undefined : { x: place.x, y: place.y };
}

/** A note has a `location` in the 2025 release and its own `x` and `y` before. Its key says the same again. */
export function pinOf(note: Note): Point | undefined {
  return pointAt(note.location ?? (note.x === undefined ? parseNoteKey(note.key) : note));
}

/** All of a shape's points, with the control points of its curves. */
export function pointsOfShape(shape: Shape): Point[] {
  const points: Point[] = [];
  for (const { x, y, cx1, cy1, cx2, cy2 } of shape.points ?? []) {
    if (x !== undefined && y !== undefined) points.push({ x, y });
    if (cx1 !== undefined && cy1 !== undefined) points.push({ x: cx1, y: cy1 });
    if (cx2 !== undefined && cy2 !== undefined) points.push({ x: cx2, y: cy2 });
  }
  return points;
}

/** A moved position is rounded to remove the binary noise of the sum, so moving back restores its digits. */
export const MOVE_DECIMALS = 9;

export function plus(value: number, by: number): number {
  return by === 0 ? value : rounded(value + by, MOVE_DECIMALS);
}

/** Changes its argument, which the caller has just copied. */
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

export function movedLocated<T extends { location?: Location }>(record: T, by: Point): T {
  const copy = { ...record };
  if (copy.location) copy.location = shift({ ...copy.location }, by);
  return copy;
}

export function movedFeature(feature: Feature, by: Point): Feature {
  const copy = { ...feature };
  if (copy.location) copy.location = shift({ ...copy.location }, by);
  if (copy.label?.location) copy.label = movedLocated(copy.label, by);
  return copy;
}

export function movedShape(shape: Shape, by: Point): Shape {
  const copy = { ...shape };
  copy.points &&= copy.points.map((point) => shift({ ...point }, by));
  return copy;
}

export function movedNote(note: Note, by: Point): Note {
  const copy = shift({ ...note }, by);
  if (copy.location) copy.location = shift({ ...copy.location }, by);
  const key = by.x || by.y ? parseNoteKey(copy.key) : undefined;
  if (key) copy.key = noteKey(key.viewLevel, shift(key, by));
  return copy;
}
