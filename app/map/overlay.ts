import type { Cell, Point, Region } from 'wxx-streams';
import { type Camera, element, FOG } from '../atlas-ui.ts';
import { type CellValues, MARKS } from '../messages.ts';

export interface Decorations {
  /** The game master's fog, which the map shows through. */
  veil?: CellValues | undefined;
  /** The players' fog, over cells that their picture still shows. */
  cover?: CellValues | undefined;
  /** One of `MARKS` for each cell that has changed. */
  marks?: CellValues | undefined;
  /** Points of the map that get the badge of a GM-only thing. */
  gmOnly?: Point[] | undefined;
  chosen?: Cell | undefined;
  /** The cells that a click would paint. */
  brush?: Cell[] | undefined;
}

/** As `0xRRGGBB`. */
type Rgb = number;

const VEIL = { colour: 0x1e2234, opacity: 0.5 };
/** `styles/panels.css` gives the list of changes the same colours. */
const MARK_COLOURS: Record<number, Rgb> = {
  [MARKS.changed]: 0xffb000,
  [MARKS.added]: 0x00c878,
  [MARKS.removed]: 0xff5a64,
  [MARKS.conflict]: 0xf05aeb,
};
/** With more cells than this to draw, each is a rectangle and not a hex. They are too small for that to show. */
const MAX_OUTLINED_CELLS = 5000;
/** The badge stands up and to the right of its thing, by this much in the map's units. */
const BADGE = { offset: 45, colour: '#96301c', width: 22, height: 13 };
/** More badges than this would hide the map, so each becomes a dot. */
const MAX_BADGES = 60;

const channelsOf = (colour: Rgb): number[] => [colour >> 16, (colour >> 8) & 255, colour & 255];
const cssOf = (colour: Rgb, opacity = 1): string => `rgb(${channelsOf(colour).join(' ')} / ${opacity})`;

/** A canvas over the picture, for all that must change at once: fog, marks and the cursor. */
export class Overlay {
  readonly canvas = element('canvas', { className: 'overlay' });
  readonly #context = this.canvas.getContext('2d') as CanvasRenderingContext2D;
  readonly #camera: Camera;

  constructor(camera: Camera) {
    this.#camera = camera;
  }

  draw({ veil, cover, marks, gmOnly, chosen, brush }: Decorations): void {
    const context = this.#context;
    this.canvas.width = this.#camera.width * devicePixelRatio;
    this.canvas.height = this.#camera.height * devicePixelRatio;
    context.scale(devicePixelRatio, devicePixelRatio);
    context.lineJoin = 'round';
    context.lineCap = 'round';
    if (veil) this.#fillCells(veil, 1, VEIL.colour, VEIL.opacity);
    if (cover) this.#fillCells(cover, 1, FOG.color, 1);
    if (marks) this.#drawMarks(marks);
    if (brush) this.#outline(brush, '#fff');
    if (chosen) this.#outline([chosen], '#fff');
    if (gmOnly) this.#drawBadges(gmOnly);
  }

  /** Marks have an outline at any zoom, so that one changed hex of a large map can be seen. */
  #drawMarks(marks: CellValues): void {
    for (const [mark, colour] of Object.entries(MARK_COLOURS)) {
      const cells = this.#cellsInView(marks, Number(mark));
      this.#fillCells(marks, Number(mark), colour, cells ? 0.3 : 0.7);
      if (cells) this.#outline(cells, cssOf(colour));
    }
  }

  #drawBadges(points: Point[]): void {
    const [context, camera] = [this.#context, this.#camera];
    const { offset, colour, width, height } = BADGE;
    const inView = points
      .map(({ x, y }) => camera.toViewport({ x: x + offset, y: y - offset }))
      .filter(({ x, y }) => x >= 0 && y >= 0 && x <= camera.width && y <= camera.height);
    if (inView.length > MAX_BADGES) {
      context.fillStyle = colour;
      for (const { x, y } of inView) context.fillRect(x - 1, y - 1, 3, 3);
      return;
    }
    const font = { font: 'bold 10px sans-serif', textAlign: 'center', textBaseline: 'middle' };
    Object.assign(context, font, { strokeStyle: '#fff', lineWidth: 2 });
    for (const { x, y } of inView) {
      const badge = new Path2D();
      badge.roundRect(x, y - height, width, height, 4);
      context.stroke(badge);
      Object.assign(context, { fillStyle: colour }).fill(badge);
      Object.assign(context, { fillStyle: '#fff' }).fillText('GM', x + width / 2, y - height / 2 + 0.5);
    }
  }

  /** The cells in view that have a value, or nothing if there are too many to draw one by one. */
  #cellsInView(values: CellValues, value: number): Cell[] | undefined {
    const region = this.#camera.visibleRegion();
    const { rows } = this.#camera.geometry;
    const cells: Cell[] = [];
    for (let column = region.column; column < region.column + region.columns; column++) {
      for (let row = region.row; row < region.row + region.rows; row++)
        if (values[column * rows + row] === value) cells.push({ column, row });
      if (cells.length > MAX_OUTLINED_CELLS) return undefined;
    }
    return cells;
  }

  #fillCells(values: CellValues, value: number, colour: Rgb, opacity: number): void {
    const camera = this.#camera;
    const cells = this.#cellsInView(values, value);
    if (!cells) {
      this.#fillAsPixels(values, value, [...channelsOf(colour), 255 * opacity], camera.visibleRegion());
      return;
    }
    const path = new Path2D();
    for (const cell of cells) {
      for (const [index, corner] of camera.geometry.corners(cell).entries()) {
        const { x, y } = camera.toViewport(corner);
        if (index === 0) path.moveTo(x, y);
        else path.lineTo(x, y);
      }
    }
    Object.assign(this.#context, { fillStyle: cssOf(colour, opacity) }).fill(path);
  }

  /** Makes an image with one pixel for each cell, and stretches it over the region. */
  #fillAsPixels(values: CellValues, value: number, rgba: number[], region: Region): void {
    const camera = this.#camera;
    const { geometry } = camera;
    const image = new ImageData(region.columns, region.rows);
    for (let across = 0; across < region.columns; across++) {
      for (let down = 0; down < region.rows; down++) {
        if (values[(region.column + across) * geometry.rows + region.row + down] === value)
          image.data.set(rgba, 4 * (down * region.columns + across));
      }
    }
    const source = new OffscreenCanvas(region.columns, region.rows);
    source.getContext('2d')?.putImageData(image, 0, 0);
    const cornerOf = (column: number, row: number): Point =>
      camera.toViewport({
        x: (column * geometry.width) / geometry.columns,
        y: (row * geometry.height) / geometry.rows,
      });
    const from = cornerOf(region.column, region.row);
    const to = cornerOf(region.column + region.columns, region.row + region.rows);
    this.#context.imageSmoothingEnabled = false;
    this.#context.drawImage(source, from.x, from.y, to.x - from.x, to.y - from.y);
  }

  /** Draws the edges that no two of the cells share, on a dark line so that they show on any terrain. */
  #outline(cells: Cell[], colour: string): void {
    const edges = new Map<string, [Point, Point]>();
    for (const cell of cells) {
      const corners = this.#camera.geometry.corners(cell);
      for (const [index, end] of corners.entries()) {
        const start = corners.at(index - 1) as Point;
        const middle = `${start.x + end.x},${start.y + end.y}`;
        if (!edges.delete(middle)) edges.set(middle, [start, end]);
      }
    }
    const path = new Path2D();
    for (const [start, end] of edges.values()) {
      const [from, to] = [this.#camera.toViewport(start), this.#camera.toViewport(end)];
      path.moveTo(from.x, from.y);
      path.lineTo(to.x, to.y);
    }
    Object.assign(this.#context, { strokeStyle: '#1b1712aa', lineWidth: 3.5 }).stroke(path);
    Object.assign(this.#context, { strokeStyle: colour, lineWidth: 2 }).stroke(path);
  }
}
