import type { Cell } from 'wxx-streams';
import { type Bytes, MARKS, type Mark } from '../messages.ts';
import type { Tiles } from './tiles.ts';

/** A mark for each cell of a map. */
export class Marks {
  readonly values: Bytes;
  readonly #tiles: Tiles;

  constructor(tiles: Tiles) {
    this.#tiles = tiles;
    this.values = new Uint8Array(tiles.columns.length * tiles.rows);
  }

  /** A cell that gets different marks has simply changed. */
  add(cell: Cell | undefined, mark: Mark): void {
    if (!cell || !this.#tiles.contains(cell)) return;
    const index = this.#indexOf(cell);
    const isMixed = this.values[index] !== 0 && this.values[index] !== MARKS[mark];
    this.values[index] = isMixed ? MARKS.changed : MARKS[mark];
  }

  /** The cell, if it is on the map and has a mark. */
  ifMarked(cell: Cell | undefined): Cell | undefined {
    return cell && this.#tiles.contains(cell) && this.values[this.#indexOf(cell)] ? cell : undefined;
  }

  #indexOf({ column, row }: Cell): number {
    return column * this.#tiles.rows + row;
  }
}
