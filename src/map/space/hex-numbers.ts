import { printable } from '../../core/wording.ts';
import { type Cell, cellName, compareCells } from './geometry.ts';

const DIGITS = new Map([
  ['NO', 1],
  ['ZERO', 2],
  ['DOUBLE_ZERO', 3],
]);

/** The settings of a map's grid that say how its cells are numbered. */
export interface Numbering {
  numberFirstCol?: number;
  numberFirstRow?: number;
  numberOrder?: string;
  numberPosition?: string;
  numberPrePad?: string;
  numberSeparator?: string;
}

/** The numbers that the application prints in the cells, such as `014.028`. */
export class HexNumbers {
  readonly separator: string;
  /** The digits that each half is padded to. */
  readonly digits: number;
  readonly rowFirst: boolean;
  /** Whether the number stands at the top of its cell. */
  readonly atTop: boolean;
  readonly #first: Cell;

  constructor(grid: Numbering = {}) {
    this.separator = grid.numberSeparator ?? '.';
    this.digits = DIGITS.get(grid.numberPrePad ?? 'DOUBLE_ZERO') ?? 1;
    this.rowFirst = grid.numberOrder === 'ROW_COL';
    this.atTop = grid.numberPosition === 'TOP';
    this.#first = { column: grid.numberFirstCol ?? 0, row: grid.numberFirstRow ?? 0 };
  }

  format({ column, row }: Cell): string {
    const [across, down] = [this.#pad(column + this.#first.column), this.#pad(row + this.#first.row)];
    return this.rowFirst ? down + this.separator + across : across + this.separator + down;
  }

  /** A cell in both ways, for a message: `4,2 (004.002)`. */
  describe(cell: Cell): string {
    return `${cellName(cell)} (${printable(this.format(cell))})`;
  }

  /** The cell whose number has these two halves, in the order that they are printed. */
  cellOf(first: number, second: number): Cell {
    const [column, row] = this.rowFirst ? [second, first] : [first, second];
    return { column: column - this.#first.column, row: row - this.#first.row };
  }

  /** The cells, on the map or off it, that a number can mean. Without a separator there may be several. */
  parse(text: string): Cell[] {
    const cells: Cell[] = [];
    for (let at = 1; at < Math.min(12, text.length); at++) {
      const halves = [text.slice(0, at), text.slice(at + this.separator.length)];
      if (!text.startsWith(this.separator, at) || !halves.every((half) => /^-?\d{1,9}$/.test(half))) continue;
      const cell = this.cellOf(Number(halves[0]), Number(halves[1]));
      if (this.separator !== '' || this.format(cell) === text) cells.push(cell);
    }
    return cells;
  }

  /** The order of the numbers. */
  compare(a: Cell, b: Cell): number {
    return (this.rowFirst && a.row - b.row) || compareCells(a, b);
  }

  #pad(value: number): string {
    return (value < 0 ? '-' : '') + String(Math.abs(value)).padStart(this.digits, '0');
  }
}
