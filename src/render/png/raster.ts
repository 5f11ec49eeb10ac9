import { viewOf } from '../../core/chunks.ts';
import { PackedNumbers, Palette } from '../../model/packed-numbers.ts';
import type { Frame } from '../frame.ts';
import { INK, mix, type Rgb } from '../look/colors.ts';

const OUTSIDE = -1;
/** Where a pixel that an edge crosses is sampled, along each axis. */
const SAMPLES = [1 / 6, 3 / 6, 5 / 6];

/** The colour of each cell in a frame. Tiles come by column and pixels go by row, so all are held. */
export class Raster {
  readonly #frame: Frame;
  readonly #cells = new PackedNumbers();
  readonly #palette = new Palette<Rgb>();

  constructor(frame: Frame) {
    this.#frame = frame;
  }

  numberOf(color: Rgb): number {
    return this.#palette.numberOf(color, color);
  }

  paint(column: number, row: number, colorNumber: number): void {
    const index = this.#indexOf(column, row);
    if (index !== OUTSIDE) this.#cells.set(index, colorNumber);
  }

  /** Rows for `pngEncoder`, in one buffer that is used again. Without `smooth`, a pixel takes one sample. */
  *rows(smooth: boolean, grid: boolean): Generator<Uint8Array> {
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
    return this.#palette.values[this.#cells.get(cell)] ?? 0;
  }
}
