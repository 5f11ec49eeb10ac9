import type { Shape } from '../../map/schema/records.ts';
import type { Point } from '../../map/schema/values.ts';
import { isFilled, isStroked, type Segment, subpathsOf, textureOf } from '../../map/things/outline.ts';
import type { Frame } from '../frame.ts';
import { alphaOf, rgbOf } from '../look/colors.ts';
import { type TextureLook, textureLook } from '../look/texture-look.ts';
import { boundsOf, clamped, expanded, formatPoint, overlaps } from '../path-data.ts';
import type { Box, Pen, Style } from '../pen.ts';
import { clampOutline } from './clamp-outline.ts';
import type { Item } from './item-list.ts';
import { memoized } from './memoized.ts';
import { hasDetail } from './terrain.ts';
import type { ShapePaint, Theme } from './theme.ts';

/** In units of the drawing. */
const THINNEST = 0.01;
const WIDEST = 10_000;
/** Dashes are measured in widths of the line, but of at least this, or a hair would have millions. */
const LEAST_DASH_UNIT = 0.25;
/** A mitred corner reaches two widths from its point. */
const REACH_IN_WIDTHS = 2;
/** In map units. Doubles still tell neighbouring points apart out there. */
const FARTHEST = 1e15;

const CAPS = new Map<string, Style['cap']>([
  ['BUTT', 'butt'],
  ['SQUARE', 'square'],
]);
const JOINS = new Map<string, Style['join']>([
  ['MITER', 'miter'],
  ['BEVEL', 'bevel'],
]);

const isNumber = (value: number | undefined): boolean => value !== undefined && !Number.isNaN(value);

/** The points of a shape that say where they are. A control point that does not lies on its own point. */
export function placedPoints({ points = [] }: Shape): NonNullable<Shape['points']> {
  const control = (value: number | undefined): number | undefined => (isNumber(value) ? value : undefined);
  return points
    .filter(({ x, y }) => isNumber(x) && isNumber(y))
    .map((point) => {
      if (point.type !== 'c') return point;
      const { cx1, cy1, cx2, cy2 } = point;
      return { ...point, cx1: control(cx1), cy1: control(cy1), cx2: control(cx2), cy2: control(cy2) };
    });
}

function pathOf(run: readonly Segment[]): string {
  let path = `M${formatPoint(run[0]?.[0] as Point)}`;
  for (const segment of run) {
    path +=
      segment.length === 2
        ? `L${formatPoint(segment[1] as Point)}`
        : `C${segment.slice(1).map(formatPoint).join(' ')}`;
  }
  return path;
}

/** As `runs.flat(2)`, which is several times slower. */
function pointsIn(runs: readonly Segment[][]): Point[] {
  const points: Point[] = [];
  for (const run of runs) for (const segment of run) for (const point of segment) points.push(point);
  return points;
}

export function drawShape(pen: Pen, { x, y, reach, look, text }: Item<Style[]>, view: Box): void {
  const shown = {
    left: Math.max(view.left, x - reach.x),
    top: Math.max(view.top, y - reach.y),
    right: Math.min(view.right, x + reach.x),
    bottom: Math.min(view.bottom, y + reach.y),
  };
  for (const style of look) pen.path(text, style, expanded(shown, 1));
}

/** Works out the outline and the paint of shapes. */
export class Shapes {
  readonly #frame: Frame;
  readonly #hasTextures: boolean;
  readonly #textureLook: (name: string) => TextureLook = memoized(textureLook);
  readonly #stylesOf: (data: [paint: ShapePaint, layerOpacity: number]) => Style[];

  constructor(frame: Frame, theme: Theme) {
    this.#frame = frame;
    this.#hasTextures = hasDetail(frame, theme);
    this.#stylesOf = memoized((data) => theme.shape(...data));
  }

  /** Gives nothing for a shape that lies outside the picture. Its points must all be placed. */
  itemOf(shape: Shape, layerOpacity: number): Item<Style[]> | undefined {
    const frame = this.#frame;
    const opacity = clamped(shape.opacity, 0, 1, 1);
    const paint = { ...this.#fillOf(shape, opacity), ...this.#strokeOf(shape, opacity) };
    const margin = REACH_IN_WIDTHS * (paint.width ?? 0) + 2;
    const shown = expanded(frame.box, margin);
    const place = ({ x, y }: Point): Point =>
      frame.toPicture({ x: clamped(x, -FARTHEST, FARTHEST, 0), y: clamped(y, -FARTHEST, FARTHEST, 0) });
    const runs = subpathsOf(shape).map((run) =>
      clampOutline(
        run.map((segment) => segment.map(place)),
        shown,
      ),
    );
    const bounds = boundsOf(pointsIn(runs));
    if (opacity === 0 || !overlaps(bounds, shown)) return undefined;
    const close = shape.type === 'Polygon' ? 'Z' : '';
    return {
      x: (bounds.left + bounds.right) / 2,
      y: (bounds.top + bounds.bottom) / 2,
      reach: { x: (bounds.right - bounds.left) / 2 + margin, y: (bounds.bottom - bounds.top) / 2 + margin },
      look: this.#stylesOf([paint, layerOpacity]),
      text: runs.map((run) => pathOf(run) + close).join(''),
    };
  }

  #fillOf(shape: Shape, opacity: number): ShapePaint {
    if (!isFilled(shape)) return {};
    const evenOdd = shape.fillRule === 'EVEN_ODD';
    const texture = textureOf(shape.fillTexture);
    if (texture !== undefined) {
      const { color, pattern } = this.#textureLook(texture);
      return { fill: color, fillAlpha: opacity, pattern: this.#hasTextures ? pattern : undefined, evenOdd };
    }
    const { fillColor } = shape;
    return fillColor ? { fill: rgbOf(fillColor), fillAlpha: opacity * alphaOf(fillColor), evenOdd } : {};
  }

  #strokeOf(shape: Shape, opacity: number): ShapePaint {
    if (!isStroked(shape)) return {};
    const { strokeTexture, strokeColor, strokeWidth = 0.05, strokeType, lineCap = '', lineJoin = '' } = shape;
    const texture = textureOf(strokeTexture);
    const width = clamped(strokeWidth * this.#frame.unit, THINNEST, WIDEST, THINNEST);
    const line: ShapePaint = {
      width,
      join: JOINS.get(lineJoin),
      cap: CAPS.get(lineCap),
      strokeAlpha: opacity,
    };
    if (texture !== undefined) line.stroke = this.#textureLook(texture).color;
    else if (strokeColor)
      Object.assign(line, { stroke: rgbOf(strokeColor), strokeAlpha: opacity * alphaOf(strokeColor) });
    // Both pens must use the same lengths, or their dashes would drift apart along the line.
    const dashOf = (widths: number): number =>
      Math.round(widths * Math.max(LEAST_DASH_UNIT, width) * 100) / 100;
    if (strokeType === 'DOTTED') return { ...line, cap: undefined, dash: [0.1, dashOf(2)] };
    return strokeType === 'DASHED' ? { ...line, dash: [dashOf(2.5), dashOf(2.5)] } : line;
  }
}
