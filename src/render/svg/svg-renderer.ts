import { withAdvice } from '../../core/advice.ts';
import type { Codec } from '../../core/codec.ts';
import { warnWithAdvice } from '../../core/error.ts';
import { counted } from '../../core/wording.ts';
import type { MapRecord } from '../../map/schema/records.ts';
import { Drawing, type DrawingOptions, MOST_TILES } from '../drawing/drawing.ts';
import { PICTURE_OPTIONS } from '../frame.ts';
import { expanded } from '../path-data.ts';
import type { Box } from '../pen.ts';
import { pixelFrame } from '../pixel-frame.ts';
import { type Picture, renderer } from '../renderer.ts';
import type { Scene } from '../scene.ts';
import { SVG_DEFAULTS, SvgPen } from './svg-pen.ts';

export interface SvgOptions extends DrawingOptions {
  /** Pixels for a cell. An SVG takes it only with `tabletop`, where the default is 100. */
  scale?: number;
}

export const SVG_OPTIONS = [...PICTURE_OPTIONS, 'coordinates', 'numbers', 'legend', 'style'] as const;

const MARGIN = 20;
/** With text in each of more cells than this, browsers take many seconds or give up. */
const MOST_TILES_WITH_TEXT = 50_000;

/** A drawing as one SVG document. */
export class SvgDocument implements Picture<string> {
  readonly #scene: Scene;
  readonly #options: SvgOptions;
  readonly #drawing: Drawing;
  readonly #pen: SvgPen;
  readonly #page: { box: Box; width: number; height: number };

  constructor(scene: Scene, options: SvgOptions, drawing: Drawing, pen: SvgPen) {
    this.#scene = scene;
    this.#options = options;
    this.#drawing = drawing;
    this.#pen = pen;
    if (options.tabletop) {
      const { frame } = drawing;
      const { width, height, scale } = pixelFrame(frame.geometry, options, 0);
      const [right, bottom] = [(width * frame.scale.x) / scale.x, (height * frame.scale.y) / scale.y];
      this.#page = { box: { left: 0, top: 0, right, bottom }, width, height };
    } else {
      const box = expanded(drawing.box, MARGIN);
      this.#page = { box, width: box.right - box.left, height: box.bottom - box.top };
    }
  }

  add(record: MapRecord): string | undefined {
    this.#drawing.add(record);
    return record === this.#scene.level.tiles ? this.#opening() : this.#pen.take();
  }

  *finish(): Generator<string> {
    this.#drawing.warn();
    for (const _ of this.#drawing.draw(this.#pen, this.#page.box)) yield this.#pen.take();
    yield this.#pen.take();
    yield* this.#pen.definitions();
    yield '</svg>\n';
  }

  #opening(): string {
    const { box, width, height } = this.#page;
    const viewBox = [box.left, box.top, box.right - box.left, box.bottom - box.top].join(' ');
    const fit = this.#options.tabletop ? 'none' : 'xMidYMid';
    return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="${viewBox}" preserveAspectRatio="${fit}" ${SVG_DEFAULTS}>\n`;
  }
}

export function warnIfTooLarge({ frame }: Drawing, { coordinates, numbers, onWarning }: SvgOptions): void {
  const tiles = frame.columns * frame.rows;
  if (tiles <= (coordinates || numbers ? MOST_TILES_WITH_TEXT : MOST_TILES)) return;
  warnWithAdvice(
    { onWarning },
    withAdvice(
      `An SVG of ${counted(tiles, 'tile')} may be too large for a browser to open`,
      '; draw a part with --region (region), or all of it as PNG',
    ),
  );
}

export function svgRenderer(options: SvgOptions): Codec<MapRecord, string> {
  return renderer(options, (scene) => {
    const pen = new SvgPen();
    const drawing = new Drawing(scene, options, { recorder: pen });
    warnIfTooLarge(drawing, options);
    return new SvgDocument(scene, options, drawing, pen);
  });
}
