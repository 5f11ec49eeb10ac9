import type { Orientation } from '../../map/space/geometry.ts';
import { BLACK, brightness, grey, type Rgb, rgbOf, WHITE } from '../look/colors.ts';
import { OWN_COLOR } from '../look/floor-plans.ts';
import { type GlyphPath, MOTIFS } from '../look/glyphs.ts';
import type { Marker } from '../look/marker-look.ts';
import { circleHere } from '../look/paint.ts';
import { FOG, isWater, type TerrainLook, type TileLook } from '../look/terrain-look.ts';
import type { Style, StyledPath, TextStyle } from '../pen.ts';
import { CELL_TEXT_SIZE } from './cell-numbers.ts';
import { dashesFor, MarkOwners, Numbering } from './ink-patterns.ts';
import { InkShapes, WATER_TINT } from './ink-shapes.ts';
import type { ShapeLook, ShapePaint, Theme, Tint } from './theme.ts';

/** Only roads, walls, markers and names are black, so they stand out from all terrain. */
const ROUGH_LAND = grey(0.66);
const OPEN_LAND = grey(0.35);
const WAVES = grey(0.48);
const FOG_GRID = grey(0.12);

/** An area of a glyph with at least this tone is filled, and any other is only outlined. */
const FILLED_TONE = 0.4;
const ICE_MARK = `m-16-9${MOTIFS.flake[0]?.path}`;

function dashedRing(radius: number, number: number): StyledPath {
  return { path: circleHere(radius), style: { stroke: ROUGH_LAND, width: 0.9, dash: dashesFor(number, 1) } };
}

function inked({ path, tone, filled }: GlyphPath, shade: Rgb): StyledPath {
  if (!filled) return { path, style: { stroke: shade, width: 1.3 } };
  return { path, style: tone >= FILLED_TONE ? { fill: shade } : { fill: WHITE, stroke: shade, width: 1.1 } };
}

function inkedGlyph(terrain: TerrainLook): StyledPath[] {
  const { glyph, openGlyph } = terrain;
  if (glyph === 'outline') return [];
  const shadeOf = ({ isGroundCover }: GlyphPath): Rgb => (isGroundCover ? OPEN_LAND : ROUGH_LAND);
  return (openGlyph ?? glyph ?? []).map((part) => inked(part, isWater(terrain) ? WAVES : shadeOf(part)));
}

/** Black and grey on white. What only colour would tell apart gets dashes or a hatching, in the order of the file. */
export class InkTheme implements Theme {
  readonly paper = WHITE;
  readonly ink = BLACK;
  readonly hasColor = false;
  /** A line in the water that follows the coast, and then the coast. */
  readonly shore = [
    { opacity: 1, style: { stroke: WAVES, width: 15 } },
    { opacity: 1, style: { stroke: WATER_TINT, width: 13.4 } },
    { opacity: 1, style: { stroke: BLACK, width: 4.4 } },
  ];
  /** Translucent, so that a wall along the edge stays a wall. */
  readonly fogEdge = [{ opacity: 1, style: { stroke: BLACK, strokeAlpha: 0.42, width: 6 } }];
  readonly grid: Style;
  readonly cellText: TextStyle = {
    size: CELL_TEXT_SIZE,
    color: grey(0.62),
    halo: { color: WHITE, width: 1.6 },
  };
  readonly #tiles: readonly TileLook[];
  #tilesNumbered = 0;
  readonly #markOwners = new MarkOwners();
  /** For each terrain, the number that picks its ring's dash pattern, or `undefined` if its glyph is enough. */
  readonly #rings = new Map<TerrainLook, number | undefined>();
  readonly #terrainColors = new Numbering<Rgb>();
  readonly #tileColors = new Numbering<Rgb>();
  readonly #tints = new Numbering<string>();
  readonly #shapes = new InkShapes();

  /** `tiles` is the scene's list of looks, which grows as the map is read. */
  constructor(tiles: readonly TileLook[], orientation: Orientation) {
    // Squares are for battlemats, where the grid must stand out from the straight lines of planks and slabs.
    const [strokeAlpha, width] = orientation === 'SQUARE' ? [0.6, 1] : [0.32, 0.7];
    this.grid = { stroke: BLACK, strokeAlpha, width, cap: 'butt' };
    this.#tiles = tiles;
  }

  ground({ terrain }: TileLook): Style {
    return { fill: isWater(terrain) ? WATER_TINT : WHITE };
  }

  glyph({ terrain, icy, ownColor }: TileLook, outline: string): StyledPath[] {
    if (terrain === FOG) return [{ path: outline, style: { stroke: FOG_GRID, width: 0.7 } }];
    const parts = inkedGlyph(terrain);
    const ring = this.#ringOf(terrain);
    if (ring !== undefined) parts.push(dashedRing(terrain.glyph ? 19.5 : 11, ring));
    if (ownColor) parts.push(dashedRing(23, this.#tileColors.of(rgbOf(ownColor))));
    if (icy) parts.push(inked({ path: ICE_MARK, tone: 1 }, ROUGH_LAND));
    return parts;
  }

  isSparse({ terrain, icy, ownColor }: TileLook): boolean {
    return terrain.openGlyph !== undefined && !icy && !ownColor && this.#ringOf(terrain) === undefined;
  }

  shape(paint: ShapePaint, layerOpacity: number): ShapeLook {
    return this.#shapes.lookOf(paint, layerOpacity);
  }

  marker(marker: Marker, tint: Tint): StyledPath[] {
    const parts = marker.parts.map((part) => inkedMarkerPart(part, marker));
    if (marker.disc) {
      const clearing = { path: marker.disc, style: { stroke: WHITE, width: 6 } };
      parts.unshift(clearing, { path: marker.disc, style: { fill: WHITE, stroke: BLACK, width: 1.3 } });
    }
    // A stone door has the same outline as a wooden one, so the second material to come needs a ring too.
    const outline = marker.parts.map(({ path }) => path).join('');
    const isTinted = tint.color !== undefined || tint.ring !== undefined;
    if (!isTinted && this.#markOwners.claim(outline, marker.color)) return parts;
    const width = Math.round(marker.span / 3.6) / 10;
    const dash = dashesFor(this.#tints.of(`${tint.color ?? marker.color} ${tint.ring}`), width);
    const ring = `M0 0${circleHere(marker.span * (marker.disc ? 0.45 : 0.7))}`;
    return [...parts, { path: ring, style: { stroke: BLACK, width, dash } }];
  }

  label(style: TextStyle): TextStyle {
    const halo = style.halo && { color: WHITE, width: 1.6 * style.halo.width };
    return { ...style, color: BLACK, halo };
  }

  patch(): Style {
    return { fill: WHITE, stroke: BLACK, width: 0.7 };
  }

  /** Rings are numbered in the order of the file, so that they do not depend on which part is drawn first. */
  #ringOf(wanted: TerrainLook): number | undefined {
    for (; this.#tilesNumbered < this.#tiles.length; this.#tilesNumbered++) {
      const { terrain, ownColor } = this.#tiles[this.#tilesNumbered] as TileLook;
      if (ownColor) this.#tileColors.of(rgbOf(ownColor));
      if (this.#rings.has(terrain)) continue;
      const { glyph, color } = terrain;
      const hasOwnGlyph =
        glyph === 'outline' || (glyph && this.#markOwners.claim(JSON.stringify(inkedGlyph(terrain)), color));
      this.#rings.set(terrain, hasOwnGlyph ? undefined : this.#terrainColors.of(color));
    }
    return this.#rings.get(wanted);
  }
}

/** An icon is solid black. A floor plan is outlined, white but for its darkest parts, and has no shading. */
function inkedMarkerPart({ path, style }: StyledPath, { disc }: Marker): StyledPath {
  const { fill, fillAlpha, stroke, ...rest } = style;
  const isShading = fillAlpha !== undefined;
  const isOutlined = stroke !== undefined || (!disc && !isShading);
  const inkedStyle: Style = { ...rest, stroke: isOutlined ? BLACK : undefined };
  if (fill !== undefined && !isShading)
    inkedStyle.fill = (fill === OWN_COLOR ? disc : brightness(fill) < 0.25) ? BLACK : WHITE;
  return { path, style: inkedStyle };
}
