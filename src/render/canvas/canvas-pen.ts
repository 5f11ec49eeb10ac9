import type { Point } from '../../map/schema/values.ts';
import { css } from '../look/colors.ts';
import { rectangle } from '../path-data.ts';
import {
  type Box,
  type Figure,
  type Group,
  type Pen,
  type Placement,
  type Style,
  TEXTURE_SIZE,
  type TextLine,
  type TextStyle,
  type Texture,
} from '../pen.ts';
import type { CanvasHost, Context, Overlay, Surface } from './canvas-host.ts';
import type { Fonts } from './fonts.ts';

type Matrix = readonly [a: number, b: number, c: number, d: number, x: number, y: number];

const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];
/** What SVG has by default. */
const MITER_LIMIT = 4;

function placed([a, b, c, d, e, f]: Matrix, { x, y, rotation = 0, scale }: Placement): Matrix {
  const sine = Math.sin((rotation * Math.PI) / 180);
  const cosine = Math.cos((rotation * Math.PI) / 180);
  const across = scale?.x ?? 1;
  const down = scale?.y ?? 1;
  return [
    (a * cosine + c * sine) * across,
    (b * cosine + d * sine) * across,
    (c * cosine - a * sine) * down,
    (d * cosine - b * sine) * down,
    a * x + c * y + e,
    b * x + d * y + f,
  ];
}

/** The settings of a context that a style decides. */
type Settings = Pick<
  Context,
  | 'fillStyle'
  | 'strokeStyle'
  | 'globalAlpha'
  | 'lineWidth'
  | 'lineCap'
  | 'lineJoin'
  | 'miterLimit'
  | 'font'
  | 'textAlign'
>;

/** A group that has begun, and how things were before it. */
interface OpenGroup {
  group: Group;
  surface: Surface;
  matrix: Matrix;
}

/** Draws on Canvas 2D. */
export class CanvasPen implements Pen {
  readonly #host: CanvasHost;
  readonly #fonts: Fonts;
  /** The paths that are drawn again and again. */
  readonly #paths = new Map<string, Path2D>();
  readonly #groups: OpenGroup[] = [];
  #surface: Surface;
  #matrix = IDENTITY;
  /** What the context is known to have. To set a font or a colour costs as much as to draw a small path. */
  #settings: Partial<Settings> & { dash?: Style['dash'] | null } = { dash: null };

  constructor(host: CanvasHost, fonts: Fonts, surface: Surface) {
    this.#host = host;
    this.#fonts = fonts;
    this.#surface = surface;
  }

  path(data: string, style: Style, bounds?: Box): void {
    const path = this.#host.createPath(data);
    this.#transform(this.#matrix);
    this.#fill(path, style);
    if (style.texture && bounds) this.#texture(path, style, style.texture, bounds);
    this.#stroke(path, style);
  }

  stamp(data: string, points: readonly Point[], style: Style): void {
    this.#repeat(this.#prepared(`M0 0${data}`), points, style);
  }

  figure({ parts }: Figure, placement: Placement): void {
    this.#transform(placed(this.#matrix, placement));
    for (const { path: data, style } of parts) {
      const path = this.#prepared(data);
      this.#fill(path, style);
      this.#stroke(path, style);
    }
  }

  text(lines: readonly TextLine[], style: TextStyle, placement?: Placement): void {
    const { color, alpha = 1, halo, anchor } = style;
    const { context } = this.#surface;
    this.#transform(placement ? placed(this.#matrix, placement) : this.#matrix);
    this.#set('font', this.#fonts.css(style));
    this.#set('textAlign', anchor ?? 'center');
    this.#set('fillStyle', css(color));
    if (halo) this.#setLine({ stroke: halo.color, width: halo.width });
    for (const { text, x, y } of lines) {
      this.#fonts.use(text);
      if (halo) {
        this.#set('globalAlpha', alpha * (halo.alpha ?? 1));
        context.strokeText(text, x, y);
      }
      this.#set('globalAlpha', alpha);
      context.fillText(text, x, y);
    }
  }

  beginGroup(group: Group): void {
    const { opacity = 1, placement, clip } = group;
    this.#groups.push({ group, surface: this.#surface, matrix: this.#matrix });
    if (placement) this.#matrix = placed(this.#matrix, placement);
    if (clip) {
      this.#transform(this.#matrix);
      this.#surface.context.save();
      this.#surface.context.clip(this.#host.createPath(rectangle(clip)));
    }
    if (opacity < 1) {
      this.#surface = this.#surface.overlay();
      this.#forgetSettings();
    }
  }

  endGroup(): void {
    const { group, surface, matrix } = this.#groups.pop() as OpenGroup;
    const inner = this.#surface;
    this.#surface = surface;
    this.#matrix = matrix;
    if (inner !== surface) {
      this.#forgetSettings();
      this.#transform(IDENTITY);
      this.#set('globalAlpha', group.opacity ?? 1);
      (inner as Overlay).merge();
    }
    if (group.clip) {
      surface.context.restore();
      this.#forgetSettings();
    }
  }

  #repeat(path: Path2D, points: readonly Point[], style: Style): void {
    const [a, b, c, d, e, f] = this.#matrix;
    for (const { x, y } of points) {
      this.#surface.context.setTransform(a, b, c, d, a * x + c * y + e, b * x + d * y + f);
      this.#fill(path, style);
      this.#stroke(path, style);
    }
  }

  /** Lines, and not a pattern of pixels, so that a PDF stays sharp. */
  #texture(area: Path2D, { evenOdd, fillAlpha }: Style, { path, color, width }: Texture, bounds: Box): void {
    const { context } = this.#surface;
    const corners: Point[] = [];
    const first = (edge: number): number => Math.floor(edge / TEXTURE_SIZE) * TEXTURE_SIZE;
    for (let x = first(bounds.left); x < bounds.right; x += TEXTURE_SIZE) {
      for (let y = first(bounds.top); y < bounds.bottom; y += TEXTURE_SIZE) corners.push({ x, y });
    }
    context.save();
    context.clip(area, evenOdd ? 'evenodd' : 'nonzero');
    this.#repeat(this.#prepared(path), corners, { stroke: color, strokeAlpha: fillAlpha, width });
    context.restore();
    this.#forgetSettings();
  }

  #fill(path: Path2D, { fill, fillAlpha = 1, evenOdd }: Style): void {
    if (fill === undefined) return;
    this.#set('fillStyle', css(fill));
    this.#set('globalAlpha', fillAlpha);
    this.#surface.context.fill(path, evenOdd ? 'evenodd' : 'nonzero');
  }

  #stroke(path: Path2D, style: Style): void {
    if (style.stroke === undefined) return;
    this.#setLine(style);
    this.#set('globalAlpha', style.strokeAlpha ?? 1);
    this.#surface.context.stroke(path);
  }

  #setLine({ stroke = 0, width = 1, cap, join, dash }: Style): void {
    this.#set('strokeStyle', css(stroke));
    this.#set('lineWidth', width);
    this.#set('lineCap', cap ?? 'round');
    this.#set('lineJoin', join ?? 'round');
    if (join === 'miter') this.#set('miterLimit', MITER_LIMIT);
    if (this.#settings.dash !== dash) this.#surface.context.setLineDash([...(dash ?? [])]);
    this.#settings.dash = dash;
  }

  #set<Name extends keyof Settings>(name: Name, value: Settings[Name]): void {
    const settings: Partial<Settings> = this.#settings;
    if (settings[name] === value) return;
    settings[name] = value;
    (this.#surface.context as Settings)[name] = value;
  }

  #forgetSettings(): void {
    this.#settings = { dash: null };
  }

  #transform(matrix: Matrix): void {
    this.#surface.context.setTransform(...matrix);
  }

  #prepared(data: string): Path2D {
    let path = this.#paths.get(data);
    if (!path) {
      path = this.#host.createPath(data);
      this.#paths.set(data, path);
    }
    return path;
  }
}
