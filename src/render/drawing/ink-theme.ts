import { BLACK, brightness, type Rgb, WHITE } from '../look/colors.ts';
import { OWN_COLOR } from '../look/floor-plans.ts';
import { FIGURES, type Glyph, type Stroke } from '../look/glyphs.ts';
import type { Marker } from '../look/marker-look.ts';
import type { TerrainLook } from '../look/terrain-look.ts';
import type { Part, Style, TextStyle } from '../pen.ts';
import { dashNumber, hatchingNumber, Numbering } from './ink-patterns.ts';
import type { ShapePaint, Theme, Tile, Tint } from './theme.ts';

const isDark = (color: Rgb): boolean => brightness(color) < 0.25;
const isWhite = (color: Rgb): boolean => brightness(color) > 0.97;

/** A line that is at least this wide has room for two edges with white between them. */
const WIDE = 2.5;
const EDGE = 0.7;
/** A glyph's area that is shaded at least this much is black, and any other is an outline. */
const BLACK_TONE = 0.4;
const ICE_MARK = `m-16-9${FIGURES.flake[0]?.path}`;

const circle = (radius: number): string =>
  `m${-radius} 0a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0z`;

function ring(radius: number, number: number): Part {
  return { path: circle(radius), style: { stroke: BLACK, width: 0.9, dash: dashNumber(number, 1) } };
}

function inked({ path, tone, filled }: Stroke): Part {
  if (!filled) return { path, style: { stroke: BLACK, width: 1 } };
  return { path, style: tone >= BLACK_TONE ? { fill: BLACK } : { fill: WHITE, stroke: BLACK, width: 0.8 } };
}

/** Black on white. What colour alone would tell apart gets dashes or a hatching of its own, in the order of the file. */
export class InkTheme implements Theme {
  readonly paper = WHITE;
  readonly ink = BLACK;
  readonly hasColor = false;
  readonly shore = [{ opacity: 1, style: { stroke: BLACK, width: 4 } }];
  readonly grid: Style = { stroke: BLACK, width: 0.35, cap: 'butt' };
  readonly cellText: TextStyle = { size: 7.5, color: BLACK, halo: { color: WHITE, width: 1.6 } };
  /** The colour that was first to have each glyph, texture or marker, and so has it as it is. */
  readonly #owners = new Map<string, Rgb>();
  /** For each terrain that needs one, the number of its ring. */
  readonly #rings = new Map<TerrainLook, number | undefined>();
  readonly #terrainColors = new Numbering<Rgb>();
  readonly #tileColors = new Numbering<Rgb>();
  readonly #fills = new Numbering<string>();
  readonly #thinLines = new Numbering<string>();
  readonly #wideLines = new Numbering<Rgb>();
  readonly #tints = new Numbering<string>();

  see({ look, own }: Tile): void {
    if (own !== undefined) this.#tileColors.of(own);
    if (this.#rings.has(look)) return;
    const { glyph, color } = look;
    const isTold = glyph === 'outline' || (glyph !== undefined && this.#claims(pathsOf(glyph), color));
    this.#rings.set(look, isTold ? undefined : this.#terrainColors.of(color));
  }

  ground(): Style {
    return { fill: WHITE };
  }

  glyph({ look, icy, own }: Tile): Part[] {
    const parts = look.glyph === 'outline' ? [] : (look.glyph ?? []).map(inked);
    const number = this.#rings.get(look);
    if (number !== undefined) parts.push(ring(look.glyph ? 19.5 : 11, number));
    if (own !== undefined) parts.push(ring(23, this.#tileColors.of(own)));
    if (icy) parts.push(inked({ path: ICE_MARK, tone: 1 }));
    return parts;
  }

  shape(paint: ShapePaint, layerOpacity: number): Style[] {
    return [...this.#area(paint, layerOpacity), ...this.#line(paint)];
  }

  marker(marker: Marker, tint: Tint): Part[] {
    const isTinted = tint.color !== undefined || tint.ring !== undefined;
    // A door of stone has the outline of one of wood.
    const isTold = !isTinted && this.#claims(marker.parts.map(({ path }) => path).join(''), marker.color);
    const number = isTold ? undefined : this.#tints.of(`${tint.color ?? marker.color} ${tint.ring}`);
    const fillOf = (fill: Rgb): Rgb => ((fill === OWN_COLOR ? marker.disc : isDark(fill)) ? BLACK : WHITE);
    const parts = marker.parts.map(({ path, style: { fill, fillAlpha, stroke, ...rest } }): Part => {
      const isShade = fillAlpha !== undefined;
      const isOutlined = stroke !== undefined || (!marker.disc && !isShade);
      const style = {
        ...rest,
        fill: fill === undefined || isShade ? undefined : fillOf(fill),
        stroke: isOutlined ? BLACK : undefined,
      };
      return { path, style };
    });
    if (marker.disc) parts.unshift({ path: marker.disc, style: { fill: WHITE, stroke: BLACK, width: 1.1 } });
    if (number === undefined) return parts;
    // A dashed ring stands for its colours.
    const width = Math.round(marker.span / 3.6) / 10;
    const style = { stroke: BLACK, width, dash: dashNumber(number, width) };
    return [...parts, { path: `M0 0${circle(marker.span * (marker.disc ? 0.45 : 0.7))}`, style }];
  }

  label(style: TextStyle): TextStyle {
    return {
      ...style,
      color: BLACK,
      alpha: 1,
      halo: style.halo && { color: WHITE, width: style.halo.width },
    };
  }

  patch(): Style {
    return { fill: WHITE, stroke: BLACK, width: EDGE };
  }

  #claims(mark: string, color: Rgb): boolean {
    if (!this.#owners.has(mark)) this.#owners.set(mark, color);
    return this.#owners.get(mark) === color;
  }

  /** What lies under a translucent area shows between the lines of its hatching. */
  #area({ fill, fillAlpha = 1, pattern, evenOdd }: ShapePaint, layerOpacity: number): Style[] {
    if (fill === undefined) return [];
    const ground = fillAlpha * layerOpacity < 1 ? undefined : WHITE;
    if (ground !== undefined && isWhite(fill) && !pattern) return [{ fill: ground, evenOdd }];
    const path =
      pattern && this.#claims(pattern, fill) ? pattern : hatchingNumber(this.#fills.of(`${fill} ${pattern}`));
    return [
      { fill: ground, evenOdd, texture: { path, color: BLACK, width: 0.5 }, stroke: BLACK, width: 0.5 },
    ];
  }

  #line({ stroke, width = 1, cap, join, dash }: ShapePaint): Style[] {
    if (stroke === undefined) return [];
    const line: Style = { stroke: BLACK, width, cap, join, dash };
    if (isDark(stroke) && (width >= WIDE || !dash)) return [line];
    if (width < WIDE) {
      const number = this.#thinLines.of(`${stroke} ${dash && dash[0] === dash[1]}`);
      return [{ stroke: BLACK, width, join, dash: dashNumber(number, width) }];
    }
    const hollow = [line, { ...line, stroke: WHITE, width: width - 2 * EDGE }];
    const number = this.#wideLines.of(stroke);
    if (number === 0) return hollow;
    const middle = Math.max(EDGE, width / 4);
    return [...hollow, { stroke: BLACK, width: middle, dash: dashNumber(number - 1, middle) }];
  }
}

/** What is left of a glyph in ink, as a key. */
function pathsOf(glyph: Glyph): string {
  return JSON.stringify(glyph.map(inked));
}
