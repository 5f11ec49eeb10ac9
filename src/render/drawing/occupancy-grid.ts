import type { Box, Size } from '../pen.ts';

/** Remembers which parts of a picture are taken, in small squares of one byte. Each bit is one kind of occupant. */
export class OccupancyGrid {
  readonly #side: number;
  readonly #columns: number;
  readonly #rows: number;
  readonly #squares: Uint8Array;

  constructor({ width, height }: Size, side: number) {
    this.#side = side;
    this.#columns = Math.ceil(width / side);
    this.#rows = Math.ceil(height / side);
    this.#squares = new Uint8Array(this.#columns * this.#rows);
  }

  take(box: Box, bits: number): void {
    const { left, top, right, bottom } = this.#squaresUnder(box);
    for (let row = top; row < bottom; row++) {
      for (let at = row * this.#columns + left, end = at + right - left; at < end; at++)
        this.#squares[at] = (this.#squares[at] as number) | bits;
    }
  }

  isFree(box: Box, bits: number): boolean {
    const { left, top, right, bottom } = this.#squaresUnder(box);
    for (let row = top; row < bottom; row++) {
      for (let at = row * this.#columns + left, end = at + right - left; at < end; at++)
        if ((this.#squares[at] as number) & bits) return false;
    }
    return true;
  }

  /** `right` and `bottom` are one past the last square that the box touches. */
  #squaresUnder({ left, top, right, bottom }: Box): Box {
    return {
      left: Math.max(0, Math.floor(left / this.#side)),
      top: Math.max(0, Math.floor(top / this.#side)),
      right: Math.min(this.#columns, Math.ceil(right / this.#side)),
      bottom: Math.min(this.#rows, Math.ceil(bottom / this.#side)),
    };
  }
}
