import { viewOf } from '../../core/chunks.ts';
import { PackedNumbers } from '../../model/packed-numbers.ts';
import type { Frame } from '../frame.ts';
import { INK, mix, type Rgb } from '../look/colors.ts';
import { type TileLook, tileColor } from '../look/terrain-look.ts';

const OUTSIDE = -1;
/** A pixel on the edge between two cells is sampled at these offsets, across and down. */
const SAMPLES = [1 / 6, 3 / 6, 5 / 6];

/** Turns the cells of a frame into pixels. Tiles come by column and pixels go by row, so all are held. */
export class Raster {
  readonly #frame: Frame;
  /** For each cell, the index of its look plus one, or 0 if it was never painted. */
  readonly #cells = new PackedNumbers();
  /** By the numbers in `#cells`. */
  #colors: Rgb[] = [];

  constructor(frame: Frame) {
    this.#frame = frame;
  }

  paint(column: number, row: number, { index: look }: TileLook): void {
    const index = this.#indexOf(column, row);
    if (index !== OUTSIDE) this.#cells.set(index, look + 1);
  }

  /** Rows for `pngEncoder`, in one buffer that is used again. Without `smooth`, a pixel takes one sample. */
  *rows(looks: readonly TileLook[], smooth: boolean, grid: boolean): Generator<Uint8Array> {
    this.#colors = [0, ...looks.map(tileColor)];
    const { width, height } = this.#frame;
    const line = new Uint8Array(1 + 4 * width);
    let above = new Float64Array(width + 1);
    let below = new Float64Array(width + 1);
    if (smooth) this.#findCells(below, 0, 0);
    for (let y = 0; y < height; y++) {
      [above, below] = [below, above];
      if (smooth) this.#findCells(below, 0, y + 1);
      else this.#findCells(below, 0.5, y + 0.5);
      this.#fill(viewOf(line), smooth ? above : undefined, below, y, grid);
      yield line;
    }
  }

  #fill(
    line: DataView,
    above: Float64Array | undefined,
    below: Float64Array,
    y: number,
    grid: boolean,
  ): void {
    let last = OUTSIDE;
    let pixel = 0;
    for (let x = 0; x < below.length - 1; x++) {
      const cell = below[x] as number;
      if (cell !== last) pixel = cell === OUTSIDE ? 0 : (this.#colorOf(cell) << 8) | 255;
      last = cell;
      const onEdge = above && (cell !== below[x + 1] || cell !== above[x] || cell !== above[x + 1]);
      line.setInt32(1 + 4 * x, onEdge ? this.#blend(x, y, grid) : pixel);
    }
  }

  #findCells(cells: Float64Array, shift: number, y: number): void {
    for (let x = 0; x < cells.length; x++) cells[x] = this.#cellAt(x + shift, y);
  }

  #blend(x: number, y: number, grid: boolean): number {
    let color = 0;
    let inside = 0;
    for (const dy of SAMPLES) {
      for (const dx of SAMPLES) {
        const cell = this.#cellAt(x + dx, y + dy);
        if (cell !== OUTSIDE) color = mix(color, this.#colorOf(cell), 1 / ++inside);
      }
    }
    return ((grid ? mix(color, INK, 0.28) : color) << 8) | Math.round((255 * inside) / SAMPLES.length ** 2);
  }

  #cellAt(x: number, y: number): number {
    const { geometry, origin, scale } = this.#frame;
    const { column, row } = geometry.pointToCell(origin.x + x / scale.x, origin.y + y / scale.y);
    return this.#indexOf(column, row);
  }

  #indexOf(column: number, row: number): number {
    const frame = this.#frame;
    return frame.shows(column, row) ? (row - frame.row) * frame.columns + column - frame.column : OUTSIDE;
  }

  #colorOf(cell: number): Rgb {
    return this.#colors[this.#cells.get(cell)] ?? 0;
  }
}
