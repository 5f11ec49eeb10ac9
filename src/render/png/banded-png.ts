import { type Message, prefixed, withAdvice } from '../../core/advice.ts';
import type { Codec, Output } from '../../core/codec.ts';
import { WxxError, type WxxErrorCode, warnWithAdvice } from '../../core/error.ts';
import type { Waiting } from '../../core/start-late.ts';
import { grouped } from '../../core/wording.ts';
import type { MapRecord } from '../../map/schema/records.ts';
import type { Point } from '../../map/schema/values.ts';
import type { Bitmap, CanvasHost } from '../canvas/canvas-host.ts';
import { CanvasPen } from '../canvas/canvas-pen.ts';
import { Fonts } from '../canvas/fonts.ts';
import { Drawing, type DrawingOptions, MOST_TILES } from '../drawing/drawing.ts';
import { Frame } from '../frame.ts';
import { expanded } from '../path-data.ts';
import { drawAll, inGroup, type Size } from '../pen.ts';
import { checkPixels, pixelFrame } from '../pixel-frame.ts';
import { type Picture, renderer } from '../renderer.ts';
import type { Scene } from '../scene.ts';
import { readsBackTruly } from './canvas-readback.ts';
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
/** A canvas anti-aliases differently at its very edge, so each piece is drawn with this many pixels to spare. */
const SPARE = 2;
const USUAL_SCALE = 100;
/** The smallest size of text. Six points are 8 pixels on a screen, but a screen is coarser than paper. */
const SMALLEST_PIXELS = 10;
const RGBA = 4;

/** The whole drawing, a band at a time, so that memory does not grow with the picture. */
class BandedPicture implements Picture<Uint8Array> {
  readonly #options: Options;
  readonly #host: CanvasHost;
  readonly #fonts: Fonts;
  readonly #drawing: Drawing;
  /** Pixels in a unit of the drawing. */
  readonly #zoom: Point;
  /** The pixel at the map's top-left corner. */
  readonly #origin: Point;
  readonly #size: Size;
  readonly #piece: Size;

  constructor(scene: Scene, options: Options, host: CanvasHost, { bandPixels, widestPiece }: Cuts) {
    this.#options = options;
    this.#host = host;
    this.#fonts = new Fonts(host);
    this.#drawing = new Drawing(scene, options);
    const { frame } = this.#drawing;
    const pixels = pixelFrame(frame.geometry, options, USUAL_SCALE);
    const zoom = { x: pixels.scale.x / frame.scale.x, y: pixels.scale.y / frame.scale.y };
    const smallest = SMALLEST_PIXELS / zoom.y;
    const isFitted = options.scale === undefined && !options.tabletop;
    this.#drawing.layOut({ map: isFitted ? smallest : 0, legend: smallest });
    const { left, top, right, bottom } = this.#drawing.box;
    this.#zoom = zoom;
    this.#origin = { x: Math.round(-left * zoom.x), y: Math.round(-top * zoom.y) };
    const width = this.#origin.x + pixels.width + Math.round((right - frame.width) * zoom.x);
    const height = this.#origin.y + pixels.height + Math.round((bottom - frame.height) * zoom.y);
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
    yield* drawAll(this.#drawing.enlargeLabels(this.#fonts.measure));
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
        const pixels = yield* this.#draw(bitmap, left - SPARE - this.#origin.x, top - SPARE - this.#origin.y);
        const length = RGBA * Math.min(piece.width, width - left);
        for (let row = 0; row < rows; row++) {
          const start = RGBA * ((row + SPARE) * (piece.width + 2 * SPARE) + SPARE);
          band.set(pixels.subarray(start, start + length), row * rowLength + 1 + RGBA * left);
        }
      }
      yield* encoder.push(band.subarray(0, rows * rowLength));
    }
    yield* encoder.end();
    this.#drawing.warn('choose a --scale (scale)');
    this.#fonts.warnOfMissing(this.#options, 'PNG');
  }

  /** `left` and `top` are in pixels from the map's corner. */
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

/** Draws all that the SVG shows. Where that cannot be done, it draws only the terrain, with a warning. */
export function fullPngRenderer(
  options: Options,
  loadHost: () => CanvasHost,
  cuts = USUAL_CUTS,
): Codec<MapRecord, Uint8Array> {
  return renderer(options, (scene) => {
    const reason = whyOnlyTerrain(new Frame(scene.level.geometry, options.region, 1), loadHost);
    if (!reason) return new BandedPicture(scene, options, loadHost(), cuts);
    if (options.style === 'ink')
      throw new WxxError(reason.code, prefixed('A PNG in ink cannot be drawn, since ', reason.message));
    warnWithAdvice(options, prefixed('The picture shows only terrain, since ', reason.message));
    return new TerrainPicture(scene, options);
  });
}

function whyOnlyTerrain(
  { columns, rows }: Frame,
  loadHost: () => CanvasHost,
): { code: WxxErrorCode; message: string | Message } | undefined {
  if (columns * rows > MOST_TILES) {
    const message = withAdvice(
      `the map has over ${grouped(MOST_TILES)} tiles`,
      '; --region (region) draws all of a part',
    );
    return { code: 'INVALID_ARGUMENT', message };
  }
  if (readsBackTruly(loadHost())) return undefined;
  const message =
    'this browser falsifies the pixels of a canvas, to resist fingerprinting. Allow this page to read canvas data';
  return { code: 'NOT_IMPLEMENTED', message };
}
