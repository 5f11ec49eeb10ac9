import type { Rgb } from '../look/colors.ts';
import type { Marker } from '../look/marker-look.ts';
import type { TileLook } from '../look/terrain-look.ts';
import type { Style, StyledPath, TextStyle } from '../pen.ts';

/** The colours that a feature was given. */
export interface Tint {
  color: Rgb | undefined;
  ring: Rgb | undefined;
}

/** A shape's fill and stroke as the map has them. */
export interface ShapePaint extends Omit<Style, 'texture'> {
  /** The lines of the fill's texture. */
  pattern?: string;
  hasStrokeTexture?: boolean;
}

/** How a theme draws a shape. */
export interface ShapeLook {
  /** Each paints the whole outline once, in order. */
  styles: Style[];
  /** A wider line that clears the paper around it. A layer's casings all go under its shapes, so that roads join. */
  casing?: Style;
}

/** One stroke along the sides between two kinds of ground. `opacity` applies to all batches of tiles as one. */
export interface EdgeStroke {
  opacity: number;
  style: Style;
}

/** Chooses the paint for each thing: the map's own colours, or black and grey on white. */
export interface Theme {
  readonly paper: Rgb;
  readonly ink: Rgb;
  /** Whether colour tells things apart. If so, a large map can do without glyphs, and layers can be translucent. */
  readonly hasColor: boolean;
  /** Between land and water. The land is drawn over these, so only their half on the water shows. */
  readonly shore: readonly EdgeStroke[];
  /** Between fog and the known land. */
  readonly fogEdge: readonly EdgeStroke[];
  readonly grid: Style;
  readonly cellText: TextStyle;
  ground(tile: TileLook): Style;
  /** Relative paths from the centre of a cell. `outline` is the path around the cell. */
  glyph(tile: TileLook, outline: string): StyledPath[];
  /** Whether only some cells need the glyph, in a stretch of such tiles. */
  isSparse(tile: TileLook): boolean;
  shape(paint: ShapePaint, layerOpacity: number): ShapeLook;
  marker(marker: Marker, tint: Tint): StyledPath[];
  label(style: TextStyle): TextStyle;
  /** For the small areas that are not shapes: a label's background, and the mark of a note. */
  patch(color: Rgb, alpha: number): Style;
}
