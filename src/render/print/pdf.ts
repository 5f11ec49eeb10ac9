import { withAdvice } from '../../core/advice.ts';
import { slices } from '../../core/chunks.ts';
import { type Codec, type Output, Pause } from '../../core/codec.ts';
import { WxxError } from '../../core/error.ts';
import type { Waiting } from '../../core/start-late.ts';
import { grouped } from '../../core/wording.ts';
import type { MapRecord } from '../../map/schema/records.ts';
import type { Point } from '../../map/schema/values.ts';
import type { CanvasHost, PdfFile, Size } from '../canvas/canvas-host.ts';
import { CanvasPen } from '../canvas/canvas-pen.ts';
import { Fonts } from '../canvas/fonts.ts';
import { Drawing, type DrawingOptions, MOST_TILES } from '../drawing/drawing.ts';
import { Frame } from '../frame.ts';
import { expanded } from '../path-data.ts';
import { type Box, drawAll, inGroup, type Pen } from '../pen.ts';
import { checkPictureOptions } from '../pixel-frame.ts';
import { type Picture, renderer } from '../renderer.ts';
import type { Scene } from '../scene.ts';
import { lineOfText } from '../text.ts';
import {
  fitInto,
  MARGIN,
  type Paper,
  paperNamed,
  pointsOf,
  printableArea,
  type Sheet,
  type Tiling,
  tilingOf,
  turnedToFit,
} from './paper.ts';
import { areaOf, drawOverviewMarks, drawSheetMarks, HEADING_HEIGHT } from './sheet-marks.ts';

export interface PdfOptions extends Omit<DrawingOptions, 'tabletop' | 'onTabletop'> {
  /** Draw the edges of the cells. The default is the map's own switch. */
  grid?: boolean;
  /** Print the map's own number in each cell. The default is the map's own switch. */
  numbers?: boolean;
  /** @default 'A4' */
  paper?: Paper;
  /** A cell's true size from flat side to flat side, such as `1in` or `25mm`. Without it, the map fits one page. */
  cellSize?: string;
  /** The document's title, and the heading of a tiled map's first page. */
  title?: string;
}

const CHUNK = 2 ** 16;

/** A map at true size: its pages, and the points in a unit of the drawing. */
interface TrueSize {
  tiling: Tiling;
  zoom: Point;
  cellSize: string;
}

function trueSizeOf(frame: Frame, paper: Size, cellSize: string): TrueSize {
  const regular = new Frame(frame.geometry, frame, pointsOf(cellSize), true);
  const zoom = { x: regular.scale.x / frame.scale.x, y: regular.scale.y / frame.scale.y };
  return {
    zoom,
    cellSize,
    tiling: tilingOf(paper, { width: frame.width * zoom.x, height: frame.height * zoom.y }),
  };
}

/** A drawing on one page, or on many at true size. */
class PdfPicture implements Picture<Uint8Array> {
  readonly #options: PdfOptions;
  readonly #host: CanvasHost;
  readonly #fonts: Fonts;
  readonly #drawing: Drawing;
  readonly #trueSize: TrueSize | undefined;

  constructor(scene: Scene, options: PdfOptions, host: CanvasHost) {
    const { showGrid = true, showGridNumbers = false } = scene.context.header;
    const { grid = showGrid, numbers = showGridNumbers, cellSize, paper } = options;
    this.#options = options;
    this.#host = host;
    this.#fonts = new Fonts(host);
    this.#drawing = new Drawing(scene, { ...options, grid, numbers });
    const { frame } = this.#drawing;
    this.#trueSize = cellSize === undefined ? undefined : trueSizeOf(frame, paperNamed(paper), cellSize);
    if (frame.columns * frame.rows > MOST_TILES) {
      throw new WxxError(
        'INVALID_ARGUMENT',
        withAdvice(
          `A PDF holds at most ${grouped(MOST_TILES)} tiles`,
          '; draw a part with --region (region)',
        ),
      );
    }
  }

  add(record: MapRecord): undefined {
    this.#drawing.add(record);
  }

  *finish(): Output<Uint8Array> {
    const file = this.#host.createPdf?.(this.#title()) as PdfFile;
    const penOn = (page: Size): Pen => new CanvasPen(this.#host, this.#fonts, file.addPage(page));
    const trueSize = this.#trueSize;
    if (trueSize) {
      yield* this.#drawOverview(penOn(trueSize.tiling.page), trueSize);
      for (const sheet of trueSize.tiling.sheets) {
        yield* this.#drawSheet(penOn(trueSize.tiling.page), sheet, trueSize);
        // A server gets to answer others, and what the page left behind is freed.
        yield new Pause(new Promise((resolve) => setTimeout(resolve)));
      }
    } else {
      const page = turnedToFit(paperNamed(this.#options.paper), this.#wholeSize());
      yield* this.#drawWhole(penOn(page), printableArea(page));
    }
    yield* slices(file.close(), CHUNK);
    this.#drawing.warn();
    this.#fonts.warnOfMissing(this.#options, 'PDF');
  }

  #title(): string | undefined {
    const { title } = this.#options;
    return title ? lineOfText(String(title)) : undefined;
  }

  #wholeSize(): Size {
    return { width: this.#drawing.box.right, height: this.#drawing.box.bottom };
  }

  *#drawWhole(pen: Pen, room: Box): Waiting<ReturnType<typeof fitInto>> {
    const fit = fitInto(room, this.#wholeSize());
    yield* this.#drawPart(pen, this.#drawing.box, fit, { x: fit.zoom, y: fit.zoom });
    return fit;
  }

  *#drawOverview(pen: Pen, { tiling, zoom, cellSize }: TrueSize): Waiting<void> {
    const fit = yield* this.#drawWhole(pen, { ...printableArea(tiling.page), top: MARGIN + HEADING_HEIGHT });
    drawOverviewMarks(pen, tiling, {
      title: this.#title() ?? 'How the sheets fit',
      cellSize: cellSize.trim(),
      cellPoints: pointsOf(cellSize),
      place: ({ x, y }) => ({ x: fit.x + (x / zoom.x) * fit.zoom, y: fit.y + (y / zoom.y) * fit.zoom }),
    });
  }

  *#drawSheet(pen: Pen, sheet: Sheet, { tiling, zoom }: TrueSize): Waiting<void> {
    const { left, top, right, bottom } = sheet.part;
    const view = { left: left / zoom.x, top: top / zoom.y, right: right / zoom.x, bottom: bottom / zoom.y };
    const area = areaOf(sheet);
    yield* this.#drawPart(pen, view, { x: area.left - left, y: area.top - top }, zoom);
    drawSheetMarks(pen, sheet, tiling);
  }

  /** `origin` is where the drawing's own corner lies on the page. */
  *#drawPart(pen: Pen, view: Box, { x, y }: Point, scale: Point): Waiting<void> {
    yield* drawAll(
      inGroup(pen, { placement: { x, y, scale }, clip: view }, this.#drawing.draw(pen, expanded(view, 1))),
    );
  }
}

export function checkPdfOptions(options: PdfOptions): void {
  checkPictureOptions(options);
  paperNamed(options.paper);
  if (options.cellSize !== undefined) pointsOf(options.cellSize);
}

export function pdfRenderer(options: PdfOptions, loadHost: () => CanvasHost): Codec<MapRecord, Uint8Array> {
  return renderer(options, (scene) => {
    const host = loadHost();
    if (!host.createPdf)
      throw new WxxError(
        'NOT_IMPLEMENTED',
        'A PDF can be written on Node, Deno and Bun, and not in a browser',
      );
    return new PdfPicture(scene, options, host);
  });
}
