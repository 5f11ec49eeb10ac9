import { withAdvice } from '../../core/advice.ts';
import { slices } from '../../core/chunks.ts';
import { type Codec, type Output, Pause } from '../../core/codec.ts';
import { WxxError, warnWithAdvice } from '../../core/error.ts';
import type { Waiting } from '../../core/start-late.ts';
import { counted, grouped } from '../../core/wording.ts';
import type { MapRecord } from '../../map/schema/records.ts';
import type { Point } from '../../map/schema/values.ts';
import type { CanvasHost, PdfFile } from '../canvas/canvas-host.ts';
import { CanvasPen, type PdfText } from '../canvas/canvas-pen.ts';
import { Fonts } from '../canvas/fonts.ts';
import { TextOutlines } from '../canvas/text-outlines.ts';
import { Drawing, type DrawingOptions, MOST_TILES } from '../drawing/drawing.ts';
import { legendEntrySize } from '../drawing/legend.ts';
import { Frame } from '../frame.ts';
import { expanded } from '../path-data.ts';
import { type Box, drawAll, inGroup, type Pen, type Size } from '../pen.ts';
import { checkPictureOptions } from '../pixel-frame.ts';
import { type Picture, renderer } from '../renderer.ts';
import type { Scene } from '../scene.ts';
import { lineOfText } from '../text.ts';
import { drawCaption, TITLE_STYLE } from './captions.ts';
import { layOutPage, type PageLayout } from './page-layout.ts';
import {
  landscape,
  type Paper,
  paperSize,
  pointsOf,
  printableArea,
  type Sheet,
  SMALLEST_POINTS,
  sheetAt,
  type Tiling,
  tilingOf,
} from './paper.ts';
import {
  areaOf,
  COVER_HEADING_HEIGHT,
  type Cover,
  drawCoverHeading,
  drawSheetMarks,
  drawSheetOutlines,
} from './sheet-marks.ts';

export interface PdfOptions extends Omit<DrawingOptions, 'tabletop' | 'onTabletop'> {
  /** Draw the edges of the cells. The default is the map's own switch. */
  grid?: boolean;
  /** Print the map's own number in each cell. The default is the map's own switch. */
  numbers?: boolean;
  /** A0 to A5, Letter, Legal, Tabloid, or a size such as `24x36in`. @default 'A4' */
  paper?: Paper;
  /** A cell's true size from flat side to flat side, such as `1in` or `25mm`. Without it, the map fits one page. */
  cellSize?: string;
  /** Printed at the top of the first page. It is the document's title too. */
  title?: string;
  /** Stands in for `title` in the document's properties and on a tiled map's cover. A single page does not print it. */
  documentName?: string;
}

const CHUNK = 2 ** 16;
/** The room for a title, and for the numbers above the map. */
const TITLE_HEIGHT = 42;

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

/** Starts a page, and gives the pen for it. */
type AddPage = (page: Size, sheet?: PdfText['sheet']) => Pen;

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
    // The legend goes wherever the page has room, so it is not part of the drawing.
    this.#drawing = new Drawing(scene, { ...options, grid, numbers, legend: false });
    const { frame } = this.#drawing;
    this.#trueSize = cellSize === undefined ? undefined : trueSizeOf(frame, paperSize(paper), cellSize);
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
    const { title, documentName } = this.#options;
    const name = lineOfText(String(title || documentName || '')) || undefined;
    const file = this.#host.createPdf?.(name) as PdfFile;
    const outlines = new TextOutlines(this.#host, this.#fonts, file, this.#drawing.labelCount);
    const addPage: AddPage = (page, sheet) =>
      new CanvasPen(this.#host, this.#fonts, file.addPage(page), { outlines, sheet });
    const trueSize = this.#trueSize;
    if (trueSize) {
      yield* this.#drawCover(addPage, trueSize, name ?? 'How the sheets fit');
      for (const sheet of trueSize.tiling.sheets) {
        yield* this.#drawSheet(addPage, sheet, trueSize);
        // Lets a server answer other requests, and lets Skia free the page's paths.
        yield new Pause(new Promise((resolve) => setTimeout(resolve)));
      }
    } else yield* this.#drawSinglePage(addPage, title ? name : undefined);
    yield* slices(file.close(), CHUNK);
    this.#drawing.warn('choose a larger --paper (paper)');
    this.#fonts.warnOfMissing(this.#options, 'PDF');
  }

  *#drawSinglePage(addPage: AddPage, title: string | undefined): Waiting<void> {
    const drawing = this.#drawing;
    const paper = paperSize(this.#options.paper);
    const layout = this.#layOut([paper, landscape(paper)], title ? TITLE_HEIGHT : 0);
    const { page, map } = layout;
    drawing.layOut({ map: SMALLEST_POINTS / map.zoom, legend: 0 });
    yield* drawAll(drawing.enlargeLabels(this.#fonts.measure));
    const pen = addPage(page);
    const { left, top, right } = printableArea(page);
    if (title)
      drawCaption(
        pen,
        { text: title, x: left, y: top + 12, width: right - left },
        TITLE_STYLE,
        this.#fonts.measure,
      );
    yield* this.#drawPart(pen, drawing.box, map, { x: map.zoom, y: map.zoom });
    this.#drawLegend(pen, layout);
  }

  /** The cover's small map has no labels or numbers. They would be too small to read, and the sheets have them. */
  *#drawCover(addPage: AddPage, { tiling, zoom, cellSize }: TrueSize, title: string): Waiting<void> {
    const layout = this.#layOut([tiling.page], COVER_HEADING_HEIGHT);
    const { map } = layout;
    const cover: Cover = {
      title,
      cellSize: cellSize.trim(),
      cellPoints: pointsOf(cellSize),
      place: ({ x, y }) => ({ x: map.x + (x / zoom.x) * map.zoom, y: map.y + (y / zoom.y) * map.zoom }),
    };
    const pen = addPage(tiling.page);
    drawCoverHeading(pen, tiling, cover, this.#fonts.measure);
    yield* this.#drawPart(pen, this.#drawing.box, map, { x: map.zoom, y: map.zoom }, false);
    drawSheetOutlines(pen, tiling, cover);
    this.#drawLegend(pen, layout);
  }

  *#drawSheet(addPage: AddPage, sheet: Sheet, { tiling, zoom }: TrueSize): Waiting<void> {
    const { left, top, right, bottom } = sheet.part;
    const view = { left: left / zoom.x, top: top / zoom.y, right: right / zoom.x, bottom: bottom / zoom.y };
    // A label that crosses several sheets is text only on the one that has its middle.
    const owns = ({ x, y }: Point): boolean => sheetAt(tiling, { x: x * zoom.x, y: y * zoom.y }) === sheet;
    const pen = addPage(tiling.page, { view, owns });
    const area = areaOf(sheet);
    yield* this.#drawPart(pen, view, { x: area.left - left, y: area.top - top }, zoom);
    drawSheetMarks(pen, sheet, tiling, this.#fonts.measure);
  }

  #layOut(pages: readonly Size[], headingHeight: number): PageLayout {
    const names = this.#options.legend ? this.#drawing.legendEntries().map(({ name }) => name) : [];
    const legend = names.length > 0 ? { count: names.length, entry: legendEntrySize(names) } : undefined;
    return layOutPage(pages, { map: this.#drawing.frame, headingHeight, legend });
  }

  #drawLegend(pen: Pen, { legend }: PageLayout): void {
    if (!legend) return;
    const entries = this.#drawing.legendEntries();
    this.#drawing.drawLegend(pen, entries.slice(0, legend.count), legend);
    if (legend.count === entries.length) return;
    const problem = `The legend has room for only ${grouped(legend.count)} of ${counted(entries.length, 'terrain')}`;
    warnWithAdvice(this.#options, withAdvice(problem, '; choose a larger --paper (paper)'));
  }

  /** `origin` is where the drawing's own corner lies on the page. */
  *#drawPart(pen: Pen, view: Box, { x, y }: Point, scale: Point, hasText = true): Waiting<void> {
    yield* drawAll(
      inGroup(
        pen,
        { placement: { x, y, scale }, clip: view },
        this.#drawing.draw(pen, expanded(view, 1), hasText),
      ),
    );
  }
}

export function checkPdfOptions(options: PdfOptions): void {
  checkPictureOptions(options);
  paperSize(options.paper);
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
