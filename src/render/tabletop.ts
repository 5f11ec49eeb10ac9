import type { Point } from '../map/schema/values.ts';
import { CELL, type Geometry, type Region } from '../map/space/geometry.ts';

/** What to type into each virtual tabletop so that its grid lies on the picture's cells. */
export interface TabletopSettings {
  /** The picture's size in pixels. */
  width: number;
  height: number;
  /** With a padding of 0. `type` is the number that Foundry stores for `name`. */
  foundry: { type: number; name: string; size: number };
  owlbearRodeo: { type: string; size: number };
  /** Roll20's hexes are not regular, so the picture is stretched to this size, in its pixels. */
  roll20: { type: string; width: number; height: number };
}

/** Foundry's even type and its name, Owlbear Rodeo's type, and Roll20's with its pixels for a map unit. */
const GRIDS = {
  COLUMNS: [5, 'Hexagonal Columns', 'Hex (Horizontal)', 'Hex (H)', 0.30926723, 0.2656293],
  ROWS: [3, 'Hexagonal Rows', 'Hex (Vertical)', 'Hex (V)', 0.25066187, 0.2976259],
  SQUARE: [1, 'Square', 'Square', 'Square', 70 / CELL, 70 / CELL],
} as const;

export function tabletopSettings(
  frame: Pick<Region, 'column' | 'row'> & { geometry: Geometry; width: number; height: number; scale: Point },
  size: number,
): TabletopSettings {
  const { geometry, width, height, scale } = frame;
  const [type, name, owlbear, roll20, x, y] = GRIDS[geometry.orientation];
  // A region that starts on a staggered line begins with half a hex.
  const odd = type > 1 && (geometry.orientation === 'COLUMNS' ? frame.column : frame.row) % 2 === 1;
  const units = (pixels: number, perUnit: number): number => Math.round(pixels / perUnit / 75) * 75;
  return {
    width,
    height,
    foundry: { type: type - Number(odd), name: type > 1 ? `${name} - ${odd ? 'Odd' : 'Even'}` : name, size },
    owlbearRodeo: { type: owlbear, size },
    roll20: {
      type: roll20,
      width: Math.round(units(width, scale.x) * x),
      height: Math.round(units(height, scale.y) * y),
    },
  };
}
