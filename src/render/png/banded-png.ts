import { prefixed, withAdvice } from '../../core/advice.ts';
import type { Codec, Output } from '../../core/codec.ts';
import { WxxError, warnWithAdvice } from '../../core/error.ts';
import type { Waiting } from '../../core/start-late.ts';
import { grouped } from '../../core/wording.ts';
import type { MapRecord } from '../../map/schema/records.ts';
import type { Point } from '../../map/schema/values.ts';
import type { Bitmap, CanvasHost, Size } from '../canvas/canvas-host.ts';
import { CanvasPen } from '../canvas/canvas-pen.ts';
import { Fonts } from '../canvas/fonts.ts';
import { Drawing, type DrawingOptions, MOST_TILES } from '../drawing/drawing.ts';
import { Frame } from '../frame.ts';
import { expanded } from '../path-data.ts';
import { drawAll, inGroup } from '../pen.ts';
import { checkPixels, pixelFrame } from '../pixel-frame.ts';
import { type Picture, renderer } from '../renderer.ts';
import type { Scene } from '../scene.ts';
import { pngEncoder } from './png-encoder.ts';
import { type PngOptions, TerrainPicture } from './terrain-png.ts';

type Options = DrawingOptions & PngOptions;

/** How a picture is cut up to be drawn. */
export interface Cuts {
  bandPixels: number;
  /** A wider band is drawn in pieces, since browsers limit the sides of a canvas. */
  widestPiece: number;
}

const USUAL_CUTS: Cuts = { bandPixels: 2 ** 20, widestPiece: 8192 };
/** A canvas smooths differently at its very edge, so each piece is drawn with this many pixels to spare. */
const SPARE = 2;
const USUAL_SCALE = 100;
const RGBA = 4;

/** The whole drawing, a band at a time, so that memory does not grow with the picture. */
class BandedPicture implements Picture<Uint8Array> {
  readonly #options: Options;
  readonly #host: CanvasHost;
  readonly #fonts: Fonts;
  readonly #drawing: Drawing;
  /** Pixels in a unit of the drawing. */
  readonly #zoom: Point;
  readonly #size: Size;
  readonly #piece: Size;

  constructor(scene: Scene, options: Options, host: CanvasHost, { bandPixels, widestPiece }: Cuts) {
    this.#options = options;
    this.#host = host;
    this.#fonts = new Fonts(host);
    this.#drawing = new Drawing(scene, options);
    const { frame, box } = this.#drawing;
    const pixels = pixelFrame(frame.geometry, options, USUAL_SCALE);
    this.#zoom = { x: pixels.scale.x / frame.scale.x, y: pixels.scale.y / frame.scale.y };
    const width =
      box.right > frame.width ? Math.max(pixels.width, Math.round(box.right * this.#zoom.x)) : pixels.width;
    const height = pixels.height + Math.round((box.bottom - frame.height) * this.#zoom.y);
    checkPixels(width, height);
    this.#size = { width, height };
    this.#piece = {
      width: Math.ceil(width / Math.ceil(width / widestPiece)),
      height: Math.min(height, widestPiece, Math.ceil(bandPixels / width)),
    };
  }

  add(record: MapRecord): undefined {
    this.#drawing.add(record);
  }

  *finish(): Output<Uint8Array> {
    const [{ width, height }, piece] = [this.#size, this.#piece];
    const encoder = pngEncoder(width, height, this.#host.createDeflater());
    const bitmap = this.#host.createBitmap({
      width: piece.width + 2 * SPARE,
      height: piece.height + 2 * SPARE,
    });
    // Each row starts with the zero that says it has no filter.
    const rowLength = 1 + RGBA * width;
    const band = new Uint8Array(piece.height * rowLength);
    for (let top = 0; top < height; top += piece.height) {
      const rows = Math.min(piece.height, height - top);
      for (let left = 0; left < width; left += piece.width) {
        const pixels = yield* this.#draw(bitmap, left - SPARE, top - SPARE);
        const length = RGBA * Math.min(piece.width, width - left);
        for (let row = 0; row < rows; row++) {
          const start = RGBA * ((row + SPARE) * (piece.width + 2 * SPARE) + SPARE);
          band.set(pixels.subarray(start, start + length), row * rowLength + 1 + RGBA * left);
        }
      }
      yield* encoder.push(band.subarray(0, rows * rowLength));
    }
    yield* encoder.end();
    this.#drawing.warn();
    this.#fonts.warnOfMissing(this.#options, 'PNG');
  }

  *#draw(bitmap: Bitmap, left: number, top: number): Waiting<Uint8Array> {
    const zoom = this.#zoom;
    const { right, bottom } = expanded(
      { left, top, right: left + this.#piece.width, bottom: top + this.#piece.height },
      2 * SPARE,
    );
    const view = { left: left / zoom.x, top: top / zoom.y, right: right / zoom.x, bottom: bottom / zoom.y };
    const pen = new CanvasPen(this.#host, this.#fonts, bitmap);
    yield* drawAll(
      inGroup(pen, { placement: { x: -left, y: -top, scale: zoom } }, this.#drawing.draw(pen, view)),
    );
    return bitmap.take();
  }
}

/** All that the SVG shows. A map that is too large for that gets its terrain alone, with a warning. */
export function fullPngRenderer(
  options: Options,
  loadHost: () => CanvasHost,
  cuts = USUAL_CUTS,
): Codec<MapRecord, Uint8Array> {
  return renderer(options, (scene) => {
    const { columns, rows } = new Frame(scene.level.geometry, options.region, 1);
    if (columns * rows <= MOST_TILES) return new BandedPicture(scene, options, loadHost(), cuts);
    const reason = withAdvice(
      `the map has over ${grouped(MOST_TILES)} tiles`,
      '; --region (region) draws all of a part',
    );
    if (options.style === 'ink')
      throw new WxxError('INVALID_ARGUMENT', prefixed('A PNG in ink cannot be drawn, since ', reason));
    warnWithAdvice(options, prefixed('The picture shows only terrain, since ', reason));
    return new TerrainPicture(scene, options);
  });
}
