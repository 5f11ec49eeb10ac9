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

/** What each tabletop calls a kind of grid. Roll20's `x` and `y` are its pixels for a map unit. */
const GRIDS = {
  COLUMNS: {
    foundry: { evenType: 5, name: 'Hexagonal Columns' },
    owlbearRodeo: 'Hex (Horizontal)',
    roll20: { type: 'Hex (H)', x: 0.30926723, y: 0.2656293 },
  },
  ROWS: {
    foundry: { evenType: 3, name: 'Hexagonal Rows' },
    owlbearRodeo: 'Hex (Vertical)',
    roll20: { type: 'Hex (V)', x: 0.25066187, y: 0.2976259 },
  },
  SQUARE: {
    foundry: { evenType: 1, name: 'Square' },
    owlbearRodeo: 'Square',
    roll20: { type: 'Square', x: 70 / CELL, y: 70 / CELL },
  },
};

/** A map's width and height are whole quarters of a cell, which undoes the rounding to pixels. */
const QUARTER = CELL / 4;

export function tabletopSettings(
  frame: Pick<Region, 'column' | 'row'> & { geometry: Geometry; width: number; height: number; scale: Point },
  size: number,
): TabletopSettings {
  const { geometry, width, height, scale } = frame;
  const { foundry, owlbearRodeo, roll20 } = GRIDS[geometry.orientation];
  const hasHexes = geometry.orientation !== 'SQUARE';
  // A region that starts on a staggered line begins with half a hex. Foundry's odd type is one below the even type.
  const isOdd = hasHexes && (geometry.orientation === 'COLUMNS' ? frame.column : frame.row) % 2 === 1;
  const name = hasHexes ? `${foundry.name} - ${isOdd ? 'Odd' : 'Even'}` : foundry.name;
  const mapUnits = (pixels: number, perUnit: number): number =>
    Math.round(pixels / perUnit / QUARTER) * QUARTER;
  return {
    width,
    height,
    foundry: { type: foundry.evenType - Number(isOdd), name, size },
    owlbearRodeo: { type: owlbearRodeo, size },
    roll20: {
      type: roll20.type,
      width: Math.round(mapUnits(width, scale.x) * roll20.x),
      height: Math.round(mapUnits(height, scale.y) * roll20.y),
    },
  };
}
