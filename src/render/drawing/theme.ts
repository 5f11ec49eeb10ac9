import type { Rgb } from '../look/colors.ts';
import type { Marker } from '../look/marker-look.ts';
import type { TerrainLook } from '../look/terrain-look.ts';
import type { Part, Style, TextStyle } from '../pen.ts';

/** What one cell shows. */
export interface Tile {
  look: TerrainLook;
  color: Rgb;
  icy: boolean;
  /** The colour that the tile itself was given, if any. */
  own: Rgb | undefined;
}

/** The colours that a feature was given. */
export interface Tint {
  color: Rgb | undefined;
  ring: Rgb | undefined;
}

/** A shape's paint as the map has it. `pattern` is the lines of its texture. */
export type ShapePaint = Omit<Style, 'texture'> & { pattern?: string };

/** Turns what a map says of each thing into paint: in its colours, or in black on white. */
export interface Theme {
  readonly paper: Rgb;
  readonly ink: Rgb;
  /** Whether colour tells things apart, so that glyphs may be left out and layers may be faint. */
  readonly hasColor: boolean;
  /** Strokes along the land's edge, of which the half that lies on the water shows. */
  readonly shore: readonly { opacity: number; style: Style }[];
  readonly grid: Style;
  readonly cellText: TextStyle;
  /** Hears of each kind of tile in the order of the file, before any is drawn. */
  see?(tile: Tile): void;
  ground(tile: Tile): Style;
  /** Relative paths from the centre of a cell. `outline` is the path around one. */
  glyph(tile: Tile, outline: string): Part[];
  /** Each style paints the shape once, in turn. `layerOpacity` is that of the layer that it lies on. */
  shape(paint: ShapePaint, layerOpacity: number): Style[];
  marker(marker: Marker, tint: Tint): Part[];
  label(style: TextStyle): TextStyle;
  /** For the small areas that are not shapes: a label's background, and the mark of a note. */
  patch(color: Rgb, alpha: number): Style;
}
