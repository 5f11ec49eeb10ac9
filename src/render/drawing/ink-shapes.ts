import { BLACK, brightness, channelsOf, grey, type Rgb, WHITE } from '../look/colors.ts';
import { WAVE_PATTERN } from '../look/texture-look.ts';
import type { Style } from '../pen.ts';
import { dashesFor, hatchingFor, MarkOwners, Numbering } from './ink-patterns.ts';
import type { ShapeLook, ShapePaint } from './theme.ts';

export const WATER_TINT = grey(0.1);
/** Darker than a lake, since a narrow band looks lighter. */
const RIVER_TINT = grey(0.2);
const BANK = grey(0.7);
const PATTERN = grey(0.38);

/** From this width, in units of the drawing, a line has room for two edges with a fill between them. */
const WIDE = 2.5;
/** From this width, a coloured line is a street, and dashes would be blots. */
const STREET = 12;
const EDGE = 0.9;
/** The white on each side of a line. */
const CLEARANCE = 3.5;
/** A line that is less opaque than this stays faint. */
const SOLID_OPACITY = 0.7;

const isNearBlack = (color: Rgb): boolean => Math.max(...channelsOf(color)) < 105;
const isNearGrey = (color: Rgb): boolean =>
  Math.max(...channelsOf(color)) - Math.min(...channelsOf(color)) < 24;

/** A player copy has no tags, so only the colour can say that a shape is water. Water textures are blue too. */
function isWaterColor(color: Rgb): boolean {
  const [red, green, blue] = channelsOf(color);
  return blue > 1.25 * red + 10 && blue >= 0.95 * green && green >= red;
}

/** Draws shapes without colour. Each colour gets the next dashes or hatching, in the order of the file. */
export class InkShapes {
  readonly #patternOwners = new MarkOwners();
  readonly #fills = new Numbering<string>();
  readonly #faintFills = new Numbering<Rgb>();
  readonly #dashedLines = new Numbering<string>();
  readonly #hollowLines = new Numbering<Rgb>();
  readonly #rivers = new Numbering<Rgb>();

  lookOf(paint: ShapePaint, layerOpacity: number): ShapeLook {
    const { fill, stroke, fillAlpha = 1, strokeAlpha = 1, width = 1, join } = paint;
    const area = fill === undefined ? [] : [this.#area(paint, fill, fillAlpha * layerOpacity)];
    if (stroke === undefined) return { styles: area };
    const opacity = strokeAlpha * layerOpacity;
    if (opacity < SOLID_OPACITY) return { styles: [...area, this.#faintLine(paint, stroke, opacity)] };
    const line = this.#line(paint, stroke);
    const casing: Style = {
      stroke: WHITE,
      width: (line[0]?.width ?? width) + 2 * CLEARANCE,
      join,
      cap: 'butt',
    };
    return { styles: [...area, ...line], casing: fill === undefined ? casing : undefined };
  }

  #area({ pattern, evenOdd }: ShapePaint, fill: Rgb, opacity: number): Style {
    if (opacity < 1) {
      // A tint and not a hatching, which would cross the buildings below it.
      const dash = dashesFor(this.#faintFills.of(fill), 1.5);
      const fillAlpha = 0.015 + 0.1 * opacity;
      return { fill: BLACK, fillAlpha, evenOdd, stroke: BLACK, strokeAlpha: 0.4, width: 1.2, dash };
    }
    if (brightness(fill) > 0.97 && !pattern) return { fill: WHITE, evenOdd };
    const isWater = isWaterColor(fill);
    const ownPattern = pattern ?? (isWater ? WAVE_PATTERN : undefined);
    const path =
      ownPattern && this.#patternOwners.claim(ownPattern, fill)
        ? ownPattern
        : hatchingFor(this.#fills.of(`${fill} ${pattern}`));
    const texture = { path, color: isWater ? grey(0.55) : PATTERN, width: isWater ? 0.9 : 0.6 };
    return {
      fill: isWater ? WATER_TINT : WHITE,
      evenOdd,
      texture,
      stroke: isWater ? BANK : PATTERN,
      width: isWater ? EDGE : 0.5,
    };
  }

  #faintLine({ width, cap, join, dash }: ShapePaint, color: Rgb, opacity: number): Style {
    const strokeAlpha = opacity * (isNearBlack(color) ? 0.45 : 0.3);
    return { stroke: BLACK, strokeAlpha, width, cap, join, dash };
  }

  #line({ width = 1, cap, join, dash, hasStrokeTexture }: ShapePaint, color: Rgb): Style[] {
    const line: Style = { stroke: BLACK, width, cap, join, dash };
    if (isWaterColor(color) && !dash) {
      const number = this.#rivers.of(color);
      if (width >= WIDE) return withEdges({ ...line, stroke: BANK }, RIVER_TINT, number);
      return [{ ...line, stroke: grey(0.55), dash: number > 0 ? dashesFor(number + 1, width) : undefined }];
    }
    if (isNearBlack(color) && (width >= WIDE || !dash)) return [line];
    // Dashes would put gaps in a wall.
    const isBuilt = hasStrokeTexture || isNearGrey(color) || width >= STREET;
    if (isBuilt && width >= WIDE) return withEdges(line, WHITE, this.#hollowLines.of(color));
    const number = this.#dashedLines.of(`${color} ${dash && dash[0] === dash[1]}`);
    const narrower = Math.min(width, WIDE + (width - WIDE) / 2);
    return [{ stroke: BLACK, width: narrower, join, dash: dashesFor(number, narrower) }];
  }
}

/** A wide line as its two edges around a fill. Each colour after the first has its own dashes down the middle. */
function withEdges(line: Style, fill: Rgb, colorNumber: number): Style[] {
  const { width = 1, stroke } = line;
  const styles = [line, { ...line, stroke: fill, width: width - 2 * EDGE }];
  if (colorNumber === 0) return styles;
  const middle = Math.min(2, Math.max(EDGE, width / 4));
  return [...styles, { stroke, width: middle, dash: dashesFor(colorNumber - 1, middle) }];
}
