/** A shape's points in short form. Their coordinates are kept as bits, since writing numbers as text is slow. */

import type { ShapePoint } from '../map/schema/records.ts';

export interface PackedPoints {
  /** The `x` and `y` of each point, as doubles of four UTF-16 units each. */
  coordinates: string;
  /** The points that are not a plain `{ x, y }`, by index. Their slots in `coordinates` hold 0. */
  others: Record<number, ShapePoint>;
}

const UNITS_PER_DOUBLE = 4;
const scratch = new DataView(new ArrayBuffer(8));

function packDouble(value: number): string {
  scratch.setFloat64(0, value);
  return String.fromCharCode(
    scratch.getUint16(0),
    scratch.getUint16(2),
    scratch.getUint16(4),
    scratch.getUint16(6),
  );
}

/** `index` counts doubles. */
function unpackDouble(text: string, index: number): number {
  for (let unit = 0; unit < UNITS_PER_DOUBLE; unit++)
    scratch.setUint16(2 * unit, text.charCodeAt(UNITS_PER_DOUBLE * index + unit));
  return scratch.getFloat64(0);
}

function isPlain(point: ShapePoint): point is { x: number; y: number } {
  return typeof point?.x === 'number' && typeof point.y === 'number' && Object.keys(point).length === 2;
}

export function packPoints(points: readonly ShapePoint[]): PackedPoints {
  const packed: PackedPoints = { coordinates: '', others: {} };
  points.forEach((point, index) => {
    if (isPlain(point)) packed.coordinates += packDouble(point.x) + packDouble(point.y);
    else {
      packed.coordinates += packDouble(0) + packDouble(0);
      packed.others[index] = point;
    }
  });
  return packed;
}

export function unpackPoints({ coordinates, others }: PackedPoints): ShapePoint[] {
  const points: ShapePoint[] = [];
  for (let index = 0; 2 * UNITS_PER_DOUBLE * index < coordinates.length; index++)
    points.push(
      others[index] ?? {
        x: unpackDouble(coordinates, 2 * index),
        y: unpackDouble(coordinates, 2 * index + 1),
      },
    );
  return points;
}
