import type { Shape } from '../../map/schema/records.ts';
import type { Point } from '../../map/schema/values.ts';
import { isFilled, isStroked, type Segment, subpathsOf, textureOf } from '../../map/things/outline.ts';
import type { Frame } from '../frame.ts';
import { alphaOf, rgbOf } from '../look/colors.ts';
import { type TextureLook, textureLook } from '../look/texture-look.ts';
import { boundsOf, clamped, expanded, formatPoint, overlaps } from '../path-data.ts';
import type { Box, Pen, Steps, Style } from '../pen.ts';
import { clampOutline } from './clamp-outline.ts';
import type { Item, ItemList } from './item-list.ts';
import { memoized } from './memoized.ts';
import { hasDetail } from './terrain.ts';
import type { ShapeLook, ShapePaint, Theme } from './theme.ts';

/** In units of the drawing. */
const THINNEST = 0.01;
const WIDEST = 10_000;
/** Dashes are measured in widths of the line. A thinner line counts as this wide, or it would have millions. */
const LEAST_DASH_UNIT = 0.25;
/** A mitred corner reaches two widths from its point. */
const REACH_IN_WIDTHS = 2;
/** A theme's casing is at most this much wider than its line. */
const CASING_ROOM = 7;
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

/** Drops the points of a shape that have no position. A control point without one falls back to its curve's end. */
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

/** Draws the shapes of one layer that may show in a view. */
export function* drawShapes(pen: Pen, view: Box, shapes: ItemList<ShapeLook>, theme: Theme): Steps {
  if (!theme.hasColor)
    yield* shapes.eachIn(view, ({ look, text }) => look.casing && pen.path(text, look.casing));
  yield* shapes.eachIn(view, ({ x, y, reach, look, text }) => {
    const visible = {
      left: Math.max(view.left, x - reach.x),
      top: Math.max(view.top, y - reach.y),
      right: Math.min(view.right, x + reach.x),
      bottom: Math.min(view.bottom, y + reach.y),
    };
    for (const style of look.styles) pen.path(text, style, expanded(visible, 1));
  });
}

/** Works out the outline and the paint of shapes. */
export class Shapes {
  readonly #frame: Frame;
  readonly #hasTextures: boolean;
  readonly #textureLook: (name: string) => TextureLook = memoized(textureLook);
  readonly #lookOf: (data: [paint: ShapePaint, layerOpacity: number]) => ShapeLook;

  constructor(frame: Frame, theme: Theme) {
    this.#frame = frame;
    this.#hasTextures = hasDetail(frame, theme);
    this.#lookOf = memoized((data) => theme.shape(...data));
  }

  /** Gives nothing for a shape that lies outside the picture. Its points must have come from `placedPoints`. */
  itemOf(shape: Shape, layerOpacity: number): Item<ShapeLook> | undefined {
    const frame = this.#frame;
    const opacity = clamped(shape.opacity, 0, 1, 1);
    const paint = { ...this.#fillOf(shape, opacity), ...this.#strokeOf(shape, opacity) };
    const margin = REACH_IN_WIDTHS * ((paint.width ?? 0) + CASING_ROOM);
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
      look: this.#lookOf([paint, layerOpacity]),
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
    if (texture !== undefined)
      Object.assign(line, { stroke: this.#textureLook(texture).color, hasStrokeTexture: true });
    else if (strokeColor)
      Object.assign(line, { stroke: rgbOf(strokeColor), strokeAlpha: opacity * alphaOf(strokeColor) });
    // Both pens must use the same lengths, or their dashes would drift apart along the line.
    const dashOf = (widths: number): number =>
      Math.round(widths * Math.max(LEAST_DASH_UNIT, width) * 100) / 100;
    if (strokeType === 'DOTTED') return { ...line, cap: undefined, dash: [0.1, dashOf(2)] };
    return strokeType === 'DASHED' ? { ...line, dash: [dashOf(2.5), dashOf(2.5)] } : line;
  }
}
