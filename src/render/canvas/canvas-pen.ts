import type { Point } from '../../map/schema/values.ts';
import { css } from '../look/colors.ts';
import { overlaps, rectangle } from '../path-data.ts';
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
import { directionOf } from '../text.ts';
import type { CanvasHost, Context, Overlay, Surface } from './canvas-host.ts';
import type { Fonts } from './fonts.ts';
import type { TextOutlines } from './text-outlines.ts';

type Matrix = readonly [a: number, b: number, c: number, d: number, x: number, y: number];

const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];
/** SVG's default. */
const MITER_LIMIT = 4;
const EMOJI = /\p{Extended_Pictographic}/u;

function transformed([a, b, c, d, e, f]: Matrix, { x, y, rotation = 0, scale }: Placement): Matrix {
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
  | 'direction'
>;

/**
 * A canvas rounds a baseline to a whole pixel. One that lies exactly halfway, as round sizes give, would go up in one
 * band of a picture and down in the next, by the last digit of the sums. An odd hundredth of a pixel breaks that tie.
 */
function nudged([a, b, c, d, e, f]: Matrix): Matrix {
  return [a, b, c, d, e, f + 1 / 97];
}

/** A group that has begun, with the surface and the transform to go back to. */
interface OpenGroup {
  group: Group;
  surface: Surface;
  matrix: Matrix;
}

/** What keeps each name in a PDF's text only once. */
export interface PdfText {
  outlines: TextOutlines;
  /** For one sheet of a tiled map: what it shows of the drawing, and whether the label at a point is its text. */
  sheet?: { view: Box; owns(point: Point): boolean };
}

/** Draws on Canvas 2D. */
export class CanvasPen implements Pen {
  readonly #host: CanvasHost;
  readonly #fonts: Fonts;
  readonly #pdfText: PdfText | undefined;
  /** The paths that are drawn again and again. */
  readonly #paths = new Map<string, Path2D>();
  readonly #groups: OpenGroup[] = [];
  #surface: Surface;
  #matrix = IDENTITY;
  /** A cache of the context's settings. Setting a font or a colour costs as much as drawing a small path. */
  #settings: Partial<Settings> & { dash?: Style['dash'] | null } = { dash: null };

  constructor(host: CanvasHost, fonts: Fonts, surface: Surface, pdfText?: PdfText) {
    this.#pdfText = pdfText;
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
    this.#repeat(this.#cachedPath(`M0 0${data}`), points, style);
  }

  figure({ parts }: Figure, placement: Placement): void {
    this.#transform(transformed(this.#matrix, placement));
    for (const { path: data, style } of parts) {
      const path = this.#cachedPath(data);
      this.#fill(path, style);
      this.#stroke(path, style);
    }
  }

  text(lines: readonly TextLine[], style: TextStyle, placement?: Placement): void {
    const matrix = placement ? transformed(this.#matrix, placement) : this.#matrix;
    for (const { text } of lines) this.#fonts.use(text);
    // Only a label has a placement. The numbers in cells are too many to trace, so their halos stay text.
    if (placement && this.#pdfText) this.#writePdfLabel(lines, style, placement, this.#pdfText);
    else this.#write(lines, style, nudged(matrix));
  }

  beginGroup(group: Group): void {
    const { opacity = 1, placement, clip } = group;
    this.#groups.push({ group, surface: this.#surface, matrix: this.#matrix });
    if (placement) this.#matrix = transformed(this.#matrix, placement);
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

  /** A label's halo is a path. So are its letters, if they belong to another sheet. */
  #writePdfLabel(
    lines: readonly TextLine[],
    style: TextStyle,
    placement: Placement,
    { outlines, sheet }: PdfText,
  ): void {
    const isOwn = sheet?.owns(placement) ?? true;
    if (sheet && !isOwn && !overlaps(outlines.boundsOf(lines, style, placement), sheet.view)) return;
    // An emoji has no outline.
    const isText = isOwn || lines.some(({ text }) => EMOJI.test(text));
    const matrix = transformed(this.#matrix, placement);
    const points = style.size * Math.hypot(matrix[0], matrix[1]);
    const options = { direction: directionOf(lines), points, hasLetters: !isText };
    for (const outline of lines.flatMap((line) => [...outlines.ofLine(line, style, options)])) {
      this.#transform(transformed(matrix, outline.placement));
      this.#fill(outline.path, outline.style);
      this.#stroke(outline.path, outline.style);
    }
    if (isText) this.#write(lines, { ...style, halo: undefined }, matrix);
  }

  #write(lines: readonly TextLine[], style: TextStyle, matrix: Matrix): void {
    const { color, alpha = 1, halo, align } = style;
    const { context } = this.#surface;
    this.#transform(matrix);
    this.#set('font', this.#fonts.css(style));
    this.#set('direction', directionOf(lines));
    this.#set('textAlign', align ?? 'center');
    this.#set('fillStyle', css(color));
    if (halo) this.#setLine({ stroke: halo.color, width: halo.width });
    for (const { text, x, y } of lines) {
      if (halo) {
        this.#set('globalAlpha', alpha * (halo.alpha ?? 1));
        context.strokeText(text, x, y);
      }
      this.#set('globalAlpha', alpha);
      context.fillText(text, x, y);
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

  /** Draws a texture as lines and not as a pattern of pixels, so that a PDF stays sharp. */
  #texture(area: Path2D, { evenOdd, fillAlpha }: Style, { path, color, width }: Texture, bounds: Box): void {
    const { context } = this.#surface;
    const corners: Point[] = [];
    const first = (edge: number): number => Math.floor(edge / TEXTURE_SIZE) * TEXTURE_SIZE;
    for (let x = first(bounds.left); x < bounds.right; x += TEXTURE_SIZE) {
      for (let y = first(bounds.top); y < bounds.bottom; y += TEXTURE_SIZE) corners.push({ x, y });
    }
    context.save();
    context.clip(area, evenOdd ? 'evenodd' : 'nonzero');
    this.#repeat(this.#cachedPath(path), corners, { stroke: color, strokeAlpha: fillAlpha, width });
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

  #cachedPath(data: string): Path2D {
    let path = this.#paths.get(data);
    if (!path) {
      path = this.#host.createPath(data);
      this.#paths.set(data, path);
    }
    return path;
  }
}
