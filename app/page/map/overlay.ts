import type { Cell, Point, Region } from 'wxx-streams';
import { type Bytes, MARKS } from '../../messages.ts';
import type { Camera } from './camera.ts';

export interface Decorations {
  /** Each has a number for every cell, column by column. */
  fog?: Bytes | undefined;
  marks?: Bytes | undefined;
  chosen?: Cell | undefined;
  /** The cells that a click would paint. */
  brush?: Cell[] | undefined;
}

type Rgb = readonly [number, number, number];

const FOG = { colour: [30, 34, 52] as Rgb, opacity: 0.5 };
/** `styles/panels.css` gives the list of changes the same colours. */
const MARK_COLOURS: Record<number, Rgb> = {
  [MARKS.changed]: [255, 176, 0],
  [MARKS.added]: [0, 200, 120],
  [MARKS.removed]: [255, 90, 100],
  [MARKS.conflict]: [240, 90, 235],
};
/** With more cells than this in view, each is too small for its shape to matter. */
const MOST_SHAPED_CELLS = 5000;

/** Draws the fog, the marks and the cursor on a canvas over the picture. It only ever looks at cells in view. */
export class Overlay {
  readonly #pen: CanvasRenderingContext2D;
  readonly #camera: Camera;

  constructor(canvas: HTMLCanvasElement, camera: Camera) {
    this.#pen = canvas.getContext('2d') as CanvasRenderingContext2D;
    this.#camera = camera;
  }

  draw({ fog, marks, chosen, brush }: Decorations): void {
    const [pen, camera] = [this.#pen, this.#camera];
    pen.canvas.width = camera.width * devicePixelRatio;
    pen.canvas.height = camera.height * devicePixelRatio;
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.lineJoin = 'round';
    pen.lineCap = 'round';
    if (fog) this.#drawFog(fog);
    if (marks) this.#drawMarks(marks);
    if (brush) this.#outline(brush, '#fff');
    if (chosen) this.#outline([chosen], '#fff');
  }

  #drawFog(fog: Bytes): void {
    const region = this.#camera.visibleRegion();
    if (region.columns * region.rows > MOST_SHAPED_CELLS)
      this.#drawDots(fog, region, () => FOG.colour, FOG.opacity);
    else this.#fill(this.#cellsWith(fog, 1, region), FOG.colour, FOG.opacity);
  }

  /** A few marks keep their outlines from any distance, so that one changed hex of a large map can be seen. */
  #drawMarks(marks: Bytes): void {
    const region = this.#camera.visibleRegion();
    for (const [mark, colour] of Object.entries(MARK_COLOURS)) {
      const cells = this.#cellsWith(marks, Number(mark), region);
      if (cells.length > MOST_SHAPED_CELLS) {
        this.#drawDots(marks, region, (value) => (value === Number(mark) ? colour : undefined), 0.7);
      } else {
        this.#fill(cells, colour, 0.3);
        this.#outline(cells, `rgb(${colour.join(' ')})`);
      }
    }
  }

  /** It stops once there are too many to draw one by one. */
  #cellsWith(values: Bytes, value: number, region: Region): Cell[] {
    const { rows } = this.#camera.geometry;
    const cells: Cell[] = [];
    for (let column = region.column; column < region.column + region.columns; column++) {
      for (let row = region.row; row < region.row + region.rows; row++)
        if (values[column * rows + row] === value) cells.push({ column, row });
      if (cells.length > MOST_SHAPED_CELLS) break;
    }
    return cells;
  }

  #cornersOf(cell: Cell): Point[] {
    return this.#camera.geometry.corners(cell).map((corner) => this.#camera.toViewport(corner));
  }

  #fill(cells: Cell[], colour: Rgb, opacity: number): void {
    const path = new Path2D();
    for (const cell of cells) {
      for (const [index, { x, y }] of this.#cornersOf(cell).entries()) {
        if (index === 0) path.moveTo(x, y);
        else path.lineTo(x, y);
      }
    }
    this.#pen.fillStyle = `rgb(${colour.join(' ')} / ${opacity})`;
    this.#pen.fill(path);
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
    Object.assign(this.#pen, { strokeStyle: '#1b1712aa', lineWidth: 3.5 }).stroke(path);
    Object.assign(this.#pen, { strokeStyle: colour, lineWidth: 2 }).stroke(path);
  }

  /** One pixel for each cell, stretched over the region. */
  #drawDots(
    values: Bytes,
    region: Region,
    colourOf: (value: number) => Rgb | undefined,
    opacity: number,
  ): void {
    const camera = this.#camera;
    const { geometry } = camera;
    const dots = new ImageData(region.columns, region.rows);
    for (let across = 0; across < region.columns; across++) {
      for (let down = 0; down < region.rows; down++) {
        const value = values[(region.column + across) * geometry.rows + region.row + down];
        const colour = value ? colourOf(value) : undefined;
        if (!colour) continue;
        const at = 4 * (down * region.columns + across);
        dots.data[at] = colour[0];
        dots.data[at + 1] = colour[1];
        dots.data[at + 2] = colour[2];
        dots.data[at + 3] = 255 * opacity;
      }
    }
    const sheet = new OffscreenCanvas(region.columns, region.rows);
    sheet.getContext('2d')?.putImageData(dots, 0, 0);
    const [across, down] = [geometry.width / geometry.columns, geometry.height / geometry.rows];
    const from = camera.toViewport({ x: region.column * across, y: region.row * down });
    const to = camera.toViewport({
      x: (region.column + region.columns) * across,
      y: (region.row + region.rows) * down,
    });
    this.#pen.imageSmoothingEnabled = false;
    this.#pen.drawImage(sheet, from.x, from.y, to.x - from.x, to.y - from.y);
  }
}
