/** The styles that the application brings. */

import type { LabelStyle, ShapeStyle } from './records.ts';
import type { Color } from './values.ts';

const rgb = (r: number, g: number, b: number): Color => ({ r, g, b, a: 1 });
const DARK_RED = rgb(0.55, 0, 0);

function label(
  name: string,
  fontFace: string,
  scale: number,
  outlineSize = 0,
  more: Partial<LabelStyle> = {},
): LabelStyle {
  return {
    kind: 'labelStyle',
    name,
    fontFace,
    scale,
    outlineSize,
    outlineColor: outlineSize > 0 ? rgb(1, 1, 1) : null,
    ...more,
  };
}

function line(name: string, strokePaint: Color, more: Partial<ShapeStyle> = {}): ShapeStyle {
  return { kind: 'shapeStyle', name, tags: name.toLowerCase(), strokePaint, ...more };
}

/** Those of a new map. */
export function standardStyles(): (LabelStyle | ShapeStyle)[] {
  return [
    label('Nation', 'Times', 80, 2, { isBold: true }),
    label('Province', 'Times', 70, 1),
    label('City', 'Times', 33),
    label('Village', 'Times', 28),
    label('Geography Major', 'Arial', 80, 2, { color: { ...DARK_RED } }),
    label('Geography', 'Arial', 70, 2, { color: { ...DARK_RED } }),
    label('Geography Minor', 'Arial', 50, 1, { color: { ...DARK_RED } }),
    line('Road', rgb(0, 0, 0)),
    line('Trail', rgb(0.81, 0.71, 0.3)),
    line('River', rgb(0.55, 0.7, 0.85)),
    line('Shipping', rgb(1, 1, 1), { strokeType: 'DOTTED' }),
    line('Border', rgb(0.81, 0, 0), { snapVertices: true }),
  ];
}

const IN_OTHER_SAVES = [
  'Building',
  'Star System',
  'Coast Isometric',
  'River Isometric',
  'Dungeon Floor/Wall',
  'Room',
  'Stone Wall',
];

/** Whether the application gave a style this name, and not the user. */
export function isBuiltInStyle(name = ''): boolean {
  return IN_OTHER_SAVES.includes(name) || standardStyles().some((style) => style.name === name);
}
