/** Numbers and simple outlines as SVG path data, and the arithmetic of boxes. */

import type { Point } from '../map/schema/values.ts';
import type { Box, Size } from './pen.ts';

/** To two decimals, and within ten million. */
export function formatNumber(value: number): string {
  const hundredths = Math.round(Math.min(1e7, Math.abs(value)) * 100) | 0;
  // Whole numbers turn into text several times faster than decimals do.
  const whole = (hundredths / 100) | 0;
  const rest = hundredths % 100;
  const sign = value < 0 && hundredths > 0 ? '-' : '';
  if (rest === 0) return `${sign}${whole}`;
  if (rest < 10) return `${sign}${whole}.0${rest}`;
  return `${sign}${whole}.${rest % 10 === 0 ? rest / 10 : rest}`;
}

export function formatPoint({ x, y }: Point): string {
  return `${formatNumber(x)} ${formatNumber(y)}`;
}

export function rectangle({ left, top, right, bottom }: Box): string {
  return `M${formatNumber(left)} ${formatNumber(top)}H${formatNumber(right)}V${formatNumber(bottom)}H${formatNumber(left)}z`;
}

/** Repeats a relative path from each point, as one path. */
export function repeated(path: string, points: readonly Point[]): string {
  return points.map((point) => `M${formatPoint(point)}${path}`).join('');
}

export function expanded({ left, top, right, bottom }: Box, margin: number): Box {
  return { left: left - margin, top: top - margin, right: right + margin, bottom: bottom + margin };
}

export function boxAround({ x, y }: Point, half: Point): Box {
  return { left: x - half.x, top: y - half.y, right: x + half.x, bottom: y + half.y };
}

export function contains(outer: Box, inner: Box): boolean {
  return (
    inner.left >= outer.left &&
    inner.right <= outer.right &&
    inner.top >= outer.top &&
    inner.bottom <= outer.bottom
  );
}

export function overlaps(a: Box, b: Box): boolean {
  return a.left <= b.right && a.right >= b.left && a.top <= b.bottom && a.bottom >= b.top;
}

export function boundsOf(points: readonly Point[]): Box {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { x, y } of points) {
    box.left = Math.min(box.left, x);
    box.top = Math.min(box.top, y);
    box.right = Math.max(box.right, x);
    box.bottom = Math.max(box.bottom, y);
  }
  return box;
}

/** A number from a map, made safe to draw with. One that is absent or NaN becomes `usual`. */
export function clamped(value: number | undefined, least: number, most: number, usual: number): number {
  return value === undefined || Number.isNaN(value) ? usual : Math.min(most, Math.max(least, value));
}

/** A map's angle in degrees, as less than a full turn. */
export function rotationOf(degrees: number | undefined): number {
  return degrees !== undefined && Number.isFinite(degrees) ? degrees % 360 : 0;
}

/** The size of the upright box around a rotated one. */
export function rotatedSize({ width, height }: Size, degrees: number): Size {
  if (degrees === 0) return { width, height };
  const sine = Math.abs(Math.sin((degrees * Math.PI) / 180));
  const cosine = Math.abs(Math.cos((degrees * Math.PI) / 180));
  return { width: width * cosine + height * sine, height: width * sine + height * cosine };
}
