import { NO_BYTES, slices } from '../../core/chunks.ts';
import { type Codec, type Output, Pause } from '../../core/codec.ts';
import { codePointName, grouped, listed, printable } from '../../core/wording.ts';
import type { MapRecord } from '../../map/schema/records.ts';
import type { Point } from '../../map/schema/values.ts';
import { Drawing, MOST_TILES } from '../drawing/drawing.ts';
import { Frame } from '../frame.ts';
import { drawAtOnce } from '../pen.ts';
import { checkPixels, pixelFrame } from '../pixel-frame.ts';
import { type Picture, renderer } from '../renderer.ts';
import type { Scene } from '../scene.ts';
import { SVG_DEFAULTS, SvgPen } from '../svg/svg-pen.ts';
import type { SvgOptions } from '../svg/svg-sheet.ts';
import { pngEncoder } from './png-encoder.ts';
import { TerrainPicture } from './terrain-png.ts';

/** What turns SVG into pixels, and packs them. */
export interface Rasterizer {
  /** Rows of RGBA. */
  draw(svg: string): Promise<Uint8Array>;
  hasGlyph(codePoint: number): boolean;
  /** To the zlib format. */
  createDeflater(): Codec<Uint8Array, Uint8Array>;
}

const BAND_PIXELS = 2 ** 20;
/** Set as outlines, labels take forty times their text, so a crowded band is cut in two, down to `LEAST_ROWS`. */
const BAND_TEXT = 600_000;
const LEAST_ROWS = 64;
const BANDS_AT_ONCE = 2;
const USUAL_SCALE = 100;

/** The whole drawing, a band at a time, so that memory does not grow with the picture. */
class BandedPicture implements Picture<Uint8Array> {
  readonly #options: SvgOptions;
  readonly #rasterizer: Rasterizer;
  readonly #drawing: Drawing;
  /** Pixels in a unit of the drawing. */
  readonly #zoom: Point;
  readonly #width: number;
  readonly #height: number;
  readonly #missing = new Set<string>();

  constructor(scene: Scene, options: SvgOptions, rasterizer: Rasterizer) {
    this.#options = options;
    this.#rasterizer = rasterizer;
    this.#drawing = new Drawing(scene, options);
    const { frame, box } = this.#drawing;
    const pixels = pixelFrame(frame.geometry, options, USUAL_SCALE);
    this.#zoom = { x: pixels.scale.x / frame.scale.x, y: pixels.scale.y / frame.scale.y };
    this.#width = pixels.width + Math.round((box.right - frame.width) * this.#zoom.x);
    this.#height = pixels.height + Math.round((box.bottom - frame.height) * this.#zoom.y);
    checkPixels(this.#width, this.#height);
  }

  add(record: MapRecord): undefined {
    this.#drawing.add(record);
  }

  *finish(): Output<Uint8Array> {
    const encoder = pngEncoder(this.#width, this.#height, this.#rasterizer.createDeflater());
    const line = new Uint8Array(1 + 4 * this.#width);
    const bands = this.#bands();
    const drawings: Promise<Uint8Array>[] = [];
    const start = (): void => {
      const { done, value } = bands.next();
      if (done) return;
      const drawing = this.#rasterizer.draw(value);
      // After a cancel, nobody waits for it.
      drawing.catch(() => {});
      drawings.push(drawing);
    };
    for (let count = 0; count < BANDS_AT_ONCE; count++) start();
    for (let drawing = drawings.shift(); drawing; drawing = drawings.shift()) {
      let pixels: Uint8Array = NO_BYTES;
      yield new Pause(drawing.then((drawn) => (pixels = drawn)));
      start();
      for (const row of slices(pixels, 4 * this.#width)) {
        line.set(row, 1);
        yield* encoder.push(line);
      }
    }
    yield* encoder.end();
    this.#drawing.warn();
    const missing = listed(
      Array.from(
        this.#missing,
        (character) => `${printable(character)} (${codePointName(character.codePointAt(0) as number)})`,
      ),
    );
    if (missing)
      this.#options.onWarning?.(
        `The font has no ${missing}, so the PNG lacks these characters. An SVG uses the fonts of its viewer.`,
      );
  }

  *#bands(): Generator<string> {
    let rows = Math.ceil(BAND_PIXELS / this.#width);
    for (let top = 0; top < this.#height; ) {
      const svg = this.#band(top, Math.min(rows, this.#height - top));
      if (svg.length > BAND_TEXT && rows >= 2 * LEAST_ROWS) rows >>= 1;
      else {
        yield svg;
        top += rows;
      }
    }
  }

  #band(top: number, height: number): string {
    const zoom = this.#zoom;
    const view = { left: 0, top: top / zoom.y, right: this.#width / zoom.x, bottom: (top + height) / zoom.y };
    const pen = new SvgPen();
    drawAtOnce(this.#drawing.draw(pen, view));
    const box = `0 ${view.top} ${view.right} ${view.bottom - view.top}`;
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${this.#width}" height="${height}" viewBox="${box}" preserveAspectRatio="none" ${SVG_DEFAULTS}>${pen.take()}${[...pen.definitions()].join('')}</svg>`;
    for (const [character] of svg
      .replace(/<title>[^<]*/g, '')
      .matchAll(/[^\0-\x7f\p{Default_Ignorable_Code_Point}]/gu)) {
      if (!this.#rasterizer.hasGlyph(character.codePointAt(0) as number)) this.#missing.add(character);
    }
    return svg;
  }
}

/** All that the SVG shows. A map that is too large for that gets its terrain alone, with a warning. */
export function fullPngRenderer(options: SvgOptions, rasterizer: Rasterizer): Codec<MapRecord, Uint8Array> {
  return renderer(options, (scene) => {
    const { columns, rows } = new Frame(scene.level.geometry, options.region, 1);
    if (columns * rows <= MOST_TILES) return new BandedPicture(scene, options, rasterizer);
    options.onWarning?.(
      `The picture shows only terrain, since the map has over ${grouped(MOST_TILES)} tiles; --region (region) draws all of a part.`,
    );
    return new TerrainPicture(scene, options);
  });
}
