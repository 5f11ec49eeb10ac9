import { NO_BYTES, slices } from '../../core/chunks.ts';
import { type Codec, type Output, Pause } from '../../core/codec.ts';
import { codePointName, grouped, listed, printable } from '../../core/wording.ts';
import type { MapRecord } from '../../map/schema/records.ts';
import type { Point } from '../../map/schema/values.ts';
import { PackedNumbers } from '../../model/packed-numbers.ts';
import { Frame } from '../frame.ts';
import type { Rgb } from '../look/colors.ts';
import type { TerrainLook } from '../look/terrain-look.ts';
import { checkPixels, pixelFrame } from '../pixel-frame.ts';
import { type Picture, renderer } from '../renderer.ts';
import type { Scene } from '../scene.ts';
import { MOST_TILES } from '../svg/svg.ts';
import { type SvgOptions, SvgSheet } from '../svg/svg-sheet.ts';
import { SvgTerrain } from '../svg/svg-terrain.ts';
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
  readonly #scene: Scene;
  readonly #options: SvgOptions;
  readonly #rasterizer: Rasterizer;
  readonly #sheet: SvgSheet;
  readonly #cells = new PackedNumbers();
  readonly #palettes = new Map<TerrainLook, Map<Rgb, number>>();
  readonly #paints: [TerrainLook, Rgb][] = [];
  /** Pixels in a unit of the drawing. */
  readonly #zoom: Point;
  readonly #width: number;
  readonly #height: number;
  readonly #missing = new Set<string>();

  constructor(scene: Scene, options: SvgOptions, rasterizer: Rasterizer) {
    this.#scene = scene;
    this.#options = options;
    this.#rasterizer = rasterizer;
    this.#sheet = new SvgSheet(scene, options);
    const { frame, legend } = this.#sheet;
    const pixels = pixelFrame(frame.geometry, options, USUAL_SCALE);
    this.#zoom = { x: pixels.scale.x / frame.scale.x, y: pixels.scale.y / frame.scale.y };
    this.#width = Math.max(pixels.width, Math.round((legend?.width ?? 0) * this.#zoom.x));
    this.#height = pixels.height + Math.round((legend?.height ?? 0) * this.#zoom.y);
    checkPixels(this.#width, this.#height);
  }

  add(record: MapRecord): undefined {
    this.#sheet.add(record);
    if (record.kind !== 'tileColumn') return;
    this.#scene.paintColumn(record, this.#sheet.frame, (row, look, color) => {
      const numbers = this.#palettes.get(look) ?? new Map<Rgb, number>();
      this.#palettes.set(look, numbers);
      if (!numbers.has(color)) numbers.set(color, this.#paints.push([look, color]) - 1);
      this.#cells.set(this.#indexOf(record.column, row), numbers.get(color) as number);
    });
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
    this.#sheet.objects.warn(this.#options);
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

  #indexOf(column: number, row: number): number {
    const { frame } = this.#sheet;
    return (column - frame.column) * frame.rows + row - frame.row;
  }

  #band(top: number, height: number): string {
    const sheet = this.#sheet;
    const { frame } = sheet;
    const zoom = this.#zoom;
    const band = { top: top / zoom.y, bottom: (top + height) / zoom.y };
    const terrain = new SvgTerrain(frame);
    const [from, to] = frame.rowsIn(band);
    for (let column = frame.column; column < frame.column + frame.columns; column++) {
      for (let row = from; row < to; row++)
        terrain.add(
          column,
          row,
          ...(this.#paints[this.#cells.get(this.#indexOf(column, row))] as [TerrainLook, Rgb]),
        );
    }
    const opening = sheet.opening({
      box: [0, band.top, this.#width / zoom.x, height / zoom.y],
      width: this.#width,
      height,
    });
    const svg =
      opening + terrain.definitions() + [...sheet.closing((layer) => terrain.draw(layer), band)].join('');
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
    if (columns * rows <= MOST_TILES.plain) return new BandedPicture(scene, options, rasterizer);
    options.onWarning?.(
      `The picture shows only terrain, since the map has over ${grouped(MOST_TILES.plain)} tiles; --region (region) draws all of a part.`,
    );
    return new TerrainPicture(scene, options);
  });
}
